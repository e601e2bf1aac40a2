// The two JSON files of a folder: its manifest, and the list of movies that were patched from it.
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import * as t from 'io-ts';
import { property } from '../../combinators/internal.js';
import { ALL_ASSET_KINDS, type AnyAssetKind } from '../../media/extract/model.js';
import { CliError, onFile, orFail } from '../errors.js';
import { MANIFEST, manifestText, replaceEntry } from '../folder.js';
import { readInput } from '../input.js';
import { parseJson } from '../json-text/parse.js';
import { MANIFEST_VERSION } from '../manifest.js';

/** The file in which `patch` notes the movies that it wrote, so that it knows them again. */
export const HISTORY = 'patched.json';

const HISTORY_VERSION = 1;
const MOVIES_REMEMBERED = 20;

const entry = t.intersection([
  t.type({ kind: t.string, id: t.number, names: t.array(t.string), path: t.string }),
  t.partial({
    file: t.string,
    bytes: t.number,
    sha256: t.string,
    width: t.number,
    height: t.number,
    rate: t.number,
    channels: t.number,
  }),
]);

// The first release wrote only `source` and `assets`, without digests.
const manifest = t.intersection([
  t.type({ source: t.string, assets: t.array(entry) }),
  t.partial({ version: t.number, movieSha256: t.string, charset: t.string }),
]);

const digests = t.record(t.string, t.string);

const history = t.intersection([
  t.type({ movies: t.array(t.type({ sha256: t.string, applied: digests })) }),
  t.partial({ origin: t.string, extracted: digests }),
]);

/** What `patch` needs of an asset in a manifest. */
export type StoredEntry = t.TypeOf<typeof entry> & { readonly kind: AnyAssetKind };

/** What `patch` needs of a manifest. */
export type StoredManifest = Omit<t.TypeOf<typeof manifest>, 'assets'> & {
  readonly assets: readonly StoredEntry[];
};

/**
 * Each patched movie, with the digests of the files that it holds, by their keys. `origin` is the digest
 * of the manifest, and `extracted` has those of its files if it has none itself.
 */
export type History = t.TypeOf<typeof history>;

const readRecord = async <A>(path: string, type: t.Type<A>, newest: number): Promise<A> => {
  const json = orFail(path, parseJson(await readInput(path)));
  const version = property(json, 'version');
  if (typeof version === 'number' && version > newest) {
    throw new CliError(`${path}: its format, version ${version}, needs a newer swf-codec`);
  }
  const result = type.decode(json);
  if (result._tag === 'Right') return result.right;
  const steps = (result.left[0]?.context ?? []).filter(
    (_, index, all) => index > 0 && !(all[index - 1]?.type instanceof t.IntersectionType),
  );
  const place = steps.map(({ key }) => key).join('.') || 'the document';
  throw new CliError(`${path}: ${place} is not as swf-codec writes it`);
};

const exists = async (path: string): Promise<boolean> =>
  (await stat(path).catch(() => undefined)) !== undefined;

/** Reads a folder's manifest. Assets of kinds that a later version added are left out. */
export const readManifest = async (folder: string): Promise<StoredManifest> => {
  const path = join(folder, MANIFEST);
  await onFile(folder, () => stat(folder));
  if (!(await exists(path))) {
    throw new CliError(
      `${folder} has no ${MANIFEST}: give the folder that extract wrote for this movie`,
    );
  }
  const read = await readRecord(path, manifest, MANIFEST_VERSION);
  const isKnown = (asset: t.TypeOf<typeof entry>): asset is StoredEntry =>
    ALL_ASSET_KINDS.some((kind) => kind === asset.kind);
  return { ...read, assets: read.assets.filter(isKnown) };
};

/** Reads a folder's history. One from before `extract --force` wrote another manifest does not count. */
export const readHistory = async (folder: string, origin: string): Promise<History> => {
  const path = join(folder, HISTORY);
  const read = (await exists(path)) ? await readRecord(path, history, HISTORY_VERSION) : undefined;
  return read?.origin === origin ? read : { origin, movies: [] };
};

/** Adds a movie to a folder's history. */
export const remember = (
  folder: string,
  { movies, ...rest }: History,
  movie: History['movies'][number],
): Promise<void> => {
  const others = movies.filter(({ sha256 }) => sha256 !== movie.sha256);
  const latest = [...others, movie].slice(-MOVIES_REMEMBERED);
  const text = manifestText({ ...rest, version: HISTORY_VERSION, movies: latest });
  const path = join(folder, HISTORY);
  return onFile(path, () => replaceEntry(path, text));
};
