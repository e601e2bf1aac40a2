import type { Bounds } from './inflation.js';

/** A zlib that the platform has built in. It is several times as fast as pako. */
export interface PlatformZlib {
  /**
   * Inflates the stream at the start of `input`, and tells how many bytes the stream took. It gives
   * nothing unless the stream is whole, has the right checksum and holds at most `maxBytes`.
   */
  inflate(
    input: Uint8Array,
    bounds: Bounds,
  ): { readonly data: Uint8Array<ArrayBuffer>; readonly used: number } | undefined;
  /** Makes a stream, whose bytes may differ from those that classic zlib makes. */
  deflate(data: Uint8Array, level: number, windowBits: number): Uint8Array;
}

/** Browsers have none that can be called without waiting. The build for Node has node-zlib.ts here. */
export const platformZlib: PlatformZlib | undefined = undefined;
