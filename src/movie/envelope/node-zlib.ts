import { constants, deflateSync, inflateSync } from 'node:zlib';
import { MOST_CAPACITY } from './inflation.js';
import type { PlatformZlib } from './platform-zlib.js';

/** What `inflateSync` gives with the option `info`, which its types leave out. */
interface InflatedWithInfo {
  readonly buffer: Uint8Array<ArrayBuffer>;
  readonly engine: { readonly bytesWritten: number };
}

/** Room is set aside for at most this many times the input, whatever length a file declares. */
const MOST_GROWTH = 32;

/** Node's zlib. */
export const platformZlib: PlatformZlib | undefined = {
  inflate: (input, { maxBytes, declaredBytes }) => {
    // With one byte to spare, the output is a single chunk and is not copied.
    const room = Math.min(declaredBytes, maxBytes, input.length * MOST_GROWTH) + 1;
    try {
      const { buffer, engine } = inflateSync(input, {
        info: true,
        chunkSize: Math.max(Math.floor(room), constants.Z_DEFAULT_CHUNK),
        maxOutputLength: Math.min(Math.floor(maxBytes), MOST_CAPACITY),
      }) as unknown as InflatedWithInfo;
      // `slice` would not copy a Buffer, so the result must not be one.
      const data = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
      return { data, used: engine.bytesWritten };
    } catch {
      return undefined;
    }
  },
  deflate: (data, level, windowBits) => deflateSync(data, { level, windowBits }),
};
