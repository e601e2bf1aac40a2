import type { Failure } from '../model/failure.js';
import type { Cursor } from './cursor.js';

/** Why a value is not a multiple of `1 / scale` from `min / scale` to `max / scale`. */
export const misfit = (
  cursor: Cursor,
  value: unknown,
  min: number,
  max: number,
  scale = 1,
): Failure => {
  const range = `${min / scale}..${max / scale}`;
  const sort = scale === 1 ? 'an integer' : `a multiple of 1/${scale}`;
  const expected = `${sort} in ${range}`;
  if (typeof value !== 'number') return cursor.refuse(expected, value);
  if (value * scale < min || value * scale > max) {
    return cursor.fail('range', expected, String(value), `${value} is outside ${range}`);
  }
  const nearest = Math.round(value * scale) / scale;
  const advice = scale === 1 || Number.isNaN(value) ? '' : `; the nearest is ${nearest}`;
  return cursor.fail('range', expected, String(value), `${value} is not ${sort}${advice}`);
};

/** The integer that stores a value, which is never rounded or wrapped to fit. */
export const stored = (
  cursor: Cursor,
  value: unknown,
  min: number,
  max: number,
  scale = 1,
): number => {
  if (typeof value === 'number') {
    const integer = value * scale;
    if (integer >= min && integer <= max && Math.floor(integer) === integer) return integer;
  }
  throw misfit(cursor, value, min, max, scale);
};

/** The least and greatest integer that some bits hold. */
export const bitRange = (width: number, signed: boolean): readonly [min: number, max: number] =>
  signed && width > 0 ? [-(2 ** (width - 1)), 2 ** (width - 1) - 1] : [0, 2 ** width - 1];

/** The fewest bits that hold a 32-bit integer; none for 0. */
export const bitsFor = (integer: number, signed: boolean): number => {
  if (!signed) return 32 - Math.clz32(integer);
  return integer === 0 ? 0 : 33 - Math.clz32(integer ^ (integer >> 31));
};
