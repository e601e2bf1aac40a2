import { randomUUID } from 'node:crypto';
import { lstat, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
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
import { CliError, EXIT_FOUND, EXIT_TROUBLE, explain, onFile } from '../errors.js';
import { inputName, readMovie } from '../input.js';
import { movieOptions, wholeNumber, withReadOptions, type ReadFlags } from '../options.js';
import { refuseToReplaceInput } from '../output.js';
import {
  formatCount,
  formatCounted,
  print,
  printError,
  printLines,
  printable,
} from '../terminal.js';
import { externalLine } from '../views/external.js';

interface Flags extends ReadFlags, AssetLimits {
  readonly output: string;
  readonly only?: readonly AssetKind[];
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

type Save = (name: string, content: Uint8Array | string) => Promise<void>;

// No asset can have this name: theirs start with a digit.
const MANIFEST = 'manifest.json';
const FORCE_HINT = 'it is there already; choose another folder, or replace it with --force';

/** Fails on anything that is at `path`, even a link that leads nowhere, and leaves no half file. */
const createFile = async (path: string, content: Uint8Array | string): Promise<void> => {
  const file = await open(path, 'wx').catch((thrown: NodeJS.ErrnoException) => {
    throw thrown.code === 'EEXIST' ? new Error(FORCE_HINT) : thrown;
  });
  try {
    await file.writeFile(content).finally(() => file.close());
  } catch (thrown) {
    await rm(path, { force: true });
    throw thrown;
  }
};

/** Takes the place of a link, where `writeOutput` would follow it out of the folder. */
const replaceEntry = async (path: string, content: Uint8Array | string): Promise<void> => {
  const draft = join(dirname(path), `.swf-codec-${randomUUID()}.tmp`);
  await createFile(draft, content);
  await rename(draft, path).finally(() => rm(draft, { force: true }));
};

const prepareFolder = async (input: string, { output, force }: Flags): Promise<Save> => {
  if (output === '-') throw new CliError('extract writes many files: give -o a folder');
  await onFile(output, () => mkdir(output, { recursive: true }));
  const manifest = join(output, MANIFEST);
  if (!force && (await lstat(manifest).catch(() => undefined))) {
    throw new CliError(`${manifest}: ${FORCE_HINT}`);
  }
  return async (name, content) => {
    const path = join(output, name);
    if (force) await refuseToReplaceInput(input, path);
    await onFile(path, () => (force ? replaceEntry : createFile)(path, content));
  };
};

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

/** JSON leaves some controls as they are, which a terminal would obey if the file were printed. */
const manifestText = (manifest: unknown): string =>
  `${JSON.stringify(manifest, null, 2).split('\n').map(printable).join('\n')}\n`;

const extract = async (input: string, flags: Flags): Promise<void> => {
  const movie = await readMovie(input, flags);
  const save = await prepareFolder(input, flags);
  const { only: kinds, maxPixels, maxTotalBytes } = flags;
  const { tagSet } = movieOptions(flags, movie.scaleform);
  const limits = { maxPixels, maxTotalBytes };
  const assets: Entry[] = [];
  for (const asset of extractAssets({ kinds, limits, tagSet })(movie)) {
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

const limit = (flags: string, description: string, fallback: number): Option =>
  new Option(flags, description).argParser(wholeNumber(0)).default(fallback).helpGroup('Limits:');

/** `swf-codec extract`. */
export const extractCommand = (): Command => {
  const { maxPixels, maxTotalBytes } = DEFAULT_ASSET_LIMITS;
  return withReadOptions(
    new Command('extract')
      .description('write the bitmaps, shapes, fonts, texts, sounds and data of a movie as files')
      .argument('<file>', 'an SWF file, or - for standard input')
      .requiredOption('-o, --output <dir>', `the folder for the files and their ${MANIFEST}`)
      .option('--only <kinds>', `a list of: ${ASSET_KINDS.join(', ')}`, parseKinds)
      .option('--force', 'replace files of the same names in the folder'),
  )
    .addOption(limit('--max-pixels <n>', 'pixels of one bitmap', maxPixels))
    .addOption(limit('--max-total-bytes <n>', 'size of all files and pixels', maxTotalBytes))
    .action(extract);
};
