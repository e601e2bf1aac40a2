import type { Bytes } from '../../../combinators/index.js';
import { deflate } from '../../../movie/envelope/zlib.js';
import type { DefineBitsLossless, DefineBitsLossless2 } from '../../../tags/bitmaps.js';
import { refusal, wholeInRange } from '../refusal.js';

/** An image as a canvas holds it: rows from the top, of red, green, blue and straight alpha. */
export interface RgbaPixels<Data extends Bytes | Uint8ClampedArray = Bytes | Uint8ClampedArray> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
}

const PALETTE_SIZE = 256;

/** Refuses a size that no bitmap tag holds, or that passes the limit. Call it before allocating. */
export const checkSize = (width: number, height: number, maxPixels: number): void => {
  wholeInRange('a width', width, 1, 0xffff);
  wholeInRange('a height', height, 1, 0xffff);
  if (width * height <= maxPixels) return;
  throw refusal('limit', `at most ${maxPixels} pixels (maxPixels)`, `${width} by ${height}`);
};

const premultipliedArgb = ({ data }: RgbaPixels): Uint8Array => {
  const argb = new Uint8Array(data.length);
  for (let start = 0; start < data.length; start += 4) {
    const alpha = data[start + 3]!;
    argb[start] = alpha;
    for (let channel = 0; channel < 3; channel++) {
      argb[start + 1 + channel] = Math.round((data[start + channel]! * alpha) / 255);
    }
  }
  return argb;
};

const isOpaque = (argb: Uint8Array): boolean => {
  for (let start = 0; start < argb.length; start += 4) if (argb[start] !== 255) return false;
  return true;
};

/** A palette and then padded rows of indexes, unless there are too many colours. */
const indexed = (
  argb: Uint8Array,
  { width, height }: RgbaPixels,
  entrySize: number,
): { data: Uint8Array; lastIndex: number } | undefined => {
  const colors = new Int32Array(argb.buffer);
  const indexes = new Map<number, number>();
  const palette: number[] = [];
  const rowLength = Math.ceil(width / 4) * 4;
  const rows = new Uint8Array(rowLength * height);
  for (let pixel = 0; pixel < colors.length; pixel++) {
    const color = colors[pixel]!;
    if (!indexes.has(color)) {
      if (indexes.size === PALETTE_SIZE) return undefined;
      indexes.set(color, indexes.size);
      const [alpha, ...rgb] = argb.subarray(pixel * 4, pixel * 4 + 4);
      palette.push(...[...rgb, alpha!].slice(0, entrySize));
    }
    rows[Math.floor(pixel / width) * rowLength + (pixel % width)] = indexes.get(color)!;
  }
  const data = new Uint8Array(palette.length + rows.length);
  data.set(palette);
  data.set(rows, palette.length);
  return { data, lastIndex: indexes.size - 1 };
};

/** Stores pixels with alpha only if they use it, and with a palette if that is smaller. */
export const losslessTag = (
  pixels: RgbaPixels,
  id: number,
): DefineBitsLossless | DefineBitsLossless2 => {
  const { width, height } = pixels;
  const argb = premultipliedArgb(pixels);
  const opaque = isOpaque(argb);
  const type = opaque ? 'DefineBitsLossless' : 'DefineBitsLossless2';
  const mapped = indexed(argb, pixels, opaque ? 3 : 4);
  if (mapped === undefined || mapped.data.length >= argb.length) {
    return { type, id, format: 'rgb32', width, height, data: deflate(argb) };
  }
  const { lastIndex, data } = mapped;
  return { type, id, format: 'indexed', width, height, lastIndex, data: deflate(data) };
};

/** The sample at `index` in a row of samples of 1, 2, 4 or 8 bits, the first in the high bits. */
export const packedSample = (row: ArrayLike<number>, index: number, depth: number): number =>
  (row[(index * depth) >> 3]! >> (8 - depth - ((index * depth) & 7))) & ((1 << depth) - 1);
