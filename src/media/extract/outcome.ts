import * as E from 'fp-ts/lib/Either.js';
import { type CodecError, type ErrorKind, type Typed } from '../../combinators/index.js';
import { below, codecError, quote } from '../../combinators/internal.js';
import { attempting } from '../../movie/characters/attempting.js';
import { Refused } from '../../movie/edit/errors.js';
import type { Movie, TagSetOption } from '../../movie/model.js';

/** A value, or why there is none. */
export type Outcome<A> = E.Either<CodecError, A>;

/** A failure that has no place in the movie yet; see `under`. */
export const failure = (
  kind: ErrorKind,
  expected: string,
  found: string,
  cause?: string,
): Outcome<never> => E.left(codecError({ kind, path: [], offset: 0, expected, found }, cause));

/** Moves an error below a path. */
export const under = below;

/** Makes a function of a movie give a failure for what is not a movie, where it would throw. */
export const ofAnyMovie =
  <M extends Movie<Typed>, A>(
    options: TagSetOption<Typed, Typed> | undefined,
    work: (movie: M) => Outcome<A>,
  ) =>
  (movie: M): Outcome<A> =>
    E.flatten(attempting({ movie }, options, () => work(movie)));

/** Turns an exception into a failure: a decoder's, or the engine's when memory runs out. */
export const attempt = <A>(expected: string, work: () => Outcome<A>): Outcome<A> => {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refused) return E.left(thrown.error);
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    return failure('invalid', expected, `one that cannot be read: ${quote(reason)}`);
  }
};
