import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeMovie } from '../movie/codec.js';
import { DEFAULT_MOVIE_LIMITS, type Movie, type MovieLimits } from '../movie/model.js';
import { onFile, orFail } from './errors.js';
import { fileOptions, type ReadFlags } from './options.js';
import { systemPath } from './system-path.js';
import { openWrapper, type Wrapper } from './wrappers/index.js';

/** An SWF file, and what it was found in. */
export interface MovieFile {
  /** The file that was named. */
  readonly whole: Uint8Array;
  /** The same, or the SWF file inside it. */
  readonly swf: Uint8Array;
  readonly wrapper?: Wrapper;
}

/** A file with its movie decoded. */
export interface OpenMovie extends MovieFile {
  readonly movie: Movie;
}

/** What to call an input in messages. */
export const inputName = (path: string): string => (path === '-' ? 'standard input' : path);

/** The bytes of a file, or of standard input for `-`. */
export const readInput = (path: string): Promise<Uint8Array> =>
  onFile(inputName(path), () =>
    path === '-' ? buffer(process.stdin) : readFile(systemPath(path)),
  );

/** Reads an SWF file, or the one in a projector or an SWC. */
export const readMovieFile = async (
  path: string,
  { maxInflatedBytes }: MovieLimits = DEFAULT_MOVIE_LIMITS,
): Promise<MovieFile> => {
  const whole = await readInput(path);
  const wrapper = await onFile(inputName(path), () => openWrapper(whole, maxInflatedBytes));
  return { whole, swf: wrapper?.movie ?? whole, wrapper };
};

/** Decodes the movie of a file that has been read. */
export const decodeFile = (path: string, file: MovieFile, flags: ReadFlags): OpenMovie => ({
  ...file,
  movie: orFail(inputName(path), decodeMovie(file.swf, fileOptions(flags, file.swf))),
});

/** Reads and decodes a movie, and keeps the file that it came from. */
export const openMovie = async (path: string, flags: ReadFlags): Promise<OpenMovie> =>
  decodeFile(path, await readMovieFile(path, flags), flags);

/** The movie in a file, or on standard input for `-`. */
export const readMovie = async (path: string, flags: ReadFlags): Promise<Movie> =>
  (await openMovie(path, flags)).movie;
