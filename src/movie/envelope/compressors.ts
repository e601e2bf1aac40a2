import type { Bounds, Inflation } from './inflation.js';
import { readLzma, writeLzma } from './lzma/index.js';
import type { Compression, EnvelopeWire } from './model.js';
import { readZlib, writeZlib } from './zlib.js';

/** One way of compressing what follows a file's header. */
export interface Compressor {
  readonly name: string;
  read(input: Uint8Array, start: number, bounds: Bounds): Inflation;
  /** The compressed bytes, in pieces. `body` may be overwritten. `fast` is `fastCompression`. */
  write(body: Uint8Array, wire: EnvelopeWire, fast: boolean): readonly Uint8Array[];
}

/** The compressor of each compression. */
export const COMPRESSORS: Readonly<Record<Exclude<Compression, 'none'>, Compressor>> = {
  zlib: { name: 'zlib', read: readZlib, write: writeZlib },
  lzma: { name: 'LZMA', read: readLzma, write: writeLzma },
};
