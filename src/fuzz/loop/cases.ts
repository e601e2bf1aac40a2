import type { Arbitrary } from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import { memoize } from '../../combinators/internal.js';
import type { Movie } from '../../movie/model.js';
import { arbitraryEncodingOf, fileOfFresh } from '../encodings.js';
import { oneOfMovies, shrunkByValue } from '../faults/given-movies.js';
import { arbitraryBrokenFile, type FaultKind } from '../faults/index.js';
import { arbitraryMovie } from '../movie/arbitrary-movie.js';
import type { ArbitraryMovieOptions } from '../movie/options.js';
import type { Case, Mode } from './model.js';

/** Which files to make. */
export interface CaseOptions extends Omit<ArbitraryMovieOptions<Typed, Typed>, 'unusual'> {
  readonly mode: Mode;
  /** The movies to start from, in place of generated ones. */
  readonly from?: readonly Movie<Typed>[];
  readonly kinds?: readonly FaultKind[];
}

const moviesOf = ({ mode, from, kinds, ...options }: CaseOptions): Arbitrary<Movie<Typed>> => {
  const unusual = mode === 'unusual';
  if (from === undefined) return arbitraryMovie({ ...options, unusual });
  const { tagSet } = options;
  const given = oneOfMovies(from);
  const encodings = given.chain(
    memoize((movie: Movie<Typed>) => arbitraryEncodingOf(movie, { tagSet })),
  );
  return shrunkByValue(unusual ? encodings : given, { tagSet });
};

/** The files of a mode, each with the movie that it stands for. */
export const arbitraryCase = (options: CaseOptions): Arbitrary<Case> => {
  const { mode, kinds, tagSet } = options;
  const from = moviesOf(options);
  if (mode === 'broken') {
    return arbitraryBrokenFile<Typed, Typed>({ from, kinds, tagSet }).map(
      ({ intact, ...broken }) => ({ ...broken, movie: intact }),
    );
  }
  return from.map((movie) => {
    const bytes = fileOfFresh(movie, { tagSet });
    if (isLeft(bytes)) throw new Error(`A movie cannot be encoded: ${bytes.left.message}`);
    return { bytes: bytes.right, movie };
  });
};
