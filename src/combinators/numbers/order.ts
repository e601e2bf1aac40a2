import type { Codec } from '../model/codec.js';
import { asFailure, badDescription } from '../model/failure.js';
import { isPatchable } from '../runtime/blanks.js';
import { asCodec, extentOf, PLAIN, wrap, writerOf, type Read } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';

const reversedReader = <A>(codec: Codec<A>, size: number): Read<A> => {
  const read = PLAIN.read(codec);
  return (reader) => {
    const start = reader.take(size);
    const own = new Reader(
      reader.bytes.slice(start, start + size).reverse(),
      reader.limits,
      reader.scope,
    );
    try {
      const value = read(own);
      reader.choice = own.choice;
      return value;
    } catch (thrown) {
      const { kind, expected, found, cause } = asFailure(thrown, start);
      throw reader.fail(kind, expected, found, cause);
    }
  };
};

/** An integer needs no reversed copy of its bytes. */
const integerReader =
  (size: number, signed: boolean): Read<number> =>
  (reader) => {
    const start = reader.take(size);
    let value = 0;
    for (let index = 0; index < size; index++) value = (value << 8) | reader.bytes[start + index]!;
    return signed ? (value << (32 - size * 8)) >> (32 - size * 8) : value >>> 0;
  };

/** A number with its bytes in the opposite order: `bigEndian(u32)`, `bigEndian(f64)`. */
export const bigEndian = <A>(codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const { layout } = codec;
  const size = (): number => extentOf(codec).least / 8;
  return wrap(codec, {
    extent: () => {
      const isRecord = ['struct', 'list'].includes(codec.description.kind);
      if (isPatchable(codec) && !isRecord) return extentOf(codec);
      throw badDescription(
        'one number of a fixed count of bytes in `bigEndian`',
        'another codec',
        'apply it to each number, as in `bigEndian(u16)`',
      );
    },
    reader: () =>
      layout?.kind === 'integer'
        ? (integerReader(layout.bytes, layout.signed) as Read as Read<A>)
        : reversedReader(codec, size()),
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const start = writer.take(0);
        write(writer, value, choice);
        writer.bytes.subarray(start, writer.pos).reverse();
      };
    },
  });
};

/** Runs something from one byte boundary to another, with bits counted from the lowest. */
const fromLowBit = <A>(cursor: Reader | Writer, run: () => A): A => {
  const { lowBitFirst } = cursor;
  cursor.align();
  cursor.fillFrom(true);
  try {
    const result = run();
    cursor.align();
    return result;
  } finally {
    cursor.fillFrom(lowBitFirst);
  }
};

/**
 * Makes the bit fields inside fill each byte from its lowest bit, as those of a little-endian integer
 * do. It takes whole bytes; end a record with `pad` to keep bits that are left over.
 */
export const lowBitFirst = <A>(codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  return wrap(codec, {
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => fromLowBit(reader, () => read(reader));
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => fromLowBit(writer, () => write(writer, value, choice));
    },
  });
};
