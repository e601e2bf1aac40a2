import type { Codec } from '../model/codec.js';
import { integers } from '../model/description.js';
import { inBytes } from '../model/extent.js';
import { define } from '../runtime/define.js';

// A JavaScript number need not keep the sign and payload of a NaN, so `wire` holds its bits.
const NAN_32 = 0x7fc00000;
const NAN_64 = 0x7ff8000000000000n;

const isNaN32 = (bits: unknown): bits is number =>
  typeof bits === 'number' && (bits & 0x7fffffff) > 0x7f800000;

const isNaN64 = (bits: unknown): bits is bigint =>
  typeof bits === 'bigint' && BigInt.asUintN(63, bits) > 0x7ff0000000000000n;

/** A little-endian IEEE 754 single. A number that it cannot hold exactly is an error. */
export const f32: Codec<number> = define({
  description: { kind: 'float', bits: 32 },
  choice: integers(0x7f800001, 0xffffffff),
  extent: () => inBytes(4),
  reader: () => (reader) => {
    const pos = reader.take(4);
    const bits = reader.view.getUint32(pos, true);
    if (!isNaN32(bits)) return reader.view.getFloat32(pos, true);
    if (bits !== NAN_32) reader.choice = bits;
    return NaN;
  },
  writer: () => (writer, value, choice) => {
    if (typeof value !== 'number') throw writer.refuse('a number', value);
    const nearest = Math.fround(value);
    if (!Object.is(nearest, value)) {
      const cause = `${value} is not a 32-bit float; the nearest is ${nearest}`;
      throw writer.fail('range', 'a 32-bit float', String(value), cause);
    }
    const pos = writer.take(4);
    if (Number.isNaN(value)) writer.view.setUint32(pos, isNaN32(choice) ? choice : NAN_32, true);
    else writer.view.setFloat32(pos, value, true);
  },
});

const double = (lowAt: number, highAt: number): Codec<number> => {
  const scratch = new DataView(new ArrayBuffer(8));
  return define({
    description: { kind: 'float', bits: 64 },
    choice: { kind: 'bigint', min: 0x7ff0000000000001n, max: 0xffffffffffffffffn },
    extent: () => inBytes(8),
    reader: () => (reader) => {
      const pos = reader.take(8);
      scratch.setInt32(0, reader.view.getInt32(pos + highAt, true));
      scratch.setInt32(4, reader.view.getInt32(pos + lowAt, true));
      const value = scratch.getFloat64(0);
      if (!Number.isNaN(value)) return value;
      if (scratch.getBigUint64(0) !== NAN_64) reader.choice = scratch.getBigUint64(0);
      return NaN;
    },
    writer: () => (writer, value, choice) => {
      if (typeof value !== 'number') throw writer.refuse('a number', value);
      if (Number.isNaN(value)) scratch.setBigUint64(0, isNaN64(choice) ? choice : NAN_64);
      else scratch.setFloat64(0, value);
      const pos = writer.take(8);
      writer.view.setInt32(pos + highAt, scratch.getInt32(0), true);
      writer.view.setInt32(pos + lowAt, scratch.getInt32(4), true);
    },
  });
};

/** A little-endian IEEE 754 double. */
export const f64 = double(0, 4);

/** A little-endian IEEE 754 double whose high four bytes come first. */
export const f64Swapped = double(4, 0);
