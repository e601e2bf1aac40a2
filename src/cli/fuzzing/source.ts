// Turns the shared options into files. This is what loads fast-check, so it is imported on demand.
import { randomInt } from 'node:crypto';
import { oneof, type Arbitrary } from 'fast-check';
import type { JsonRecord } from 'fp-ts/lib/Json.js';
import type { Typed } from '../../combinators/index.js';
import { arbitraryCase } from '../../fuzz/loop/cases.js';
import type { Case } from '../../fuzz/loop/model.js';
import { movieToJson } from '../../json/index.js';
import { decodeMovie } from '../../movie/codec.js';
import type { Movie } from '../../movie/model.js';
import type { TagSet } from '../../tags/tag-set.js';
import { CliError, messageOf } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readMovieFile } from '../input.js';
import { isScaleformFile, tagSetFor } from '../scaleform.js';
import { loadTagSet } from '../tag-set.js';
import { printError } from '../terminal.js';
import { MAX_SEED, type CaseFlags } from './case-options.js';

/** The files that some options stand for. */
export interface Source {
  readonly seed: number;
  readonly cases: Arbitrary<Case>;
  /** A movie in the JSON form. */
  documentOf(movie: Movie<Typed>): JsonRecord;
  /** A movie as the text of a JSON file. */
  jsonOf(movie: Movie<Typed>): string;
  /** What a file decodes to, if it does. */
  decoded(bytes: Uint8Array): Movie<Typed> | undefined;
  /** The user's file that a movie came from, unchanged. */
  originOf(movie: Movie<Typed>): string | undefined;
}

type AnyTagSet = TagSet<Typed, Typed>;

const decodeFile = (file: Uint8Array, given: TagSet | undefined) =>
  decodeMovie(file, { tagSet: tagSetFor(isScaleformFile(file), given) });

/** One file that cannot be read need not spoil a folder of them. */
const loadMovies = async (
  given: readonly string[],
  tagSet: TagSet | undefined,
): Promise<ReadonlyMap<Movie<Typed>, string>> => {
  const movies = new Map<Movie<Typed>, string>();
  // A seed gives the files that it always gave, so a folder's projectors and SWCs are not taken.
  for (const path of await findMovies(given, { wrapped: false })) {
    const movie = decodeFile((await readMovieFile(path)).swf, tagSet);
    if (movie._tag === 'Right') movies.set(movie.right, path);
    else printError(`${inputName(path)} is left out: ${messageOf(movie.left)}`);
  }
  if (movies.size === 0) throw new CliError('--from gives no file that can be read');
  return movies;
};

/** Scaleform movies have a tag set of their own, so their cases are made apart from the others. */
const bySignature = (
  movies: readonly Movie<Typed>[],
  casesFrom: (movies: readonly Movie<Typed>[]) => Arbitrary<Case>,
): Arbitrary<Case> => {
  const groups = [
    movies.filter(({ scaleform }) => !scaleform),
    movies.filter(({ scaleform }) => scaleform),
  ];
  if (groups.some((group) => group.length === 0)) return casesFrom(movies);
  return oneof(...groups.map((group) => ({ arbitrary: casesFrom(group), weight: group.length })));
};

/** Reads what the options name. */
export const openSource = async (flags: CaseFlags): Promise<Source> => {
  const { mode, faults: kinds, versions, tags, actions, maxTags, maxItems, compression } = flags;
  if (kinds && mode !== 'broken') throw new CliError('--faults needs --mode broken');
  const tagSet = flags.tagSet === undefined ? undefined : await loadTagSet(flags.tagSet);
  const origins = flags.from && (await loadMovies(flags.from, tagSet));
  const setOf = (scaleform?: boolean): AnyTagSet | undefined => tagSetFor(scaleform, tagSet);
  const generated = {
    versions,
    tags,
    actions,
    maxTags,
    maxItems,
    compression,
    disputed: flags.disputed,
  };
  const casesFrom = (from?: readonly Movie<Typed>[]): Arbitrary<Case> =>
    arbitraryCase({ mode, from, kinds, tagSet: setOf(from?.[0]?.scaleform), ...generated });
  const documentOf = (movie: Movie<Typed>): JsonRecord =>
    movieToJson(movie, { tagSet: setOf(movie.scaleform) });
  return {
    seed: flags.seed ?? randomInt(MAX_SEED),
    cases: origins ? bySignature([...origins.keys()], casesFrom) : casesFrom(),
    documentOf,
    jsonOf: (movie) => `${JSON.stringify(documentOf(movie), null, 2)}\n`,
    decoded: (bytes) => {
      const movie = decodeFile(bytes, tagSet);
      return movie._tag === 'Right' ? movie.right : undefined;
    },
    originOf: (movie) => origins?.get(movie),
  };
};
