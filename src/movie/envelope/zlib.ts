import type { Either } from 'fp-ts/lib/Either.js';
import {
  Z_BUF_ERROR,
  Z_DEFAULT_STRATEGY,
  Z_FINISH,
  Z_OK,
  Z_STREAM_END,
  zlibDeflate,
  zlibDeflateInit2,
  zlibInflate,
  zlibInflateInit2,
  ZStream,
} from 'pako';
import type { Bytes, DecodeError } from '../../combinators/index.js';
import { flatMap, map, viewOf } from '../../combinators/internal.js';
import { adler32, concatenate, fieldsOf } from './bytes.js';
import {
  grow,
  nothingInflated,
  requireData,
  requireWithin,
  type Bounds,
  type Inflation,
} from './inflation.js';
import type { EnvelopeWire } from './model.js';
import { platformZlib } from './platform-zlib.js';
import { isWithin, misstated, stated } from './wire.js';

const DEFLATE_METHOD = 8;
const PRESET_DICTIONARY = 0x20;
const STORED_BLOCK = 0;
const LAST_STORED_BLOCK = 1;
const DEFAULT_LEVEL = 6;
const MEMORY_LEVEL = 8;
const LEAST_WINDOW_BITS = 9;
const CHECKSUM_LENGTH = 4;
const CHUNK_LENGTH = 0x20000;

/** The greatest window, as a power of two. */
export const MOST_WINDOW_BITS = 15;

/** The header says only "fastest", "fast", "default" or "best". These are the usual levels. */
const LEVELS = [1, 5, DEFAULT_LEVEL, 9];

const isHeader = (method: number, flags: number): boolean =>
  (method & 0x8f) === DEFLATE_METHOD &&
  (flags & PRESET_DICTIONARY) === 0 &&
  ((method << 8) | flags) % 31 === 0;

/** Level 1 stores what it cannot compress too, but in blocks of about 16 KiB. */
const startsAsLevelZero = ([block, , lengthHigh = 0]: Uint8Array): boolean =>
  block === LAST_STORED_BLOCK || (block === STORED_BLOCK && lengthHigh >= 0x7f);

const settingsOf = (method: number, flags: number, stored: boolean): EnvelopeWire => {
  const level = stored && flags >> 6 === 0 ? 0 : LEVELS[flags >> 6];
  const windowBits = Math.max((method >> 4) + 8, LEAST_WINDOW_BITS);
  return {
    zlibLevel: level === DEFAULT_LEVEL ? undefined : level,
    zlibWindowBits: windowBits === MOST_WINDOW_BITS ? undefined : windowBits,
  };
};

/** Inflates bare deflate blocks. pako's own wrappers drop the output of a stream that ends badly. */
const inflateBlocks = (input: Uint8Array, start: number, bounds: Bounds): Inflation => {
  const stream = new ZStream();
  zlibInflateInit2(stream, -MOST_WINDOW_BITS);
  stream.input = input;
  stream.next_in = start;
  stream.avail_in = input.length - start;
  stream.output = new Uint8Array(0);
  const stop = (ending: Inflation['ending']): Inflation => ({
    data: stream.output.subarray(0, stream.next_out),
    ending,
    end: stream.next_in,
  });
  while (stream.avail_out === 0) {
    const larger = grow(stream.output, input.length, bounds);
    if (larger === undefined) return stop('overflow');
    stream.output = larger;
    stream.avail_out = larger.length - stream.next_out;
    const status = zlibInflate(stream, Z_FINISH);
    if (status === Z_STREAM_END) return stop('whole');
    if (status !== Z_OK && status !== Z_BUF_ERROR) return stop('damaged');
  }
  return stop('cut');
};

/** Inflates as much as can be had of the zlib stream at `start`. */
export const readZlib = (input: Uint8Array, start: number, bounds: Bounds): Inflation => {
  const [method, flags] = input.subarray(start, start + 2);
  if (method === undefined || flags === undefined) return nothingInflated('cut', input.length);
  if (!isHeader(method, flags)) return nothingInflated('damaged', start);

  const wire = settingsOf(method, flags, startsAsLevelZero(input.subarray(start + 2)));
  const sound = platformZlib?.inflate(input.subarray(start), bounds);
  if (sound) return { data: sound.data, ending: 'whole', end: start + sound.used, wire };

  const blocks = inflateBlocks(input, start + 2, bounds);
  const { data, end } = blocks;
  if (blocks.ending !== 'whole') return { ...blocks, wire };
  if (end + CHECKSUM_LENGTH > input.length) return { data, ending: 'cut', end: input.length, wire };
  const zlibChecksum = misstated(fieldsOf(input).getUint32(end), adler32(data));
  return { ...blocks, end: end + CHECKSUM_LENGTH, wire: { ...wire, zlibChecksum } };
};

/**
 * Deflates as classic zlib does. The last piece holds the whole checksum. The body is overwritten:
 * the stream takes the place of what has been read, so that a large movie is not held twice.
 */
const deflateInPlace = (body: Uint8Array, level: number, windowBits: number): Uint8Array[] => {
  const stream = new ZStream();
  // The last argument picks classic zlib's hash, with which most real streams were made.
  zlibDeflateInit2(
    stream,
    level,
    DEFLATE_METHOD,
    windowBits,
    MEMORY_LEVEL,
    Z_DEFAULT_STRATEGY,
    true,
  );
  stream.input = body;
  stream.avail_in = body.length;
  stream.output = new Uint8Array(Math.min(body.length + 64, CHUNK_LENGTH));

  const waiting: Uint8Array[] = [];
  let moved = 0;
  for (let status: number = Z_OK; status === Z_OK;) {
    if (waiting.length > 0) stream.output = new Uint8Array(stream.output.length);
    stream.next_out = 0;
    stream.avail_out = stream.output.length;
    status = zlibDeflate(stream, Z_FINISH);
    waiting.push(stream.output.subarray(0, stream.next_out));
    while (waiting[0] !== undefined && moved + waiting[0].length <= stream.next_in) {
      body.set(waiting[0], moved);
      moved += waiting.shift()!.length;
    }
  }
  // The checksum may straddle two pieces, so the last few are joined.
  const split = Math.max(moved - CHECKSUM_LENGTH, 0);
  return [body.subarray(0, split), concatenate([body.subarray(split, moved), ...waiting])];
};

/** Deflates `body`, which may be overwritten, into pieces of a zlib stream. */
export const writeZlib = (
  body: Uint8Array,
  wire: EnvelopeWire,
  fast = false,
): readonly Uint8Array[] => {
  const { zlibLevel, zlibWindowBits } = wire;
  const level = isWithin(zlibLevel, 0, 9) ? zlibLevel : DEFAULT_LEVEL;
  const windowBits = isWithin(zlibWindowBits, LEAST_WINDOW_BITS, MOST_WINDOW_BITS)
    ? zlibWindowBits
    : MOST_WINDOW_BITS;
  // Level 0 only copies, and is known again by the size of classic zlib's blocks.
  const pieces =
    fast && platformZlib && level > 0
      ? [platformZlib.deflate(body, level, windowBits)]
      : deflateInPlace(body, level, windowBits);
  const checksum = fieldsOf(pieces.at(-1)!.subarray(-CHECKSUM_LENGTH));
  checksum.setUint32(0, stated(wire.zlibChecksum, checksum.getUint32(0)));
  return pieces;
};

/**
 * Inflates a zlib stream to at most `maxBytes`. Like the player, it ignores the checksum and gives
 * what came out of a stream that ends badly: check the length.
 */
export const inflate = (
  bytes: Bytes,
  maxBytes: number,
): Either<DecodeError, Uint8Array<ArrayBuffer>> => {
  const inflation = readZlib(viewOf(bytes), 0, { maxBytes, declaredBytes: maxBytes });
  const usable = flatMap(requireData(inflation, 'zlib'), requireWithin(maxBytes, 'the limit'));
  return map(usable, ({ data }) => data.slice());
};

/** Compresses bytes into a zlib stream. */
export const deflate = (bytes: Bytes): Uint8Array<ArrayBuffer> =>
  concatenate(writeZlib(viewOf(bytes).slice(), {}));
