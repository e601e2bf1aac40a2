// What the two decompressors share: their bounds, their buffer and their result.
import type { Either } from 'fp-ts/lib/Either.js';
import type { DecodeError } from '../../combinators/index.js';
import { codecError, counted, left, right } from '../../combinators/internal.js';
import type { EnvelopeWire } from './model.js';

/** How much to inflate. */
export interface Bounds {
  /** Inflating stops once there is more than this. */
  readonly maxBytes: number;
  /** What the file says it inflates to. It is never trusted. */
  readonly declaredBytes: number;
}

/** What came out of a compressed stream. */
export interface Inflation {
  readonly data: Uint8Array<ArrayBuffer>;
  /** Why it stopped: at the stream's end, the input's end, an impossible code, or `maxBytes`. */
  readonly ending: 'whole' | 'cut' | 'damaged' | 'overflow';
  /** The position in the input at which it stopped. */
  readonly end: number;
  readonly wire?: EnvelopeWire;
}

/** An inflation that stopped before its first byte. */
export const nothingInflated = (ending: 'cut' | 'damaged', end: number): Inflation => ({
  data: new Uint8Array(0),
  ending,
  end,
});

const GROWTH = 8;
const LEAST_CAPACITY = 1024;

/** The most that is ever inflated. It keeps every position a signed 32-bit integer. */
export const MOST_CAPACITY = 0x7fff_0000;

/**
 * A larger buffer that starts with `full`, or nothing once that is past the bounds or memory is out.
 *
 * Its size follows the bytes really there, by a factor of at most `GROWTH`. The declared length only
 * places the steps, so that the last one is a close fit and the earlier ones are small beside it.
 */
export const grow = (
  full: Uint8Array,
  packedBytes: number,
  { maxBytes, declaredBytes }: Bounds,
): Uint8Array<ArrayBuffer> | undefined => {
  const most = Math.min(Math.floor(maxBytes) + 1, MOST_CAPACITY);
  if (!(full.length < most)) return undefined;
  const least = Math.max(full.length + 1, Math.min(packedBytes, declaredBytes), LEAST_CAPACITY);
  let capacity = full.length > declaredBytes ? most : Math.min(declaredBytes + 1, most);
  while (capacity / GROWTH >= least) capacity = Math.ceil(capacity / GROWTH);
  try {
    const larger = new Uint8Array(capacity);
    larger.set(full);
    return larger;
  } catch {
    return undefined;
  }
};

/** The error for a stream that broke at byte `offset`, before it gave anything. */
export const noData = (ending: 'cut' | 'damaged', offset: number, format: string): DecodeError => {
  const kind = ending === 'cut' ? 'truncated' : 'invalid';
  const found = ending === 'cut' ? 'the end of the input' : 'bytes that cannot be inflated';
  return codecError({ kind, path: [], offset, expected: `${format} data`, found });
};

/** Refuses a stream that broke before it gave anything. */
export const requireData = (
  inflation: Inflation,
  format: string,
): Either<DecodeError, Inflation> => {
  const { data, ending, end } = inflation;
  return data.length > 0 || ending === 'whole' || ending === 'overflow'
    ? right(inflation)
    : left(noData(ending, end, format));
};

/** The error for a stream that gives more than `maxBytes`, or than memory holds. */
export const overLimit = (
  maxBytes: number,
  limit: string,
  offset: number,
  isOutOfMemory = false,
): DecodeError => {
  const most = counted(maxBytes, 'byte');
  return codecError(
    { kind: 'limit', path: [], offset, expected: `at most ${most}`, found: 'more' },
    isOutOfMemory
      ? `the data inflates to more than fits in memory, though ${limit} allows ${most}`
      : `the data inflates to more than ${limit} (${most})`,
  );
};

/** Refuses a stream that gave more than `maxBytes`. `limit` is the name that users know it by. */
export const requireWithin =
  (maxBytes: number, limit: string) =>
  (inflation: Inflation): Either<DecodeError, Inflation> => {
    const { data, ending, end } = inflation;
    if (ending !== 'overflow' && data.length <= maxBytes) return right(inflation);
    return left(overLimit(maxBytes, limit, end, data.length <= maxBytes));
  };
