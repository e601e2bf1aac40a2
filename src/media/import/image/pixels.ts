import type { Bytes } from '../../../combinators/index.js';
import { deflate } from '../../../movie/envelope/zlib.js';
import type { DefineBitsLossless, DefineBitsLossless2 } from '../../../tags/bitmaps.js';
import { refusal, wholeInRange } from '../refusal.js';

/** An image as a canvas holds it: rows from the top, of red, green, blue and straight alpha. */
export interface RgbaPixels<Data extends Bytes | Uint8ClampedArray = Bytes | Uint8ClampedArray> {
  /** The width, in pixels. */
  readonly width: number;
  /** The height, in pixels. */
  readonly height: number;
  /** Four bytes for each pixel. The colours are not multiplied by alpha. */
  readonly data: Data;
}

/** The size of an image, in pixels. */
export type Size = Pick<RgbaPixels, 'width' | 'height'>;

/** Pixels in a buffer that the caller does not hold. */
export type OwnPixels = RgbaPixels<Uint8Array<ArrayBuffer>>;

/** What reading an image file gives. */
export interface DecodedImage<Pixels extends RgbaPixels = OwnPixels> {
  readonly pixels: Pixels;
  /** What was wrong with the file, or left out. */
  readonly warnings: readonly string[];
  /** Present if it was a JPEG. `playable` is the file to store, if it need not be compressed again. */
  readonly jpeg?: { readonly playable?: Uint8Array };
}

const PALETTE_SIZE = 256;

/** Refuses a size that no bitmap tag holds, or that passes the limit. Call it before allocating. */
export const checkSize = (width: number, height: number, maxPixels: number): void => {
  wholeInRange('a width', width, 1, 0xffff);
  wholeInRange('a height', height, 1, 0xffff);
  if (width * height <= maxPixels) return;
  throw refusal('limit', `at most ${maxPixels} pixels (maxPixels)`, `${width} by ${height}`);
};

/** A copy of some pixels whose colours are multiplied by their alpha, as players hold them. */
export const premultiplied = ({ width, height, data }: RgbaPixels): OwnPixels => {
  const rgba = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) {
    const alpha = at | 3;
    rgba[at] = at === alpha ? data[at]! : Math.round((data[at]! * data[alpha]!) / 255);
  }
  return { width, height, data: rgba };
};

/** Whether no pixel lets anything through. */
export const isOpaque = ({ data }: RgbaPixels): boolean => {
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] !== 255) return false;
  return true;
};

const premultipliedArgb = (pixels: RgbaPixels): Uint8Array => {
  const { data } = premultiplied(pixels);
  for (let start = 0; start < data.length; start += 4) {
    const alpha = data[start + 3]!;
    for (let at = start + 3; at > start; at--) data[at] = data[at - 1]!;
    data[start] = alpha;
  }
  return data;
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
  const opaque = isOpaque(pixels);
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
