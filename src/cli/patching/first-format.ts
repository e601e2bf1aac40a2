// A manifest of the first release has no digests, so the movie is extracted again and compared.
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { formatPath } from '../../combinators/index.js';
import { assetOf, namedSources } from '../../media/extract/assets.js';
import type { Library } from '../../media/extract/library.js';
import type { AssetFile } from '../../media/extract/model.js';
import { MANIFEST } from '../folder.js';
import { digestOf } from '../manifest.js';
import { formatCounted } from '../terminal.js';
import type { Findings } from './edit.js';
import type { StoredEntry, StoredManifest } from './records.js';

const DETAILS = ['width', 'height', 'rate', 'channels'] as const;
// Copying a folder gives its files new times, a moment apart.
const TIME_SLACK_MS = 2000;

/** A file as it is extracted today. */
interface Fresh extends Omit<AssetFile, 'data'> {
  readonly bytes: number;
  readonly sha256: string;
  /** Whether it is a PNG of a JPEG's pixels, which the first release decoded a little differently. */
  readonly isFromJpeg: boolean;
  /** For an SVG, which may hold such a PNG. */
  readonly withoutImages?: string;
}

const digestWithoutImages = (svg: Uint8Array): string =>
  digestOf(
    Buffer.from(
      Buffer.from(svg)
        .toString('latin1')
        .replace(/"data:[^"]*"/g, ''),
    ),
  );

/** What the movie says of a folder without digests. */
export interface Comparison {
  readonly isSameMovie: boolean;
  /** The digests of the files as they were extracted, by their names. */
  readonly extracted: Readonly<Record<string, string>>;
}

const placeOf = ({ kind, id, path, names }: StoredEntry): string =>
  JSON.stringify([kind, id, path, names]);

const extractAgain = ({ assets }: StoredManifest, library: Library) => {
  const kinds = new Set(assets.map(({ kind }) => kind));
  const [places, files] = [new Set<string>(), new Map<string, Fresh>()];
  for (const source of namedSources(library).filter(({ kind }) => kinds.has(kind))) {
    const { file, ...asset } = assetOf(source, library);
    places.add(placeOf({ ...asset, names: [...asset.names], path: formatPath(asset.path) }));
    if (file._tag === 'Left') continue;
    const { data, ...details } = file.right;
    const isJpeg = library.bitmaps.get(asset.id)?.type.startsWith('DefineBitsJPEG') === true;
    files.set(details.name, {
      ...details,
      bytes: data.length,
      sha256: digestOf(data),
      isFromJpeg: isJpeg && details.mediaType === 'image/png',
      withoutImages: details.mediaType === 'image/svg+xml' ? digestWithoutImages(data) : undefined,
    });
  }
  return { places, files };
};

/** Fixes since the first release have changed some files, but no text, data or dimension. */
const contradicts = (entry: StoredEntry, fresh: Fresh | undefined): boolean =>
  fresh !== undefined &&
  (DETAILS.some((detail) => entry[detail] !== undefined && entry[detail] !== fresh[detail]) ||
    (['text', 'binaryData'].includes(entry.kind) && entry.bytes !== fresh.bytes));

/**
 * The digest of a file that is not as it is extracted today, and yet seems unedited. It must have its
 * recorded size. Where today's file explains nothing, it must also be no newer than the manifest.
 */
const digestIfUntouched = async (
  path: string,
  bytes: number | undefined,
  fresh: Fresh | undefined,
) => {
  const own = await stat(path).catch(() => undefined);
  if (!own?.isFile() || own.size !== bytes) return undefined;
  const data = await readFile(path);
  const digest = digestOf(data);
  if (digest === fresh?.sha256) return undefined;
  if (fresh?.isFromJpeg || fresh?.withoutImages === digestWithoutImages(data)) return digest;
  const { mtimeMs } = await stat(join(dirname(path), MANIFEST));
  return bytes !== fresh?.bytes && own.mtimeMs <= mtimeMs + TIME_SLACK_MS ? digest : undefined;
};

/** Compares a manifest of the first release with a movie. */
export const compareWithMovie = async (
  paths: { readonly folder: string; readonly input: string },
  manifest: StoredManifest,
  library: Library,
  findings: Findings,
): Promise<Comparison> => {
  const { places, files } = extractAgain(manifest, library);
  const written = manifest.assets.flatMap(({ file, ...entry }) =>
    file === undefined ? [] : { entry, file, fresh: files.get(file) },
  );
  const resized = written.filter(({ entry, fresh }) => entry.bytes !== fresh?.bytes);
  // The first release also wrote streams that hold no sound.
  const listed = new Set(
    manifest.assets
      .filter((entry) => entry.kind !== 'soundStream' || places.has(placeOf(entry)))
      .map(placeOf),
  );
  const isSameMovie =
    listed.size === places.size &&
    [...listed].every((place) => places.has(place)) &&
    !written.some(({ entry, fresh }) => contradicts(entry, fresh)) &&
    (resized.length * 2 <= written.length || basename(manifest.source) === basename(paths.input));

  const extracted = new Map(
    written.flatMap(({ file, fresh }) => (fresh ? [[file, fresh.sha256] as const] : [])),
  );
  let guessed = 0;
  for (const { entry, file, fresh } of written) {
    const path = join(paths.folder, basename(file));
    const digest = await digestIfUntouched(path, entry.bytes, isSameMovie ? fresh : undefined);
    if (digest === undefined) continue;
    extracted.set(file, digest);
    guessed++;
  }
  if (guessed > 0 && isSameMovie) {
    const files = formatCounted(guessed, 'file');
    findings.warn(
      `${paths.folder}: an older swf-codec wrote ${files} differently, which by their size seem unedited; if you did edit one, give it as KEY=PATH`,
    );
  }
  return { isSameMovie, extracted: Object.fromEntries(extracted) };
};
