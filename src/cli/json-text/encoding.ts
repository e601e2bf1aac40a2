import { isUtf8 } from 'node:buffer';
import { left, right, type Either } from 'fp-ts/lib/Either.js';

/** Why some bytes are not a JSON document. */
export interface TextError {
  readonly message: string;
}

const SAVE_AS = 'save the file as UTF-8';

/** A document starts with ASCII, so its zero bytes tell as much as a byte-order mark does. */
const encodingOf = ([a, b, c, d]: Uint8Array): string => {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'UTF-32';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'UTF-16LE';
  return (a === 0xfe && b === 0xff) || a === 0 ? 'UTF-16BE' : 'UTF-8';
};

const firstLineNotUtf8 = (bytes: Uint8Array): number => {
  for (let [line, start] = [1, 0]; ; line++) {
    const end = bytes.indexOf(0x0a, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
};

/** The text of a file in UTF-8 or UTF-16. A legacy code page is refused, since it takes a guess. */
export const decodeText = (bytes: Uint8Array): Either<TextError, string> => {
  const encoding = encodingOf(bytes);
  if (encoding === 'UTF-32') return left({ message: `this is UTF-32, or not text; ${SAVE_AS}` });
  if (encoding === 'UTF-8' && !isUtf8(bytes)) {
    return left({ message: `line ${firstLineNotUtf8(bytes)} is not valid UTF-8; ${SAVE_AS}` });
  }
  try {
    // Some tools add a byte-order mark to the one that is there.
    return right(new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, ''));
  } catch (thrown) {
    const tooLong = (thrown as NodeJS.ErrnoException).code === 'ERR_STRING_TOO_LONG';
    return left({
      message: tooLong ? 'too long for a JavaScript string' : `not valid ${encoding}; ${SAVE_AS}`,
    });
  }
};
