// Opens a file that arrives in chunks, and gives its body piece by piece.
import type { Either } from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type DecodeError } from '../../combinators/index.js';
import { codecError, left, map, right, summarize, viewOf } from '../../combinators/internal.js';
import { concatenate } from './bytes.js';
import { streamError, streamFault } from './damage.js';
import { noData, overLimit } from './inflation.js';
import { HEADER_LENGTH, type Envelope } from './model.js';
import { openEnvelope } from './open.js';
import { readSignature } from './signature.js';
import { ZlibPieces } from './zlib-pieces.js';

/** The bytes of a file, in chunks of any size: an iterable, an async one, or a web `ReadableStream`. */
export type ByteSource =
  | Iterable<Bytes>
  | AsyncIterable<Bytes>
  | {
      /** Starts reading, as on a web `ReadableStream`. */
      getReader(): {
        /** Gives the next chunk. */
        read(): Promise<{
          /** There are no more chunks. */
          readonly done: boolean;
          /** The chunk's bytes. */
          readonly value?: Bytes | undefined;
        }>;
        /** Gives up the rest of the stream. */
        cancel(): Promise<void>;
      };
    };

/** The next bytes of a body. */
export interface Arrival {
  /** What the file's first 8 bytes say. */
  readonly start: Omit<Envelope, 'body' | 'wire'>;
  readonly piece: Uint8Array;
  readonly isLast: boolean;
  /** With the last piece: what was wrong with the compressed stream, if anything. */
  readonly damage?: DecodeError | undefined;
}

type Arrived = Either<DecodeError, Arrival>;

const NO_BYTES = new Uint8Array(0);

/** Gives each chunk, then nothing for the end. What is no source of chunks is given as one chunk. */
async function* chunksOf(source: ByteSource): AsyncGenerator<{ chunk: unknown } | undefined> {
  const object = Object(source);
  if ('getReader' in object) {
    // Not every browser can iterate over its own streams.
    const reader = object.getReader();
    try {
      for (let next; !(next = await reader.read()).done;) yield { chunk: next.value };
    } finally {
      await reader.cancel();
    }
  } else if (!isBytes(source) && (Symbol.asyncIterator in object || Symbol.iterator in object))
    for await (const chunk of object) yield { chunk };
  else yield { chunk: source };
  yield undefined;
}

function* inflated(
  start: Arrival['start'],
  zlib: ZlibPieces,
  chunk: Uint8Array | undefined,
  maxBytes: number,
): Generator<Arrived> {
  for (const piece of zlib.inflate(chunk ?? NO_BYTES)) {
    if (zlib.length > maxBytes)
      return yield left(overLimit(maxBytes, 'maxInflatedBytes', zlib.end));
    yield right({ start, piece, isLast: false });
  }
  if (chunk && !zlib.hasEnded) return;
  const { length, fault, end } = zlib;
  if (length === 0 && (fault === 'cut' || fault === 'damaged'))
    return yield left(noData(fault, end, 'zlib'));
  const damage = fault && streamFault(fault, end, length);
  yield right({ start, piece: NO_BYTES, isLast: true, damage });
}

const opened = (file: Uint8Array, maxBytes: number): Arrived =>
  map(openEnvelope(file, maxBytes), ({ body, wire, ...start }) => ({
    start,
    piece: body,
    isLast: true,
    damage: streamError(wire, body.length),
  }));

/** Gives the body of a file as it arrives. It ends with the last piece or with an error. */
export async function* openArriving(source: ByteSource, maxBytes: number): AsyncGenerator<Arrived> {
  const waiting: Uint8Array[] = [];
  let start: Arrival['start'] | undefined;
  let zlib: ZlibPieces | undefined;
  for await (const next of chunksOf(source)) {
    if (next && !isBytes(next.chunk)) {
      const [expected, found] = ['chunks that are Uint8Arrays', summarize(next.chunk)];
      return yield left(codecError({ kind: 'invalid', path: [], offset: 0, expected, found }));
    }
    // A source may fill the same buffer again.
    let chunk = next && viewOf(next.chunk as Bytes).slice();
    if (!start) {
      const file = concatenate([...waiting.splice(0), chunk ?? NO_BYTES]);
      waiting.push(file);
      if (chunk && file.length < HEADER_LENGTH) continue;
      const flavour = readSignature(file);
      if (flavour._tag === 'Left') return yield flavour;
      start = { version: file[3]!, ...flavour.right };
      waiting[0] = file.subarray(0, HEADER_LENGTH);
      chunk = file.subarray(HEADER_LENGTH);
    }
    if (start.compression === 'none')
      yield right({ start, piece: chunk ?? NO_BYTES, isLast: !chunk });
    else if (start.compression === 'zlib') {
      yield* inflated(start, (zlib ??= new ZlibPieces(HEADER_LENGTH)), chunk, maxBytes);
      if (zlib.hasEnded || zlib.length > maxBytes) return;
    }
    // LZMA may refer back to anything that it has given, so its body has to be held whole.
    else if (chunk) waiting.push(chunk);
    else yield opened(concatenate(waiting), maxBytes);
  }
}
