// Turns the shared options into files. This is what loads fast-check, so it is imported on demand.
import { randomInt } from 'node:crypto';
import type { Arbitrary } from 'fast-check';
import type { Typed } from '../../combinators/index.js';
import { arbitraryCase } from '../../fuzz/loop/cases.js';
import type { Case } from '../../fuzz/loop/model.js';
import { movieToJson } from '../../json/index.js';
import { decodeMovie } from '../../movie/codec.js';
import type { Movie } from '../../movie/model.js';
import type { TagSet } from '../../tags/tag-set.js';
import { CliError, messageOf } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readInput } from '../input.js';
import { loadTagSet } from '../tag-set.js';
import { printError } from '../terminal.js';
import { MAX_SEED, type CaseFlags } from './case-options.js';

/** The files that some options stand for. */
export interface Source {
  readonly seed: number;
  readonly cases: Arbitrary<Case>;
  /** A movie as the text of a JSON file. */
  jsonOf(movie: Movie<Typed>): string;
  /** What a file decodes to, if it does. */
  decoded(bytes: Uint8Array): Movie<Typed> | undefined;
  /** The user's file that a movie came from, unchanged. */
  originOf(movie: Movie<Typed>): string | undefined;
}

type AnyTagSet = TagSet<Typed, Typed>;

/** One file that cannot be read need not spoil a folder of them. */
const loadMovies = async (
  given: readonly string[],
  tagSet: AnyTagSet | undefined,
): Promise<ReadonlyMap<Movie<Typed>, string>> => {
  const movies = new Map<Movie<Typed>, string>();
  for (const path of await findMovies(given)) {
    const movie = decodeMovie(await readInput(path), { tagSet });
    if (movie._tag === 'Right') movies.set(movie.right, path);
    else printError(`${inputName(path)} is left out: ${messageOf(movie.left)}`);
  }
  if (movies.size === 0) throw new CliError('--from gives no file that can be read');
  return movies;
};

/** Reads what the options name. */
export const openSource = async (flags: CaseFlags): Promise<Source> => {
  const { mode, faults: kinds, versions, tags, actions, maxTags, maxItems, compression } = flags;
  if (kinds && mode !== 'broken') throw new CliError('--faults needs --mode broken');
  const tagSet: AnyTagSet | undefined =
    flags.tagSet === undefined ? undefined : await loadTagSet(flags.tagSet);
  const origins = flags.from && (await loadMovies(flags.from, tagSet));
  const from = origins && [...origins.keys()];
  const generated = { versions, tags, actions, maxTags, maxItems, compression };
  return {
    seed: flags.seed ?? randomInt(MAX_SEED),
    cases: arbitraryCase({ mode, from, kinds, tagSet, ...generated }),
    jsonOf: (movie) => `${JSON.stringify(movieToJson(movie, { tagSet }), null, 2)}\n`,
    decoded: (bytes) => {
      const movie = decodeMovie(bytes, { tagSet });
      return movie._tag === 'Right' ? movie.right : undefined;
    },
    originOf: (movie) => origins?.get(movie),
  };
};
