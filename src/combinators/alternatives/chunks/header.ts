import type { Reader } from '../../runtime/reader.js';

/** The low six bits of a header's first word, all set: a 32-bit length follows. */
export const LONG = 0x3f;

/** The greatest code that fits the other ten bits. */
export const MAX_CODE = 0x3ff;

/** The sizes of the two forms of header. */
export const SHORT_SIZE = 2;
/** The size of the long form. */
export const LONG_SIZE = 6;

/** Whether a whole header is next. */
export const hasHeader = ({ pos, end, bytes }: Reader): boolean =>
  pos + SHORT_SIZE <= end && ((bytes[pos]! & LONG) !== LONG || pos + LONG_SIZE <= end);

/** Reads a header's first word. */
export const readWord = (reader: Reader): number => reader.view.getUint16(reader.take(2), true);

/** Reads the length of a long header. */
export const readLongLength = (reader: Reader): number =>
  reader.view.getUint32(reader.take(4), true);
