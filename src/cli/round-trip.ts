import { decodeMovie, encodeMovie } from '../movie/codec.js';
import { HEADER_LENGTH, openEnvelope } from '../movie/envelope/index.js';
import type { DecodeOptions, Movie } from '../movie/model.js';
import { messageOf } from './errors.js';

/** What became of a file that was decoded and encoded again. */
export type RoundTrip =
  /** `identical` says that the compressed stream is the same too. */
  | { readonly outcome: 'exact'; readonly movie: Movie; readonly identical: boolean }
  | { readonly outcome: 'differing'; readonly movie: Movie; readonly reason: string }
  | { readonly outcome: 'unreadable'; readonly reason: string };

/** A file's header and inflated body. */
const inflated = (file: Uint8Array): Uint8Array => {
  const opened = openEnvelope(file, Number.MAX_SAFE_INTEGER);
  if (opened._tag === 'Left') return file;
  return Buffer.concat([file.subarray(0, HEADER_LENGTH), opened.right.body]);
};

/** The first offset at which two files differ, in their headers and inflated bodies. */
export const firstDifference = (first: Uint8Array, second: Uint8Array): number | undefined => {
  const [a, b] = [inflated(first), inflated(second)];
  if (Buffer.compare(a, b) === 0) return undefined;
  let offset = 0;
  while (a[offset] === b[offset]) offset++;
  return offset;
};

/** Decodes a file, encodes the movie and compares the result with the file. */
export const roundTrip = (file: Uint8Array, options: DecodeOptions): RoundTrip => {
  const decoded = decodeMovie(file, options);
  if (decoded._tag === 'Left') return { outcome: 'unreadable', reason: messageOf(decoded.left) };
  const movie = decoded.right;
  const encoded = encodeMovie(movie, options);
  if (encoded._tag === 'Left') {
    return { outcome: 'differing', movie, reason: `cannot be encoded: ${messageOf(encoded.left)}` };
  }
  const identical = Buffer.compare(file, encoded.right) === 0;
  const offset = identical ? undefined : firstDifference(file, encoded.right);
  if (offset === undefined) return { outcome: 'exact', movie, identical };
  return {
    outcome: 'differing',
    movie,
    reason: `differs from byte ${offset} of the inflated file`,
  };
};
