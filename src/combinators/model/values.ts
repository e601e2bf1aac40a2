import { isBytes, sameBytes } from './payload.js';

/** An object seen by its keys. */
export type Plain = Record<string, unknown>;

/** Whether a value is an object that could be a record. */
export const isPlain = (value: unknown): value is Plain =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads one key of what may not be an object at all, as a `wire` made by hand may not. */
export const property = (value: unknown, key: string | number): unknown =>
  typeof value === 'object' && value !== null ? (value as Plain)[key] : undefined;

const same = (a: unknown, b: unknown, ignored: string | undefined): boolean => {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (isBytes(a) || isBytes(b)) return isBytes(a) && isBytes(b) && sameBytes(a, b);
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++)
      if (!same(a[index], b[index], ignored)) return false;
    return true;
  }
  const left = a as Plain;
  const right = b as Plain;
  for (const key in left)
    if (key !== ignored && !same(left[key], right[key], ignored)) return false;
  for (const key in right)
    if (key !== ignored && !(key in left) && right[key] !== undefined) return false;
  return true;
};

/** Deep equality of plain values. */
export const sameValue = (a: unknown, b: unknown): boolean => same(a, b, undefined);

/** Deep equality of plain values, `wire` left aside. */
export const sameMeaning = (a: unknown, b: unknown): boolean => same(a, b, 'wire');

/** Adds a choice to the `wire` of a record that has just been read. */
export const remember = (record: Plain, key: string, choice: unknown): void => {
  ((record.wire ??= {}) as Plain)[key] = choice;
};
