// The core's few uses of fp-ts's Either. Its own module cannot be tree-shaken in native ESM, and
// would add a tenth to a browser bundle of decodeMovie and encodeMovie.
import type { Either } from 'fp-ts/lib/Either.js';

/** A failure. */
export const left = <E, A = never>(error: E): Either<E, A> => ({ _tag: 'Left', left: error });

/** A success. */
export const right = <E = never, A = never>(value: A): Either<E, A> => ({
  _tag: 'Right',
  right: value,
});

/** Goes on from a success with a step that may fail. */
export const flatMap = <E, A, B>(
  result: Either<E, A>,
  next: (value: A) => Either<E, B>,
): Either<E, B> => (result._tag === 'Left' ? result : next(result.right));

/** Changes the value of a success. */
export const map = <E, A, B>(result: Either<E, A>, change: (value: A) => B): Either<E, B> =>
  flatMap(result, (value) => right(change(value)));
