import { isPlain } from './core/values.js';

const strip = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(strip);
  if (!isPlain(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value)))
    return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, part]) => (key === 'wire' ? [] : [[key, strip(part)]])),
  );
};

/** A copy of a value without any `wire`: the same meaning, to be written in the default way. */
export const withoutWire = <A>(value: A): A => strip(value) as A;
