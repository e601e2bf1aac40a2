// Which files of a folder stand for which asset.
import { readdir, realpath, stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { AnyAssetKind } from '../../media/extract/model.js';
import { CliError, onFile } from '../errors.js';
import { MANIFEST } from '../folder.js';
import { readInput } from '../input.js';
import { HISTORY, type StoredEntry } from './records.js';

const FONT = /^\.(ttf|otf|woff2?|ttc|otc)$/;
const SOUND = /^\.(wav|mp3)$/;

/** The extensions that an asset's file may change to. */
const FORMATS: Partial<Record<AnyAssetKind, RegExp>> = {
  bitmap: /^\.(png|jpe?g|jfif|bmp|gif)$/,
  shape: /^\.svg$/,
  font: FONT,
  fontFile: FONT,
  text: /^\.txt$/,
  translation: /^\.po$/,
  sound: SOUND,
  soundFlv: SOUND,
  soundStream: SOUND,
  binaryData: /^/,
  script: /^\.avm[12]$/,
};

/** What editors and file managers leave behind. */
const LITTER =
  /^[.#~]|~$|\.(bak|backup|old|orig|tmp|sw[op]|mo)$|^(thumbs\.db|desktop\.ini)$|:zone\.identifier$/i;

/** One asset, and the files in the folder that may be for it. */
export interface Slot {
  /** What its files' names start with, such as `7` or `0-stream`. */
  readonly key: string;
  /** A font or a sound may have been extracted in two formats. */
  readonly entries: readonly [StoredEntry, ...StoredEntry[]];
  readonly names: readonly string[];
}

// File systems and archives change the case and the accents of names.
const folded = (name: string): string => name.normalize('NFC').toLowerCase();
const keyOf = (name: string): string => /^[^_.]*/.exec(name)?.[0] ?? '';
const stemOf = (name: string): string => folded(name.slice(0, name.length - extname(name).length));

/** Whether a file is in a format that can replace an asset, by its name. */
export const isImportable = (name: string, { kind }: StoredEntry): boolean =>
  FORMATS[kind]?.test(extname(name).toLowerCase()) === true;

/**
 * A file is for an asset if only its extension changed, or if it is named by the key alone. One that
 * cannot be imported, such as `7.psd`, counts only where it has taken the place of the others.
 */
const namesFor = (key: string, entries: Slot['entries'], present: readonly string[]): string[] => {
  const written = entries.flatMap(({ file }) => file ?? []);
  const stems = new Set([folded(key), ...written.map(stemOf)]);
  const alike = present.filter((name) => stems.has(stemOf(name)));
  const usable = alike.filter(
    (name) => written.map(folded).includes(folded(name)) || isImportable(name, entries[0]),
  );
  return usable.length > 0 ? usable : alike;
};

const grouped = <A>(items: readonly A[], by: (item: A) => string): Map<string, [A, ...A[]]> => {
  const groups = new Map<string, [A, ...A[]]>();
  for (const item of items) {
    const group = groups.get(by(item));
    if (group) group.push(item);
    else groups.set(by(item), [item]);
  }
  return groups;
};

/** Sorts the files of a folder by asset. `strays` are those for none, apart from backups. */
export const sortFiles = async (
  folder: string,
  assets: readonly StoredEntry[],
): Promise<{ readonly slots: readonly Slot[]; readonly strays: readonly string[] }> => {
  const present = (await onFile(folder, () => readdir(folder, { withFileTypes: true })))
    .filter((item) => !item.isDirectory() && !LITTER.test(item.name))
    .map(({ name }) => name)
    .filter((name) => name !== MANIFEST && name !== HISTORY)
    .sort();
  const byKey = grouped(present, (name) => folded(keyOf(name)));
  // An asset that could not be extracted has no file yet, but can be given one.
  const keyOfEntry = ({ file, id, kind }: StoredEntry): string =>
    file === undefined ? `${id}${kind === 'soundStream' ? '-stream' : ''}` : keyOf(file);
  const listed = assets.filter(({ file, kind }) => file !== undefined || kind !== 'script');
  const slots = [...grouped(listed, keyOfEntry)].map(([key, entries]) => ({
    key,
    entries,
    names: namesFor(key, entries, byKey.get(folded(key)) ?? []),
  }));
  const used = new Set(slots.flatMap(({ names }) => names));
  return { slots, strays: present.filter((name) => !used.has(name)) };
};

/** Reads a file of a folder. The folder may be a stranger's, so no link may lead out of it. */
export const readInside = async (folder: string, name: string): Promise<Uint8Array> => {
  const path = join(folder, name);
  const real = await onFile(path, () => realpath(path));
  if (dirname(real) !== (await realpath(folder))) {
    throw new CliError(`${path}: a link out of the folder is not followed; give it as KEY=PATH`);
  }
  if (!(await stat(real)).isFile()) throw new CliError(`${path}: it is not a plain file`);
  return readInput(path);
};
