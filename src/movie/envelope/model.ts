import type { Bytes } from '../../combinators/index.js';

/** How a file's body is stored: as it is (FWS), with zlib (CWS) or with LZMA (ZWS). */
export type Compression = 'none' | 'zlib' | 'lzma';

/** The first version that has each compression. */
export const COMPRESSED_SINCE: Readonly<Record<Compression, number>> = {
  none: 0,
  zlib: 6,
  lzma: 13,
};

/** A number that a file states wrongly. It is written back while the truth is still `actual`. */
export interface Misstated {
  readonly declared: number;
  readonly actual: number;
}

/** Where a file's header and compressed stream depart from what is written by default. */
export interface EnvelopeWire {
  /** The header's length of the whole inflated file. */
  readonly fileLength?: Misstated;
  /** The zlib level, 0 to 9. The default is 6. */
  readonly zlibLevel?: number;
  /** The zlib window, as a power of two from 9 to 15. The default is 15. */
  readonly zlibWindowBits?: number;
  /** The Adler-32 that closes a zlib stream. */
  readonly zlibChecksum?: Misstated;
  /** The LZMA dictionary size in bytes. The default is 2 MiB. */
  readonly lzmaDictionarySize?: number;
  /** The header's length of the LZMA stream. */
  readonly lzmaPackedLength?: Misstated;
  /** The length of a stream that was cut short. */
  readonly cutStreamLength?: number;
  /** The Adler-32 of that stream. The cut is made again only if it leaves the same bytes. */
  readonly cutStreamChecksum?: number;
  /** Where in the file a damaged stream stopped inflating. It is written again as a sound one. */
  readonly streamDamagedAt?: number;
  /** The bytes that follow the compressed stream. */
  readonly afterStream?: Bytes;
}

/** A file with its 8-byte header read and its compression undone. */
export interface Envelope {
  readonly version: number;
  readonly compression: Compression;
  /** Whether the signature is Scaleform's GFX or CFX. */
  readonly scaleform: boolean;
  /** From the stage rectangle on. A view: of the input itself, when that is not compressed. */
  readonly body: Uint8Array;
  readonly wire?: EnvelopeWire;
}

/** The signature, the version and the file's length. */
export const HEADER_LENGTH = 8;
