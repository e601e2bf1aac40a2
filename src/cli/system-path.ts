// A name on Linux is any bytes. One that is not UTF-8 is carried in a string with a lone surrogate,
// U+DC80 to U+DCFF, for each byte above 127.
import { isUtf8 } from 'node:buffer';

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** The string for a name in a folder. */
export const nameFromSystem = (name: Buffer): string =>
  isUtf8(name)
    ? name.toString()
    : String.fromCharCode(...Array.from(name, (byte) => (byte < 0x80 ? byte : ESCAPE_BASE + byte)));

/** What to give `node:fs` for a path that may hold such names. */
export const systemPath = (path: string): string | Buffer =>
  process.platform === 'win32' || !ESCAPED_BYTE.test(path)
    ? path
    : Buffer.concat(
        path
          .split(ESCAPED_BYTE)
          .map((part, index) =>
            index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE),
          ),
      );
