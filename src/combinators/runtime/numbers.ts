import type { Codec } from '../model/codec.js';
import type { Extent } from '../model/extent.js';
import { badDescription, Failure, recoverable } from '../model/failure.js';
import { leastFitting, rangeOf } from '../model/readings/range.js';
import { Cursor } from './cursor.js';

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

/** A count, a length or a width as it was read, which a codec of any numbers may have given. */
export const natural = (cursor: Cursor, found: unknown, what: string): number => {
  // Dividing tells 0 from -0, which would be written back as other bytes.
  if (Number.isSafeInteger(found) && 1 / (found as number) > 0) return found as number;
  throw cursor.refuse(`a ${what}`, found);
};

/** Checks that a codec can store some count or length from `least` to `most`, and gives the first. */
export const checkHolds = (
  { description }: Codec<number>,
  what: string,
  least = 0,
  most = Infinity,
): number => {
  const found = leastFitting(description, least, most);
  if (found !== undefined) return found;
  const wanted = least === most ? String(least) : `${least} or more`;
  throw badDescription(`a ${what} that can be ${wanted}`, 'one that cannot', 'use a wider number');
};

/** The same for the length in bytes of something of a given extent. */
export const checkHoldsBytes = (length: Codec<number>, content: Extent): void => {
  const most = content.selfContained ? content.most / 8 : Infinity;
  checkHolds(length, 'length', Math.ceil(content.least / 8), most);
};

/** The failure for a number outside the range of the field that measures it, or else `thrown`. */
export const explained = (
  cursor: Cursor,
  { description }: Codec<unknown>,
  what: string,
  value: unknown,
  thrown: unknown,
): Failure => {
  const failure = recoverable(thrown, cursor.pos);
  const [min, max] = rangeOf(description);
  if (typeof value !== 'number' || (value >= min && value <= max)) {
    // The path must lead through the value, not through the insides of its count.
    failure.steps.length = 0;
    return failure;
  }
  if (what === 'count' && value > max) {
    const cause = `${value} items are more than the ${max} that fit`;
    return cursor.fail('range', `at most ${max} items`, String(value), cause);
  }
  const cause = `its ${what}, ${value}, is outside ${min}..${max}`;
  return cursor.fail('range', `a ${what} in ${min}..${max}`, String(value), cause);
};
