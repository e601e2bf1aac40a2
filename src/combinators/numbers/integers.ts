import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import { integers, rangeOf } from '../model/description.js';
import { bitRange, stored } from '../runtime/numbers.js';

const integer = (
  bytes: number,
  signed: boolean,
  get: (view: DataView, pos: number) => number,
): Codec<number> => {
  const [min, max] = bitRange(bytes * 8, signed);
  return define({
    description: integers(min, max),
    layout: { kind: 'integer', bytes, signed },
    reader: () => (reader) => get(reader.view, reader.take(bytes)),
    writer: () => (writer, value) => {
      const bits = stored(writer, value, min, max) | 0;
      const pos = writer.take(bytes);
      for (let byte = 0; byte < bytes; byte++) writer.bytes[pos + byte] = bits >> (byte * 8);
    },
  });
};

/** An unsigned byte. Like every type made of whole bytes, it starts on a byte boundary. */
export const u8 = integer(1, false, (view, pos) => view.getUint8(pos));

/** A signed byte. */
export const s8 = integer(1, true, (view, pos) => view.getInt8(pos));

/** An unsigned little-endian 16-bit integer. */
export const u16 = integer(2, false, (view, pos) => view.getUint16(pos, true));

/** A signed little-endian 16-bit integer. */
export const s16 = integer(2, true, (view, pos) => view.getInt16(pos, true));

/** A signed little-endian 24-bit integer. */
export const s24 = integer(
  3,
  true,
  (view, pos) => view.getUint16(pos, true) | (view.getInt8(pos + 2) << 16),
);

/** An unsigned little-endian 32-bit integer. */
export const u32 = integer(4, false, (view, pos) => view.getUint32(pos, true));

/** A signed little-endian 32-bit integer. */
export const s32 = integer(4, true, (view, pos) => view.getInt32(pos, true));

const MAX_U64 = 2n ** 64n - 1n;

/** An unsigned little-endian 64-bit integer. */
export const u64: Codec<bigint> = define({
  description: { kind: 'bigint', min: 0n, max: MAX_U64 },
  reader: () => (reader) => reader.view.getBigUint64(reader.take(8), true),
  writer: () => (writer, value) => {
    const range = `0..${MAX_U64}`;
    if (typeof value !== 'bigint') throw writer.refuse(`a bigint in ${range}`, value);
    if (value < 0n || value > MAX_U64) {
      throw writer.fail(
        'range',
        `a bigint in ${range}`,
        `${value}`,
        `${value} is outside ${range}`,
      );
    }
    const pos = writer.take(8);
    writer.view.setBigUint64(pos, value, true);
  },
});

/** Fixed point: an integer divided by `2 ** fractionBits`. A value between two steps is an error. */
export const fixed = (codec: Codec<number>, fractionBits: number): Codec<number> => {
  const scale = 2 ** fractionBits;
  const [min, max] = rangeOf(codec.description);
  return wrap(codec, {
    description: { kind: 'number', min, max, scale },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => read(reader) / scale;
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) =>
        write(writer, stored(writer, value, min, max, scale), choice);
    },
  });
};

/** Signed 8.8 fixed point. */
export const fixed8 = fixed(s16, 8);

/** Unsigned 8.8 fixed point. */
export const ufixed8 = fixed(u16, 8);

/** Signed 16.16 fixed point. */
export const fixed16 = fixed(s32, 16);
