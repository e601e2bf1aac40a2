import fc from 'fast-check';

const EDGES = [0, 1, 0x3f, 0x7f, 0x80, 0xfe, 0xff];

/** Each changes a list of bytes in place, at a position and by a random number. */
const EDITS = [
  (bytes, at, n) => (bytes[at] ^= 1 << (n & 7)),
  (bytes, at, n) => (bytes[at] = n & 0xff),
  (bytes, at, n) => (bytes[at] = EDGES[n % EDGES.length]),
  (bytes, at, n) => (bytes[at] = (bytes[at] + (n & 1 ? 1 : 255)) & 0xff),
  (bytes, at, n) => bytes.fill(n & 8 ? 0xff : 0, at, at + 1 + (n & 7)),
  (bytes, at, n) => bytes.splice(at, 1 + (n & 3)),
  (bytes, at, n) => bytes.splice(at, 0, n & 0xff),
  (bytes, at, n) => {
    const from = (n >>> 4) % bytes.length;
    const run = bytes.slice(from, from + 1 + (n & 15));
    bytes.splice(at, run.length, ...run);
  },
];

const anyNumber = fc.noBias(fc.nat());

/** The files of a generator with one to four random changes to their bytes, blind to the format. */
export const mutated = (files) =>
  fc
    .tuple(
      files,
      fc.array(fc.tuple(anyNumber, anyNumber, anyNumber), { minLength: 1, maxLength: 4 }),
    )
    .map(([file, edits]) => {
      const bytes = Array.from(file);
      for (const [edit, at, n] of edits) {
        if (bytes.length > 0) EDITS[edit % EDITS.length](bytes, at % bytes.length, n);
      }
      return Uint8Array.from(bytes);
    });
