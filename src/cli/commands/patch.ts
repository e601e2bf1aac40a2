import { Command, Option } from 'commander';
import { DEFAULT_ASSET_LIMITS } from '../../media/extract/model.js';
import { CliError } from '../errors.js';
import { limitOption, withReadOptions } from '../options.js';
import type { PatchFlags } from '../patching/flags.js';
import { patch } from '../patching/run.js';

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
      .description('put edited texts, fonts, shapes, bitmaps, sounds and data back into a movie')
      .argument('<file>', 'an SWF file, or - for standard input')
      .argument('[key=path...]', 'a character by its id or name, and the file to replace it with')
      .option('--from <dir>', 'a folder that extract wrote: its changed files are put in')
      .option('-o, --output <file>', 'the file to write, or - for standard output')
      .option('--dry-run', 'check everything and say what would change, but write nothing')
      .option('--force', 'use a folder that was extracted from another movie'),
  )
    .optionsGroup('Texts and fonts:')
    .option('--po <file>', 'a translation of the PO file that extract --all writes')
    .addOption(
      choice('--align <side>', 'where the lines of a static text stay', [
        'left',
        'center',
        'right',
      ]),
    )
    .option(
      '--add-characters <key=path>',
      'add to a font what it lacks, from a font file; the key * is every font',
      collect,
    )
    .option('--characters <text>', 'take only these characters from font files')
    .option('--subset', 'take only those that the new texts use, and --characters')
    .option('--font-member <n>', "a collection's member, by its index or name")
    .optionsGroup('Pictures:')
    .option('--fit', 'scale a bitmap of another size to the shapes that show it')
    .option('--lossless', 'never compress pixels as JPEG, even in the place of a JPEG with alpha')
    .addOption(
      choice('--shape-fit <how>', "how an SVG's page meets the old bounds", [
        'contain',
        'stretch',
        'none',
      ]),
    )
    .addOption(
      limitOption('--max-pixels <n>', 'pixels of one bitmap', DEFAULT_ASSET_LIMITS.maxPixels),
    )
    .action(checkedPatch);
