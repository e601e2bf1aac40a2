import type { Either } from 'fp-ts/lib/Either.js';
import type { Json } from 'fp-ts/lib/Json.js';

/** Every reading of a primitive that the combinators cannot describe. A `Left` says what was expected. */
export interface Leaf<A> {
  /** Reads a value. `bits(n)` gives the next 0 to 32 bits. */
  read(bits: (width: number) => number): Either<string, A>;
  /** Writes a value. `bits(n, x)` appends the low 0 to 32 bits of `x`. */
  write(value: A, bits: (width: number, value: number) => void): Either<string, unknown>;
  /** Gives a value's JSON form. */
  toJson(value: A): Json;
  /** Reads that form back. */
  fromJson(json: unknown): Either<string, A>;
  /** Makes a value from random integers, each of which shrinks towards the low end of its range. */
  generate(pick: (min: number, max: number) => number): A;
}
