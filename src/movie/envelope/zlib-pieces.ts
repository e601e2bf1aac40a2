import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  ZStream,
} from 'pako';
import type { StreamFault } from './damage.js';
import { MOST_WINDOW_BITS } from './zlib.js';

const PIECE_LENGTH = 0x10000;

/** Inflates a zlib stream as it arrives, and holds only its window. */
export class ZlibPieces {
  /** What is wrong with the stream if no more of it comes. */
  fault: StreamFault | undefined = 'cut';
  /** How many bytes it has given. */
  length = 0;
  private readonly stream = new ZStream();

  /** `end` is how far into the file it has read. */
  constructor(public end: number) {
    zlibInflateInit2(this.stream, MOST_WINDOW_BITS);
  }

  /** Whether it has met the stream's end, or something that it cannot pass. */
  get hasEnded(): boolean {
    return this.fault !== 'cut';
  }

  /** Gives all that the next bytes of the stream inflate to. */
  *inflate(input: Uint8Array): Generator<Uint8Array> {
    const { stream } = this;
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    for (let isFull = true; isFull && !this.hasEnded;) {
      if (stream.avail_out === 0) {
        const output = new Uint8Array(PIECE_LENGTH);
        Object.assign(stream, { output, next_out: 0, avail_out: PIECE_LENGTH });
      }
      const { next_in: from, next_out: to } = stream;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status === Z_STREAM_END) this.fault = undefined;
      else if (status !== Z_OK && status !== Z_BUF_ERROR)
        this.fault = stream.msg === 'incorrect data check' ? 'checksum' : 'damaged';
      this.end += stream.next_in - from;
      this.length += stream.next_out - to;
      isFull = stream.avail_out === 0;
      if (stream.next_out > to) yield stream.output.subarray(to, stream.next_out);
    }
  }
}
