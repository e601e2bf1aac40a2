/** The members of a `Uint8Array` that cannot change it. */
export interface ReadonlyBytes extends Iterable<number> {
  readonly [index: number]: number;
  /** The number of bytes. */
  readonly length: number;
  /** The number of bytes. */
  readonly byteLength: number;
  /** The byte at an index, counted from the end if it is negative. */
  at(index: number): number | undefined;
  /** A copy, which is yours to change or to hand to `Blob`. */
  slice(start?: number, end?: number): Uint8Array<ArrayBuffer>;
}

/**
 * A payload: a `Uint8Array` whose type makes a write a compile error.
 *
 * The second member exists only as a type. immer's `Draft` strips `readonly` from everything but a
 * few built-ins, so it keeps the write an error inside `produce` too.
 */
export type Bytes = ReadonlyBytes | (ReadonlyBytes & WeakSet<never>);

/** Tells a payload from any other value, such as a list of actions. */
export const isBytes = (value: unknown): value is Bytes =>
  typeof value === 'object' &&
  (value instanceof Uint8Array ||
    // An array from another realm fails `instanceof`.
    (ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]'));

/** A plain view of a payload, for reading without a copy. Its `slice` copies, unlike a Buffer's. */
export const viewOf = (bytes: Bytes): Uint8Array => {
  const { buffer, byteOffset, length } = bytes as Uint8Array;
  return length === 0 ? new Uint8Array(0) : new Uint8Array(buffer, byteOffset, length);
};

/** Whether two payloads hold the same bytes. */
export const sameBytes = (a: Bytes, b: Bytes): boolean => {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
};
