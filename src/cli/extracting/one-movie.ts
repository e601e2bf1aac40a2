import { formatPath } from '../../combinators/index.js';
import { assetOf, choiceOf } from '../../media/extract/assets.js';
import { externalAssets } from '../../media/extract/external.js';
import { libraryOf, type Library } from '../../media/extract/library.js';
import { ALL_ASSET_KINDS, type AnyAssetKind, type Asset } from '../../media/extract/model.js';
import { fitsPattern } from '../../media/extract/select.js';
import { symbolsOf } from '../../media/extract/symbols.js';
import { definedBy } from '../../movie/walk/ids.js';
import { EXIT_FOUND, EXIT_TROUBLE, explain, withAssetLimitHint } from '../errors.js';
import { MANIFEST, manifestText, prepareFolder, type Save } from '../folder.js';
import { inputName, openMovie } from '../input.js';
import { MANIFEST_VERSION, digestOf, movieDigest, type Entry, type Manifest } from '../manifest.js';
import { movieOptions } from '../options.js';
import { formatCount, formatCounted, print, printLines } from '../terminal.js';
import { externalLine } from '../views/external.js';
import type { ExtractFlags } from './flags.js';
import type { Job } from '../folder-jobs.js';
import { selection } from './selectors.js';

const saveAsset = async (
  { file, path, ...asset }: Asset<AnyAssetKind>,
  save: Save,
): Promise<Entry> => {
  const entry = { ...asset, path: formatPath(path) };
  if (file._tag === 'Left') {
    process.exitCode ||= EXIT_FOUND;
    return { ...entry, error: withAssetLimitHint(file.left.message) };
  }
  const { name, data, ...details } = file.right;
  try {
    await save(name, data);
    return { ...entry, file: name, bytes: data.length, sha256: digestOf(data), ...details };
  } catch (thrown) {
    process.exitCode = EXIT_TROUBLE;
    return { ...entry, error: explain(thrown) };
  }
};

const countByKind = (sources: readonly { kind: AnyAssetKind }[]): Manifest['leftOut'] => {
  const counts: Manifest['leftOut'] = {};
  for (const { kind } of sources) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
};

const leftOutLine = (leftOut: Manifest['leftOut'], { select }: ExtractFlags): string => {
  const counts = Object.entries(leftOut).map(([kind, count]) => `${formatCount(count)} ${kind}`);
  return `left out: ${counts.join(', ')} (--all${select ? ' without --select' : ''} writes them)`;
};

const idsIn = ({ catalog, nodes }: Library): readonly number[] => [
  0,
  ...nodes.flatMap(({ record }) => definedBy(catalog, record)),
];

/** Writes the assets of one movie and their manifest. Gives the words of `--select` that it matched. */
export const extractMovie = async (
  { input, folder }: Job,
  flags: ExtractFlags,
  tell: (message: string) => void,
): Promise<readonly string[]> => {
  const { movie, swf } = await openMovie(input, flags);
  const { zoom, charset, detectExtensions, maxPixels, maxTotalBytes } = flags;
  const { tagSet } = movieOptions(flags, movie.scaleform);
  const limits = { maxPixels, maxTotalBytes };
  const library = libraryOf(movie, { zoom, detectExtensions, limits, tagSet });
  const symbols = symbolsOf(library);
  const selected = flags.select && selection(flags.select, idsIn(library), symbols);
  const select = selected && [...selected].flatMap(([word, ids]) => [word, ...ids]);
  const kinds = flags.all ? ALL_ASSET_KINDS : flags.only;
  const { sources, isWanted } = choiceOf({ kinds, select }, library, true);
  const classes = sources.filter(isWanted).flatMap(({ className }) => className ?? []);
  const matched = [...(selected ?? [])].filter(
    ([word, ids]) => ids.length > 0 || classes.some((name) => fitsPattern(word, name)),
  );
  if (selected && matched.length === 0) return [];

  const save = await prepareFolder(input, folder, flags.force);
  const assets: Entry[] = [];
  for (const source of sources.filter(isWanted)) {
    const entry = await saveAsset(assetOf(source, library), save);
    assets.push(entry);
    const subject = `${entry.kind} ${entry.id}`;
    if (entry.error !== undefined) tell(`${subject} was not written: ${entry.error}`);
    for (const warning of entry.warnings ?? []) tell(`warning: ${subject}: ${warning}`);
  }
  const external = externalAssets({ tagSet })(movie).filter(isWanted);
  const listed = external.map((asset) => ({ ...asset, path: formatPath(asset.path) }));
  const manifest: Manifest = {
    version: MANIFEST_VERSION,
    source: inputName(input),
    movieSha256: movieDigest(swf),
    charset,
    zoom,
    assets,
    ...(listed.length > 0 && { external: listed }),
    leftOut: countByKind(sources.filter((source) => !isWanted(source))),
    symbols,
  };
  await save(MANIFEST, manifestText(manifest));
  await printLines(external.map(externalLine));

  const failed = assets.filter(({ error }) => error !== undefined).length;
  const written = `${formatCounted(assets.length - failed, 'asset')} written to ${folder}`;
  print(failed === 0 ? written : `${written}, ${formatCount(failed)} failed`);
  if (assets.length < sources.length) tell(leftOutLine(manifest.leftOut, flags));
  return matched.map(([word]) => word);
};
