// The least baseline JPEG: one grey block, whose tables have one code each.

const START = [0xff, 0xd8];
const END = [0xff, 0xd9];

const segment = (marker: number, body: readonly number[]): readonly number[] => [
  0xff,
  marker,
  0,
  body.length + 2,
  ...body,
];

const repeat = (byte: number, times: number): readonly number[] => new Array(times).fill(byte);

/** A Huffman table whose only code, a 0 bit, means "no difference" or "end of block". */
const huffmanTable = (target: number): readonly number[] =>
  segment(0xc4, [target, 1, ...repeat(0, 15), 0]);

const TABLES = [
  ...segment(0xdb, [0, ...repeat(1, 64)]),
  ...huffmanTable(0x00),
  ...huffmanTable(0x10),
];

const picture = (width: number, height: number): readonly number[] => [
  ...segment(0xc0, [8, 0, height, 0, width, 1, 1, 0x11, 0]),
  ...segment(0xda, [1, 1, 0, 0, 63, 0]),
  0b0011_1111,
];

/** The greatest width and height of these images. */
export const JPEG_SIDE = 8;

/** The tables alone. */
export const jpegTables = (): Uint8Array => Uint8Array.from([...START, ...TABLES, ...END]);

/** A grey image, with its tables or without. */
export const jpegImage = (width: number, height: number, withTables: boolean): Uint8Array =>
  Uint8Array.from([...START, ...(withTables ? TABLES : []), ...picture(width, height), ...END]);
