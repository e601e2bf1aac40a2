import type { Plain } from './values.js';

const isRecord = (value: unknown): value is Plain =>
  typeof value === 'object' &&
  value !== null &&
  [Object.prototype, null].includes(Object.getPrototypeOf(value));

const fieldsOf = ({ wire, ...fields }: Plain): Plain => fields;

/** A copy of a value without any `wire`: the same meaning, to be written in the default way. */
export const withoutWire = <A>(value: A): A => {
  // A queue in place of recursion, so that a deep or cyclic value reaches the encoder's own error.
  const copies = new Map<Plain | unknown[], Plain | unknown[]>();
  const copyOf = (part: unknown): unknown => {
    if (!Array.isArray(part) && !isRecord(part)) return part;
    if (!copies.has(part)) copies.set(part, Array.isArray(part) ? [...part] : fieldsOf(part));
    return copies.get(part);
  };
  const result = copyOf(value);
  for (const copy of copies.values()) {
    if (Array.isArray(copy)) copy.forEach((item, index) => (copy[index] = copyOf(item)));
    else for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key]);
  }
  return result as A;
};
