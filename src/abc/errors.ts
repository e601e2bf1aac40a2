import { flatten, type Either } from 'fp-ts/lib/Either.js';
import { formatPath, type CodecError, type Path } from '../combinators/index.js';
import {
  codecError,
  Failure,
  guarded,
  isPlain,
  property,
  summarize,
} from '../combinators/internal.js';

/** Puts some steps in front of the path of an error. */
export const under =
  (steps: Path) =>
  (error: CodecError): CodecError => {
    const cause = error.message.slice(error.path.length && `${formatPath(error.path)}: `.length);
    return codecError({ ...error, path: [...steps, ...error.path] }, cause);
  };

/** Why a value is no block, if it is none. A forgotten `Either` is the usual reason. */
const notABlock = (value: unknown): Failure | undefined => {
  const tag = property(value, '_tag');
  const isEither = tag === 'Left' || tag === 'Right';
  if (isPlain(value) && !isEither) return undefined;
  const found = isEither ? 'an Either; take its value out first' : summarize(value);
  return new Failure('invalid', 0, 'a block of ABC', found);
};

/** Throws a `TypeError` unless a value is a block, for the functions that give no `Either`. */
export const requireBlock = (value: unknown): void => {
  const failure = notABlock(value);
  if (failure) throw new TypeError(failure.toError().message);
};

/** Does some work on a block. It is a `Left` if that is no block, or if the work throws. */
export const onBlock = <A>(
  block: unknown,
  work: () => Either<CodecError, A>,
): Either<CodecError, A> =>
  flatten(
    guarded(() => {
      const failure = notABlock(block);
      if (failure) throw failure;
      return work();
    }),
  );
