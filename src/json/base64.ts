import type { Bytes } from '../combinators/index.js';
import { viewOf } from '../combinators/internal.js';

// A multiple of 3, so that only the last piece is padded.
const PIECE = 3 * 4096;

/** Bytes as standard, padded base64. */
export const toBase64 = (payload: Bytes): string => {
  const bytes = viewOf(payload);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE) {
    const codes = bytes.subarray(start, start + PIECE);
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, codes)));
  }
  return pieces.join('');
};

/** The bytes of a base64 text, in which white space and padding are optional; else `undefined`. */
export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> | undefined => {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
};
