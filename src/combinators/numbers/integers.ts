import type { Codec } from '../model/codec.js';
import { ANY_NUMBER, integers } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { inBytes } from '../model/extent.js';
import { asCodec, define, faulty, wrap, writerOf } from '../runtime/define.js';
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
    extent: () => inBytes(bytes),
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

/** An unsigned little-endian 24-bit integer. */
export const u24 = integer(
  3,
  false,
  (view, pos) => view.getUint16(pos, true) | (view.getUint8(pos + 2) << 16),
);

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

const integer64 = (min: bigint, max: bigint): Codec<bigint> =>
  define({
    description: { kind: 'bigint', min, max },
    extent: () => inBytes(8),
    reader: () => (reader) =>
      reader.view[min < 0n ? 'getBigInt64' : 'getBigUint64'](reader.take(8), true),
    writer: () => (writer, value) => {
      const expected = `a bigint in ${min}..${max}`;
      if (typeof value !== 'bigint') throw writer.refuse(expected, value);
      if (value < min || value > max)
        throw writer.fail('range', expected, `${value}`, `${value} is outside ${min}..${max}`);
      const pos = writer.take(8);
      writer.view.setBigUint64(pos, value, true);
    },
  });

/** An unsigned little-endian 64-bit integer. */
export const u64 = integer64(0n, 2n ** 64n - 1n);

/** A signed little-endian 64-bit integer. */
export const s64 = integer64(-(2n ** 63n), 2n ** 63n - 1n);

/** Lets an unsigned number be given as the negative one that has the same bits. */
const takingNegatives = (codec: Codec<number>): Codec<number> => {
  const usual = codec.description;
  if (usual.kind !== 'number' || usual.min !== 0 || usual.width)
    return faulty('an unsigned number of a fixed width for `eitherSign`', 'another codec');
  const span = (usual.max + 1) / usual.scale;
  const inner = { ...usual, min: -Math.floor((usual.max + 1) / 2) };
  return wrap(codec, {
    description: { kind: 'advised', inner, test: (value) => (value as number) >= 0 },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const wraps = typeof value === 'number' && value < 0;
        if (wraps) stored(writer, value, inner.min, inner.max, inner.scale);
        write(writer, wraps ? value + span : value, choice);
      };
    },
  });
};

/**
 * Fixed point: a number divided by `2 ** fractionBits`. A value between two steps is an error. With
 * `eitherSign`, an unsigned one may also be given as the negative number that has the same bits.
 */
export const fixed = (
  codec: Codec<number>,
  fractionBits: number,
  {
    eitherSign = false,
  }: {
    /** Lets an unsigned number be given as the negative one that has the same bits. */
    readonly eitherSign?: boolean;
  } = {},
): Codec<number> => {
  if (eitherSign) return takingNegatives(fixed(codec, fractionBits));
  codec = asCodec(codec);
  if (!Number.isInteger(fractionBits) || Math.abs(fractionBits) > 64)
    return faulty('a whole number of fraction bits, at most 64', summarize(fractionBits));
  const scale = 2 ** fractionBits;
  const inner = codec.description;
  const plain = inner.kind === 'number' && { ...inner, scale: inner.scale * scale };
  const to = (number: number): number => number / scale;
  const from = (value: number): number => value * scale;
  return wrap(codec, {
    description: plain || { kind: 'mapped', inner, shown: ANY_NUMBER, to, from },
    reader: (compiler) => {
      const read = compiler.read(codec);
      if (plain) return (reader) => read(reader) / scale;
      return (reader) => {
        const number = read(reader);
        if (Object.is(from(to(number)), number)) return to(number);
        throw reader.refuse('a number that can be scaled', number);
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        if (plain) stored(writer, value, plain.min, plain.max, plain.scale);
        // A tiny number would otherwise be scaled to 0.
        if (typeof value !== 'number' || !Object.is(to(from(value)), value))
          throw writer.refuse('a number that can be scaled', value);
        write(writer, from(value as number), choice);
      };
    },
  });
};

/** Signed 8.8 fixed point. */
export const fixed8 = fixed(s16, 8);

/** Unsigned 8.8 fixed point. */
export const ufixed8 = fixed(u16, 8);

/** Signed 16.16 fixed point. */
export const fixed16 = fixed(s32, 16);
