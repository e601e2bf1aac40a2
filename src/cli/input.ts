import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeMovie } from '../movie/codec.js';
import type { Movie } from '../movie/model.js';
import { onFile, orFail } from './errors.js';
import { fileOptions, type ReadFlags } from './options.js';

/** What to call an input in messages. */
export const inputName = (path: string): string => (path === '-' ? 'standard input' : path);

/** The bytes of a file, or of standard input for `-`. */
export const readInput = (path: string): Promise<Uint8Array> =>
  onFile(inputName(path), () => (path === '-' ? buffer(process.stdin) : readFile(path)));

/** The movie in a file, or on standard input for `-`. */
export const readMovie = async (path: string, flags: ReadFlags): Promise<Movie> => {
  const file = await readInput(path);
  return orFail(inputName(path), decodeMovie(file, fileOptions(flags, file)));
};
