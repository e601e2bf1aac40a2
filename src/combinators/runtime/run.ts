import type { Either } from 'fp-ts/lib/Either.js';
import type { Codec } from '../model/codec.js';
import { left, map, right } from '../model/either.js';
import { summarize, type CodecError, type DecodeError, type EncodeError } from '../model/errors.js';
import { asFailure, Failure } from '../model/failure.js';
import type { Limits } from '../model/limits.js';
import { memoize } from '../model/memoize.js';
import { isBytes, viewOf, type Bytes } from '../model/payload.js';
import { choiceless, standalone } from './choices.js';
import { PLAIN, type Compiler } from './define.js';
import { Reader } from './reader.js';
import { settling, verifiedWriter } from './verify.js';
import { Writer } from './writer.js';

/** Options for running a codec. */
export interface RunOptions {
  /** Bounds on the work that hostile input can cause; see `DEFAULT_LIMITS`. */
  readonly limits?: Partial<Limits>;
}

/** @internal The one place where a thrown failure becomes a `Left`. */
export const guarded = <A>(run: () => A): Either<CodecError, A> => {
  try {
    return right(run());
  } catch (thrown) {
    return left(asFailure(thrown, 0).toError());
  }
};

/** @internal A cursor at the start of a caller's bytes. */
export const openReader = (bytes: Bytes, options: RunOptions | undefined): Reader => {
  if (!isBytes(bytes)) throw new Failure('invalid', 0, 'a Uint8Array', summarize(bytes));
  return new Reader(viewOf(bytes), options?.limits);
};

/** @internal Reads a value that must take up all the bytes. */
export const readWhole = <A>(compiler: Compiler, codec: Codec<A>, reader: Reader): A => {
  const value = choiceless(compiler, codec)(reader);
  reader.leave(0);
  return value;
};

/** Decodes bytes that hold exactly one value. Bytes left over are an error; see `decodePrefix`. */
export const decode =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (bytes: Bytes): Either<DecodeError, A> =>
    guarded(() => readWhole(PLAIN, standalone(codec), openReader(bytes, options)));

/** Decodes a value from the start of some bytes, and tells how many bits it took. */
export const decodePrefix =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (
    bytes: Bytes,
  ): Either<
    DecodeError,
    {
      /** What was decoded. */
      readonly value: A;
      /** How many bits of the input it took. */
      readonly bits: number;
    }
  > =>
    guarded(() => {
      const reader = openReader(bytes, options);
      const value = choiceless(PLAIN, standalone(codec))(reader);
      return { value, bits: reader.bitPos };
    });

const rootWriter = memoize(verifiedWriter);

const writeWhole = (
  codec: Codec<unknown>,
  value: unknown,
  options: RunOptions | undefined,
): Either<EncodeError, readonly [Writer, bits: number]> =>
  guarded(() => {
    const write = rootWriter(standalone(codec));
    const pass = (capacity?: number): readonly [Writer, number] =>
      settling(
        (guesses) => new Writer(options?.limits, capacity, undefined, guesses),
        (writer) => {
          writer.mayMeasure = capacity === undefined;
          const bits = write(writer, value);
          // Lengths are not the true ones while payloads are left out, so none need settle.
          if (writer.measuring) writer.guesses.restart();
          return bits;
        },
      );
    const first = pass();
    const [{ measuring, pos, leftOut }] = first;
    return measuring ? pass(pos + leftOut) : first;
  });

/** Encodes a value. Zero bits fill its last byte. */
export const encode =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (value: A): Either<EncodeError, Uint8Array<ArrayBuffer>> =>
    map(writeWhole(codec, value, options), ([writer]) => writer.finish());

/** The size of a value's encoding, in bits. */
export const sizeInBits =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (value: A): Either<EncodeError, number> =>
    map(writeWhole(codec, value, options), ([, bits]) => bits);
