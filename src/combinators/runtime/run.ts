import type { Either } from 'fp-ts/lib/Either.js';
import { PLAIN, memoize, type Codec, type Compiler } from '../model/codec.js';
import { left, map, right } from '../model/either.js';
import { summarize, type CodecError, type DecodeError, type EncodeError } from '../model/errors.js';
import { Failure, asFailure } from '../model/failure.js';
import type { Limits } from '../model/limits.js';
import { isBytes, viewOf, type Bytes } from '../model/payload.js';
import { choiceless, closed } from './choices.js';
import { Reader } from './reader.js';
import { verifiedWriter } from './verify.js';
import { Writer } from './writer.js';

/** Options for running a codec. */
export interface RunOptions {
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
  const value = choiceless(compiler, closed(codec))(reader);
  reader.leave(0);
  return value;
};

/** Decodes bytes that hold exactly one value. Bytes left over are an error; see `decodePrefix`. */
export const decode =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (bytes: Bytes): Either<DecodeError, A> =>
    guarded(() => readWhole(PLAIN, codec, openReader(bytes, options)));

/** Decodes a value from the start of some bytes, and tells how many bits it took. */
export const decodePrefix =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (bytes: Bytes): Either<DecodeError, { readonly value: A; readonly bits: number }> =>
    guarded(() => {
      const reader = openReader(bytes, options);
      const value = choiceless(PLAIN, closed(codec))(reader);
      return { value, bits: reader.bitPos };
    });

const rootWriter = memoize((codec: Codec<unknown>) => verifiedWriter(closed(codec)));

const writeWhole = (
  codec: Codec<unknown>,
  value: unknown,
  options: RunOptions | undefined,
): Either<EncodeError, { readonly writer: Writer; readonly bits: number }> =>
  guarded(() => {
    const write = rootWriter(codec);
    const first = new Writer(options?.limits);
    first.mayMeasure = true;
    const bits = write(first, value);
    if (!first.measuring) return { writer: first, bits };
    const writer = new Writer(options?.limits, first.pos + first.leftOut);
    return { writer, bits: write(writer, value) };
  });

/** Encodes a value. Zero bits fill its last byte. */
export const encode =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (value: A): Either<EncodeError, Uint8Array<ArrayBuffer>> =>
    map(writeWhole(codec, value, options), ({ writer }) => writer.finish());

/** The size of a value's encoding, in bits. */
export const sizeInBits =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (value: A): Either<EncodeError, number> =>
    map(writeWhole(codec, value, options), ({ bits }) => bits);
