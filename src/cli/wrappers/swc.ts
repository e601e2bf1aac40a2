import { unzipSync, zipSync, type Unzipped } from 'fflate';
import { explain } from '../errors.js';
import { digestOf } from '../manifest.js';
import type { Wrapper } from './model.js';

const LIBRARY = 'library.swf';
const CATALOG = 'catalog.xml';
// The earliest that ZIP can hold in any time zone, so that the same input gives the same output.
const FIXED_TIME = new Date(1980, 0, 2);

/** fflate allocates the size that an entry declares, and inflates no further. */
const unzip = (file: Buffer, wanted: (name: string) => boolean, maxBytes: number): Unzipped => {
  let total = 0;
  try {
    return unzipSync(file, {
      filter: ({ name, size, originalSize }) => {
        if (!wanted(name)) return false;
        total += Math.max(size, originalSize);
        if (total <= maxBytes) return true;
        throw new Error(`it holds over ${maxBytes} bytes (raise it with --max-inflated-bytes)`);
      },
    });
  } catch (thrown) {
    throw new Error(`the ZIP archive cannot be read: ${explain(thrown)}`, { cause: thrown });
  }
};

/** A catalog may hold the digest of its library, by which a player checks a shared one. */
const withDigestOf = (catalog: Uint8Array, old: Uint8Array, movie: Uint8Array): Uint8Array =>
  Buffer.from(
    Buffer.from(catalog).toString('latin1').replaceAll(digestOf(old), digestOf(movie)),
    'latin1',
  );

/** Opens an SWC: a ZIP archive whose movie is `library.swf`. */
export const openSwc = (file: Buffer, maxBytes: number): Wrapper => {
  const old = unzip(file, (name) => name === LIBRARY, maxBytes)[LIBRARY];
  if (!old) throw new Error(`it is a ZIP archive, but not an SWC: it has no ${LIBRARY}`);
  return {
    kind: 'SWC',
    movie: old,
    around: (movie) => {
      const entries = unzip(file, () => true, maxBytes);
      const catalog = entries[CATALOG];
      const changed = {
        [LIBRARY]: movie,
        ...(catalog && { [CATALOG]: withDigestOf(catalog, old, movie) }),
      };
      return zipSync({ ...entries, ...changed }, { mtime: FIXED_TIME });
    },
  };
};
