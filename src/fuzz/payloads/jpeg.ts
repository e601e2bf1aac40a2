// Baseline JPEG. The coefficients are drawn, not computed from pixels, and all images share one
// small set of tables, as those of DefineBits must.
import type { Draws } from '../draws/draws.js';
import { BitPacker } from './bit-packer.js';
import { drawPattern, type Pattern } from './pattern.js';

/** A JPEG file and its size in pixels. */
export interface JpegImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

const BLOCK_SIDE = 8;
const LONGEST_SIDE = 3 * BLOCK_SIDE;
const QUANTUM = 32;

// Each symbol's code is its index, in three bits.
const CODE_WIDTH = 3;
/** The width of a difference between the means of two blocks. */
const DC_SYMBOLS = [0, 1, 2, 3, 4, 5, 6];
/** The end of a block; then a run of zeros, and the width of the coefficient after it. */
const AC_SYMBOLS = [0x00, 0x01, 0x02, 0x11, 0x12, 0x21, 0x22];

/** How many blocks each component has across, and down, a unit: grey, 4:4:4 and 4:2:0. */
const SAMPLINGS = [[1], [1, 1, 1], [2, 1, 1]];

const segment = (marker: number, body: readonly number[]): readonly number[] => [
  0xff,
  marker,
  0,
  body.length + 2,
  ...body,
];

const huffmanTable = (target: number, symbols: readonly number[]): readonly number[] => {
  const counts = new Array<number>(16).fill(0).with(CODE_WIDTH - 1, symbols.length);
  return segment(0xc4, [target, ...counts, ...symbols]);
};

const START = [0xff, 0xd8];
const END = [0xff, 0xd9];
// Version 1.1, square pixels, no thumbnail.
const JFIF = segment(0xe0, [0x4a, 0x46, 0x49, 0x46, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0]);
const TABLES = [
  ...segment(0xdb, [0, ...new Array<number>(64).fill(QUANTUM)]),
  ...huffmanTable(0x00, DC_SYMBOLS),
  ...huffmanTable(0x10, AC_SYMBOLS),
];

/** Adds a block, given the mean of the one before it, and returns its own. */
const putBlock = (bits: BitPacker, pattern: Pattern, lastMean: number): number => {
  // Five bits with a sign, which leaves room for the detail.
  const mean = (pattern() << 27) >> 27;
  const difference = mean - lastMean;
  const width = 32 - Math.clz32(Math.abs(difference));
  bits.put(CODE_WIDTH, width).put(width, difference < 0 ? difference - 1 : difference);
  for (let left = pattern() % 4; left > 0; left--) {
    const code = 1 + (pattern() % (AC_SYMBOLS.length - 1));
    bits.put(CODE_WIDTH, code).put(AC_SYMBOLS[code]! & 0xf, pattern());
  }
  bits.put(CODE_WIDTH, 0);
  return mean;
};

const scan = (units: number, sampling: readonly number[], pattern: Pattern): readonly number[] => {
  const bits = new BitPacker();
  const means = sampling.map(() => 0);
  for (let unit = 0; unit < units; unit++) {
    sampling.forEach((side, component) => {
      for (let block = 0; block < side * side; block++) {
        means[component] = putBlock(bits, pattern, means[component]!);
      }
    });
  }
  bits.put(-bits.length & 7, 0xff);
  // A zero tells data from a marker.
  return bits.bytes.flatMap((byte) => (byte === 0xff ? [byte, 0] : byte));
};

/** The tables alone, for JPEGTables. */
export const jpegTables = (): Uint8Array => Uint8Array.from([...START, ...TABLES, ...END]);

/** A JFIF image, with its tables or without. It shrinks to one grey pixel. */
export const drawJpeg = (draws: Draws, withTables: boolean): JpegImage => {
  const [width, height] = [draws.uniform(1, LONGEST_SIDE), draws.uniform(1, LONGEST_SIDE)];
  const sampling = draws.oneOf(SAMPLINGS);
  const unitSide = BLOCK_SIDE * sampling[0]!;
  const units = Math.ceil(width / unitSide) * Math.ceil(height / unitSide);
  const components = sampling.flatMap((side, index) => [index + 1, side * 0x11, 0]);
  const selectors = sampling.flatMap((_, index) => [index + 1, 0]);
  const data = START.concat(
    JFIF,
    withTables ? TABLES : [],
    segment(0xc0, [8, 0, height, 0, width, sampling.length, ...components]),
    segment(0xda, [sampling.length, ...selectors, 0, 63, 0]),
    scan(units, sampling, drawPattern(draws)),
    END,
  );
  return { width, height, data: Uint8Array.from(data) };
};
