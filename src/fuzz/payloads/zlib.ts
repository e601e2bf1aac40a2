import { deflate } from 'pako';

/** A zlib stream. For so few bytes, most of the time would go into clearing the default buffers. */
export const compress = (bytes: Uint8Array): Uint8Array =>
  deflate(bytes, { memLevel: 1, chunkSize: 256 });
