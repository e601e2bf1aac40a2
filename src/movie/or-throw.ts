import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, ErrorKind, Path } from '../combinators/index.js';
import { property, summarize } from '../combinators/internal.js';

/** What `orThrow` throws: a `CodecError` that is also an `Error`, with a stack trace. */
export class CodecException extends Error implements CodecError {
  /** Always `CodecException`. */
  override readonly name = 'CodecException';
  /** What sort of failure it is. */
  readonly kind: ErrorKind;
  /** The field at fault, as the keys and indexes that lead to it. */
  readonly path: Path;
  /** The byte at which reading or writing stopped. */
  readonly offset: number;
  /** What should have been there, in words. */
  readonly expected: string;
  /** What was there instead, in words. */
  readonly found: string;

  constructor(error: CodecError) {
    super(error.message);
    this.kind = error.kind;
    this.path = error.path;
    this.offset = error.offset;
    this.expected = error.expected;
    this.found = error.found;
  }
}

/** The value of a `Right`. For a `Left` it throws a `CodecException`. It needs no fp-ts. */
export const orThrow = <A>(result: Either<CodecError, A>): A => {
  const tag = property(result, '_tag');
  if (tag !== 'Left' && tag !== 'Right') {
    throw new TypeError(`expected an Either, found ${summarize(result)}`);
  }
  if (result._tag === 'Left') throw new CodecException(result.left);
  return result.right;
};
