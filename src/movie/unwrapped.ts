import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../combinators/index.js';
import { codecError, flatMap, guarded, left, property } from '../combinators/internal.js';

/** The error for an `Either` that is given in place of the movie inside it. */
export const stillWrapped = (movie: unknown): CodecError | undefined => {
  const tag = property(movie, '_tag');
  if (tag !== 'Left' && tag !== 'Right') return undefined;
  const [expected, found] = ['a movie', `an Either (a ${tag})`];
  const cause = `expected ${expected}, found ${found}; take the value out first, as with orThrow`;
  return codecError({ kind: 'invalid', path: [], offset: 0, expected, found }, cause);
};

/** Throws a `TypeError` for an `Either`, which would otherwise pass as a movie with no tags. */
export const requireUnwrapped = (movie: unknown): void => {
  const error = stillWrapped(movie);
  if (error) throw new TypeError(error.message);
};

/** Does some work on a movie. It is a `Left` if the movie is an `Either`, or if the work throws. */
export const onMovie = <A>(
  movie: unknown,
  work: () => Either<CodecError, A>,
): Either<CodecError, A> => {
  const error = stillWrapped(movie);
  return error ? left(error) : flatMap(guarded(work), (result) => result);
};
