import type { Either } from 'fp-ts/lib/Either.js';
import type { Json } from 'fp-ts/lib/Json.js';
import { define, type Codec } from '../model/codec.js';
import { summarize } from '../model/errors.js';

/** Every reading of a primitive that the combinators cannot describe. A `Left` says what was expected. */
export interface Leaf<A> {
  /** Reads a value. `bits(n)` gives the next 0 to 32 bits. */
  read(bits: (width: number) => number): Either<string, A>;
  /** Writes a value. `bits(n, x)` appends the low 0 to 32 bits of `x`. */
  write(value: A, bits: (width: number, value: number) => void): Either<string, unknown>;
  toJson(value: A): Json;
  fromJson(json: unknown): Either<string, A>;
  /** Makes a value from random integers, each of which shrinks towards the low end of its range. */
  generate(pick: (min: number, max: number) => number): A;
}

/** The escape hatch. The laws are its author's to keep, and `checkLaws` tests them. */
export const leaf = <A>(readings: Leaf<A>): Codec<A> =>
  define({
    description: { kind: 'leaf', leaf: readings },
    reader: () => (reader) => {
      const result = readings.read((width) => reader.bits(width));
      if (result._tag === 'Left') throw reader.fail('invalid', result.left, 'other bits');
      return result.right;
    },
    writer: () => (writer, value) => {
      if (value === undefined) throw writer.refuse('a value', value);
      const result = readings.write(value as A, (width, bits) => writer.bits(width, bits));
      if (result._tag === 'Left') throw writer.fail('invalid', result.left, summarize(value));
    },
  });
