import { isBytes, type Path } from '../../combinators/index.js';
import { isPlain, property, type Plain } from '../../combinators/internal.js';

const isContainer = (value: unknown): value is Plain | unknown[] =>
  Array.isArray(value) || (isPlain(value) && Object.getPrototypeOf(value) === Object.prototype);

/** The path of a value and of each part of it. */
export const pathsIn = (value: unknown): readonly Path[] => {
  if (!isContainer(value)) return [[]];
  const steps = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return [
    [],
    ...steps.flatMap((step) => pathsIn(property(value, step)).map((path) => [step, ...path])),
  ];
};

/** The part of a value at a path, if it has one. */
export const partAt = (value: unknown, path: Path): unknown => path.reduce(property, value);

/** A copy of a value with another part at a path. */
export const withPart = (value: unknown, [step, ...deeper]: Path, part: unknown): unknown => {
  if (step === undefined) return part;
  const inner = withPart(property(value, step), deeper, part);
  return Array.isArray(value)
    ? value.with(step as number, inner)
    : { ...(value as Plain), [step]: inner };
};

/** A value's meaning, with the `wire` that another value has in the same places. */
export const withWireOf = (donor: unknown, value: unknown): unknown => {
  if (!isContainer(value) || isBytes(value)) return value;
  if (Array.isArray(value)) {
    return value.map((item, index) => withWireOf(property(donor, index), item));
  }
  const wire = property(donor, 'wire');
  const fields = Object.entries(value)
    .filter(([key]) => key !== 'wire')
    .map(([key, part]) => [key, withWireOf(property(donor, key), part)]);
  return { ...Object.fromEntries(fields), ...(wire !== undefined && { wire }) };
};

/** One change to some bytes, at a position that wraps around. */
export interface Mutation {
  readonly kind: 'set' | 'flip' | 'insert' | 'remove' | 'cut' | 'append';
  readonly at: number;
  readonly byte: number;
}

/** A copy of some bytes with one change. */
export const mutate = (bytes: Uint8Array, { kind, at, byte }: Mutation): Uint8Array => {
  const copy = [...bytes];
  const index = at % Math.max(copy.length, 1);
  if (kind === 'set') copy[index] = byte;
  else if (kind === 'flip') copy[index] = (copy[index] ?? 0) ^ (1 << (byte % 8));
  else if (kind === 'insert') copy.splice(index, 0, byte);
  else if (kind === 'remove') copy.splice(index, 1);
  else if (kind === 'cut') copy.length = index;
  else copy.push(byte);
  return Uint8Array.from(copy);
};
