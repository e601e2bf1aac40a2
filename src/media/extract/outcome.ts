import * as E from 'fp-ts/lib/Either.js';
import { formatPath, type CodecError, type ErrorKind, type Path } from '../../combinators/index.js';
import { codecError, quote } from '../../combinators/internal.js';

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
export const under =
  (path: Path) =>
  (error: CodecError): CodecError => {
    const lead = error.path.length === 0 ? 0 : `${formatPath(error.path)}: `.length;
    return codecError({ ...error, path: [...path, ...error.path] }, error.message.slice(lead));
  };

/** Turns an exception into a failure: a decoder's, or the engine's when memory runs out. */
export const attempt = <A>(expected: string, work: () => Outcome<A>): Outcome<A> => {
  try {
    return work();
  } catch (thrown) {
    const reason = thrown instanceof Error ? thrown.message : String(thrown);
    return failure('invalid', expected, `one that cannot be read: ${quote(reason)}`);
  }
};
