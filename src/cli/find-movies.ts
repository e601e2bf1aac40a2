import { open, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CliError, onFile } from './errors.js';

const EXTENSION = /\.(swf|gfx)$/i;
const SIGNATURE = /^([FCZ]WS|GFX|CFX)/;

const hasSignature = async (path: string): Promise<boolean> => {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(3), 0, 3, 0);
    return SIGNATURE.test(buffer.toString('latin1'));
  } finally {
    await file.close();
  }
};

const isMovie = async (path: string): Promise<boolean> => {
  try {
    return (await stat(path)).isFile() && (EXTENSION.test(path) || (await hasSignature(path)));
  } catch {
    // One that is named as a movie stays in the list, to be reported as unreadable.
    return EXTENSION.test(path);
  }
};

/** Links to folders are not followed, since they can form a loop. */
const search = async (folder: string, found: string[]): Promise<void> => {
  const entries = await onFile(folder, () => readdir(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await search(path, found);
    else if (await isMovie(path)) found.push(path);
  }
};

/** The files given, and those below the folders given that have an SWF extension or signature. */
export const findMovies = async (paths: readonly string[]): Promise<readonly string[]> => {
  const found: string[] = [];
  for (const path of paths) {
    const before = found.length;
    const isFolder = path !== '-' && (await onFile(path, () => stat(path))).isDirectory();
    if (isFolder) await search(path, found);
    else found.push(path);
    if (found.length === before) throw new CliError(`${path}: there is no SWF file in this folder`);
  }
  return [...new Set(found)];
};
