import { Command, Option } from 'commander';
import { DEFAULT_ASSET_LIMITS } from '../../media/extract/model.js';
import { CliError } from '../errors.js';
import { limitOption, parseCharset, wholeNumber, withReadOptions } from '../options.js';
import type { PatchFlags } from '../patching/flags.js';
import { patch } from '../patching/run.js';

const SIDES = ['left', 'center', 'right'];
const BITMAP_FITS = ['pixels', 'shapes'];
const SHAPE_FITS = ['contain', 'stretch', 'none'];

const checkedPatch = (
  input: string,
  pairs: readonly string[],
  flags: PatchFlags,
): Promise<void> => {
  const { from, po, addCharacters, output, dryRun } = flags;
  if (pairs.length === 0 && (from ?? po ?? addCharacters) === undefined) {
    throw new CliError('there is nothing to put in: give --from DIR, KEY=PATH or --po FILE');
  }
  if (output === undefined && !dryRun) throw new CliError('give -o FILE, or --dry-run');
  return patch(input, pairs, flags);
};

const collect = (word: string, earlier: readonly string[] = []): readonly string[] => [
  ...earlier,
  word,
];

const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

/** `swf-codec patch`. */
export const patchCommand = (): Command =>
  withReadOptions(
    new Command('patch')
      .description(
        'put edited texts, fonts, shapes, bitmaps, sounds, data and scripts back into a movie',
      )
      .argument('<file>', 'an SWF file, or - for standard input')
      .argument('[key=path...]', 'a character by its id or name, and the file to replace it with')
      .option('--from <dir>', 'a folder that extract wrote: its changed files are put in')
      .option('-o, --output <file>', 'the file to write, or - for standard output')
      .option('--dry-run', 'check everything and say what would change, but write nothing')
      .option('--no-fast-compression', 'compress a changed movie as classic zlib does')
      .option('--force', 'use a folder or a PO file that comes from another movie')
      .option(
        '--recover-scripts',
        'make obfuscated scripts plain, so that tags may change in size',
      ),
  )
    .optionsGroup('Texts and fonts:')
    .option('--po <file>', 'a translation of the PO file that extract --all writes')
    .option('--encoding <name>', 'of text files that are not Unicode', parseCharset)
    .addOption(choice('--align <side>', 'where the lines of a static text stay', SIDES))
    .option('--add-characters <key=path>', 'add to a font, or with * to all, from a file', collect)
    .option('--subset', 'take from font files only what the new texts need')
    .option('--characters <text>', 'take only these characters, or these too with --subset')
    .option('--member <n>', 'the font of a collection, by its index or name')
    .optionsGroup('Pictures and sound:')
    .addOption(choice('--fit <what>', 'what to scale if a bitmap has another size', BITMAP_FITS))
    .addOption(choice('--shape-fit <how>', "how an SVG's page meets the old bounds", SHAPE_FITS))
    .option('--lossless', 'store a PNG without loss even in the place of a JPEG with alpha')
    .option('--quality <n>', 'of a JPEG that is compressed, from 1 to 100', wholeNumber(1, 100))
    .option('--ignore-pauses', 'play a new sound stream without the pauses of the old one')
    .addOption(
      limitOption('--max-pixels <n>', 'pixels of one bitmap', DEFAULT_ASSET_LIMITS.maxPixels),
    )
    .action(checkedPatch);
