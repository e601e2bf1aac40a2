import { encode, type Codec, type Path } from '../../combinators/index.js';
import { property, sameMeaning } from '../../combinators/internal.js';
import type { Either } from 'fp-ts/lib/Either.js';
import { DeadEnd } from '../draws/arbitrary.js';

/** Takes out the innermost list item on a path, or the items of the list that it ends at. */
const dropAt = (value: unknown, path: Path, loose: ReadonlySet<unknown>): boolean => {
  const [step, ...deeper] = path;
  if (step !== undefined && dropAt(property(value, step), deeper, loose)) return true;
  if (!loose.has(value)) return false;
  const list = value as unknown[];
  return (typeof step === 'number' ? list.splice(step, 1) : list.splice(0)).length > 0;
};

/**
 * Encodes a value that has just been generated, dropping from it what the encoder refuses for a
 * reason that no description shows, such as an item that looks like its list's terminator.
 */
export const encodeOrTrim = <A>(
  codec: Codec<A>,
  value: A,
  loose: ReadonlySet<unknown>,
): Uint8Array => {
  for (;;) {
    const encoded = encode(codec)(value);
    if (encoded._tag === 'Right') return encoded.right;
    const { kind, path, message } = encoded.left;
    if (kind === 'description' || !dropAt(value, path, loose)) throw new DeadEnd(message);
  }
};

/**
 * A value with its `wire` as decoding gives it, which leaves out choices that had no effect. The
 * meaning never comes from the decoder: a value that reads back wrong stays, to fail its test.
 */
export const settled = <A>(value: A, readBack: Either<unknown, A>): A =>
  readBack._tag === 'Right' && sameMeaning(readBack.right, value) ? readBack.right : value;
