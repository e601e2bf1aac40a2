import { Command, InvalidArgumentError } from 'commander';
import { formatPath } from '../../combinators/index.js';
import { extractAssets } from '../../media/extract/assets.js';
import { externalAssets } from '../../media/extract/external.js';
import {
  ASSET_KINDS,
  DEFAULT_ASSET_LIMITS,
  type Asset,
  type AssetKind,
  type AssetLimits,
} from '../../media/extract/model.js';
import { CliError, EXIT_FOUND, EXIT_TROUBLE, explain } from '../errors.js';
import { MANIFEST, manifestText, prepareFolder, type Save } from '../folder.js';
import { inputName, readMovie } from '../input.js';
import { limit, movieOptions, parseZoom, withReadOptions, type ReadFlags } from '../options.js';
import { formatCount, formatCounted, print, printError, printLines } from '../terminal.js';
import { externalLine } from '../views/external.js';

interface Flags extends ReadFlags, AssetLimits {
  readonly output: string;
  readonly only?: readonly AssetKind[];
  readonly zoom?: number;
  readonly force?: boolean;
}

/** An asset in the manifest. It has an `error`, or else a `file` and that file's details. */
interface Entry extends Pick<Asset, 'kind' | 'id' | 'names'> {
  readonly path: string;
  readonly file?: string;
  readonly bytes?: number;
  readonly warnings?: readonly string[];
  readonly error?: string;
}

const withLimitHint = (message: string): string => {
  const limit = /\bmax(Pixels|TotalBytes)\b/.exec(message)?.[0];
  const flag = limit?.replace(/[A-Z]/g, '-$&').toLowerCase();
  return flag === undefined ? message : `${message} (raise it with --${flag})`;
};

const saveAsset = async ({ file, path, ...asset }: Asset, save: Save): Promise<Entry> => {
  const entry = { ...asset, path: formatPath(path) };
  if (file._tag === 'Left') {
    process.exitCode ||= EXIT_FOUND;
    return { ...entry, error: withLimitHint(file.left.message) };
  }
  const { name, data, ...details } = file.right;
  try {
    await save(name, data);
    return { ...entry, file: name, bytes: data.length, ...details };
  } catch (thrown) {
    process.exitCode = EXIT_TROUBLE;
    return { ...entry, error: explain(thrown) };
  }
};

const extract = async (input: string, flags: Flags): Promise<void> => {
  const movie = await readMovie(input, flags);
  if (flags.output === '-') throw new CliError('extract writes many files: give -o a folder');
  const save = await prepareFolder(input, flags.output, flags.force);
  const { only: kinds, zoom, maxPixels, maxTotalBytes } = flags;
  const { tagSet } = movieOptions(flags, movie.scaleform);
  const limits = { maxPixels, maxTotalBytes };
  const assets: Entry[] = [];
  for (const asset of extractAssets({ kinds, zoom, limits, tagSet })(movie)) {
    const entry = await saveAsset(asset, save);
    assets.push(entry);
    const subject = `${entry.kind} ${entry.id}`;
    if (entry.error !== undefined) printError(`${subject} was not written: ${entry.error}`);
    for (const warning of entry.warnings ?? []) printError(`warning: ${subject}: ${warning}`);
  }
  const external = externalAssets({ tagSet })(movie).filter(
    ({ kind }) => kinds?.includes(kind) ?? true,
  );
  const listed = external.map((asset) => ({ ...asset, path: formatPath(asset.path) }));
  const manifest = {
    source: inputName(input),
    assets,
    ...(listed.length > 0 && { external: listed }),
  };
  await save(MANIFEST, manifestText(manifest));
  await printLines(external.map(externalLine));

  const failed = assets.filter(({ error }) => error !== undefined).length;
  const written = `${formatCounted(assets.length - failed, 'asset')} written to ${flags.output}`;
  print(failed === 0 ? written : `${written}, ${formatCount(failed)} failed`);
};

const parseKinds = (list: string, earlier: readonly AssetKind[] = []): readonly AssetKind[] => [
  ...earlier,
  ...list.split(',').map((word) => {
    const kind = ASSET_KINDS.find((known) => known === word);
    if (kind === undefined) throw new InvalidArgumentError(`Use ${ASSET_KINDS.join(', ')}.`);
    return kind;
  }),
];

/** `swf-codec extract`. */
export const extractCommand = (): Command => {
  const { maxPixels, maxTotalBytes } = DEFAULT_ASSET_LIMITS;
  return withReadOptions(
    new Command('extract')
      .description('write the bitmaps, shapes, fonts, texts, sounds and data of a movie as files')
      .argument('<file>', 'an SWF file, or - for standard input')
      .requiredOption('-o, --output <dir>', `the folder for the files and their ${MANIFEST}`)
      .option('--only <kinds>', `a list of: ${ASSET_KINDS.join(', ')}`, parseKinds)
      .option('--zoom <z>', 'enlarge the SVGs of shapes and morphs (default: 1)', parseZoom)
      .option('--force', 'replace files of the same names in the folder'),
  )
    .addOption(limit('--max-pixels <n>', 'pixels of one bitmap', maxPixels))
    .addOption(limit('--max-total-bytes <n>', 'size of all files and pixels', maxTotalBytes))
    .action(extract);
};
