import { firstDifference } from '../../../src/cli/round-trip.js';
import { decodeMovie, encodeMovie } from '../../../src/index.js';
import { mapWatched } from './watchdog.js';

const TIME_LIMIT_MS = 20_000;

const judge = (file) => {
  const decoded = decodeMovie(file);
  if (decoded._tag === 'Left') {
    // An exception that was caught and dressed up as an error is still a fault.
    const { kind, message } = decoded.left;
    return kind === 'description' ? { breach: `decoding gives ${message}` } : { decodes: false };
  }
  const encoded = encodeMovie(structuredClone(decoded.right));
  if (encoded._tag === 'Left') return { breach: `encoding gives ${encoded.left.message}` };
  const offset = firstDifference(file, encoded.right);
  return offset === undefined ? { decodes: true } : { breach: `differs from byte ${offset}` };
};

/** Whether each file decodes, or else how it makes the library throw, hang or lose a byte. */
export const tryOn = (files, timeout = TIME_LIMIT_MS) =>
  mapWatched(files, timeout, judge).map((result) => {
    if (result.hung) return { breach: 'hangs' };
    return 'thrown' in result ? { breach: `throws ${result.thrown}` } : result;
  });
