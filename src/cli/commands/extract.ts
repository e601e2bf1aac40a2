import { Command, InvalidArgumentError, Option } from 'commander';
import {
  ALL_ASSET_KINDS,
  ASSET_KINDS,
  DEFAULT_ASSET_LIMITS,
  EXTRA_ASSET_KINDS,
  type AnyAssetKind,
} from '../../media/extract/model.js';
import { CliError, EXIT_FOUND, EXIT_TROUBLE, explain } from '../errors.js';
import type { ExtractFlags } from '../extracting/flags.js';
import { jobsFor, type Job } from '../folder-jobs.js';
import { extractMovie } from '../extracting/one-movie.js';
import { MANIFEST } from '../folder.js';
import { limitOption, parseZoom, withReadOptions } from '../options.js';
import { inOrder, jobsOption } from '../parallel/in-order.js';
import type { Task } from '../parallel/model.js';
import { printError } from '../terminal.js';

/** Extracts one movie, and gives the words of `--select` that it matched. */
export const task: Task<ExtractFlags, Job, readonly string[]> = async (flags) => async (job) => {
  const lead = job.folder === flags.output ? '' : `${job.input}: `;
  try {
    return await extractMovie(job, flags, (message) => printError(lead + message));
  } catch (thrown) {
    if (lead === '') throw thrown;
    printError(explain(thrown));
    process.exitCode = EXIT_TROUBLE;
    return [];
  }
};

const extract = async (paths: readonly string[], flags: ExtractFlags): Promise<void> => {
  if (flags.output === '-') throw new CliError('extract writes many files: give -o a folder');
  const unmatched = new Set(flags.select);
  const jobs = await jobsFor(paths, flags.output);
  for await (const [, matched] of inOrder(['extract', task], flags, jobs))
    for (const word of matched) unmatched.delete(word);
  for (const word of unmatched) {
    printError(`--select: nothing has the id or name ${JSON.stringify(word)}`);
    process.exitCode ||= EXIT_FOUND;
  }
};

const parseKinds = (
  list: string,
  earlier: readonly AnyAssetKind[] = [],
): readonly AnyAssetKind[] => [
  ...earlier,
  ...list.split(',').map((word) => {
    const kind = ALL_ASSET_KINDS.find((known) => known === word);
    if (kind === undefined) throw new InvalidArgumentError(`Use ${ALL_ASSET_KINDS.join(', ')}.`);
    return kind;
  }),
];

const parseList = (list: string, earlier: readonly string[] = []): readonly string[] => [
  ...earlier,
  ...list.split(','),
];

const KINDS_HELP = `a list of: ${ASSET_KINDS.join(', ')}; and, only on request: ${EXTRA_ASSET_KINDS.join(', ')}`;
const ALL_HELP =
  'every kind: also fonts as TTF, video and Nellymoser or Speex as FLV, texts as PO, scripts';

/** `swf-codec extract`. */
export const extractCommand = (): Command => {
  const { maxPixels, maxTotalBytes } = DEFAULT_ASSET_LIMITS;
  return withReadOptions(
    new Command('extract')
      .description('write the bitmaps, shapes, fonts, texts, sounds and data of a movie as files')
      .argument('<paths...>', 'SWF files, folders to search, or - for standard input')
      .requiredOption('-o, --output <dir>', `the folder for the files and their ${MANIFEST}`)
      .option('--only <kinds>', KINDS_HELP, parseKinds)
      .addOption(new Option('--all', ALL_HELP).conflicts('only'))
      .option(
        '--select <list>',
        'ids, ranges, names or patterns, such as 7,10-20,icon_*',
        parseList,
      )
      .option('--detect-extensions', 'name binary data .swf, .png, .xml and so on, by its content')
      .option('--zoom <z>', 'enlarge the SVGs of shapes and morphs (default: 1)', parseZoom)
      .option('--force', 'replace files of the same names in the folder')
      .addOption(jobsOption()),
  )
    .addOption(limitOption('--max-pixels <n>', 'pixels of one bitmap', maxPixels))
    .addOption(limitOption('--max-total-bytes <n>', 'size of all files and pixels', maxTotalBytes))
    .action(extract);
};
