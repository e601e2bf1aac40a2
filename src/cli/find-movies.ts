import { lstat, open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CliError, onFile } from './errors.js';
import { readMovieFile } from './input.js';
import { nameFromSystem, systemPath } from './system-path.js';

const EXTENSION = /\.(swf|gfx)$/i;
const WRAPPER_EXTENSION = /\.(exe|swc)$/i;
const SIGNATURE = /^([FCZ]WS|GFX|CFX)/;

const hasSignature = async (path: string): Promise<boolean> => {
  const file = await open(systemPath(path));
  try {
    const { buffer } = await file.read(Buffer.alloc(3), 0, 3, 0);
    return SIGNATURE.test(buffer.toString('latin1'));
  } finally {
    await file.close();
  }
};

const isWrapper = async (path: string): Promise<boolean> =>
  WRAPPER_EXTENSION.test(path) && (await readMovieFile(path)).wrapper !== undefined;

const isMovie = async (path: string, wrapped: boolean): Promise<boolean> => {
  try {
    if (!(await stat(systemPath(path))).isFile()) return false;
    if (EXTENSION.test(path) || (await hasSignature(path))) return true;
    return wrapped && (await isWrapper(path));
  } catch {
    // One that is named as a movie stays in the list, to be reported as unreadable.
    return EXTENSION.test(path);
  }
};

/** Links to folders are not followed, since they can form a loop. */
const search = async (folder: string, wrapped: boolean, found: string[]): Promise<void> => {
  const entries = await onFile(folder, () => readdir(systemPath(folder), 'buffer'));
  for (const name of entries.map(nameFromSystem).sort()) {
    const path = join(folder, name);
    const entry = await lstat(systemPath(path)).catch(() => undefined);
    if (entry?.isDirectory()) await search(path, wrapped, found);
    else if (await isMovie(path, wrapped)) found.push(path);
  }
};

/**
 * The files given, and those below the folders given that have an SWF extension or signature. With
 * `wrapped`, also the projectors and SWCs there.
 */
export const findMovies = async (
  paths: readonly string[],
  { wrapped = true } = {},
): Promise<readonly string[]> => {
  const found: string[] = [];
  for (const path of paths) {
    const before = found.length;
    const isFolder = path !== '-' && (await onFile(path, () => stat(path))).isDirectory();
    if (isFolder) await search(path, wrapped, found);
    else found.push(path);
    if (found.length === before) throw new CliError(`${path}: there is no SWF file in this folder`);
  }
  return [...new Set(found)];
};
