import * as E from 'fp-ts/lib/Either.js';
import type { Bytes } from '../../../combinators/index.js';
import { counted, viewOf } from '../../../combinators/internal.js';
import { readZlib } from '../../../movie/envelope/zlib.js';
import type { Budget } from '../budget.js';
import type { TagOf } from '../library.js';
import type { BitmapPixels } from '../model.js';
import { failure, type Outcome } from '../outcome.js';

type LosslessTag = TagOf<'DefineBitsLossless' | 'DefineBitsLossless2'>;

/** Copies the pixel at `from` in the inflated data to `to` in the RGBA pixels. */
type PixelReader = (from: number, to: number) => void;

const BYTES_PER_PIXEL = new Map<unknown, number>([
  ['indexed', 1],
  ['rgb15', 2],
  ['rgb32', 4],
]);

/** The first `length` bytes of a zlib stream. The player ignores any that follow. */
export const inflatePrefix = (stream: Bytes, length: number, what: string): Outcome<Uint8Array> => {
  const { data, ending } = readZlib(viewOf(stream), 0, { maxBytes: length, declaredBytes: length });
  if (data.length >= length) return E.right(data);
  const expected = `${counted(length, 'byte')} of ${what}`;
  return ending === 'damaged'
    ? failure('invalid', expected, `a zlib stream that is damaged after ${data.length}`)
    : failure('truncated', expected, `only ${data.length}`);
};

/** Divides colours by their alpha, in place. Like the player, it caps a colour at its alpha. */
export const unpremultiply = (rgba: Uint8Array): void => {
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3]!;
    if (alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) {
      rgba[channel] = alpha === 0 ? 0 : Math.min(255, Math.round((rgba[channel]! * 255) / alpha));
    }
  }
};

const fromFiveBits = (bits: number): number => Math.round(((bits & 31) * 255) / 31);

const pixelReader = (tag: LosslessTag, source: Uint8Array, rgba: Uint8Array): PixelReader => {
  const hasAlpha = tag.type === 'DefineBitsLossless2';
  const copyColor = (from: number, alphaAt: number, to: number): void => {
    rgba[to] = source[from]!;
    rgba[to + 1] = source[from + 1]!;
    rgba[to + 2] = source[from + 2]!;
    rgba[to + 3] = hasAlpha ? source[alphaAt]! : 255;
  };
  if (tag.format === 'rgb32') return (from, to) => copyColor(from + 1, from, to);
  if (tag.format === 'rgb15') {
    return (from, to) => {
      const bits = (source[from]! << 8) | source[from + 1]!;
      rgba[to] = fromFiveBits(bits >> 10);
      rgba[to + 1] = fromFiveBits(bits >> 5);
      rgba[to + 2] = fromFiveBits(bits);
      rgba[to + 3] = 255;
    };
  }
  const lastIndex = tag.lastIndex ?? 0;
  return (from, to) => {
    const index = source[from]!;
    const entry = index * (hasAlpha ? 4 : 3);
    if (index <= lastIndex) copyColor(entry, entry + 3, to);
    // For an index past the palette, the player shows black, or a clear pixel if the bitmap has
    // alpha.
    else if (!hasAlpha) rgba[to + 3] = 255;
  };
};

/** The pixels of a DefineBitsLossless or DefineBitsLossless2. */
export const losslessPixels = (tag: LosslessTag, budget: Budget): Outcome<BitmapPixels> => {
  const { width, height, format } = tag;
  const pixelBytes = BYTES_PER_PIXEL.get(format);
  if (pixelBytes === undefined) {
    return failure('unsupported', 'bitmap format 3, 4 or 5', `format ${format}`);
  }
  const allowed = budget.allocate(tag);
  if (E.isLeft(allowed)) return allowed;

  const entryBytes = tag.type === 'DefineBitsLossless2' ? 4 : 3;
  const paletteBytes = format === 'indexed' ? ((tag.lastIndex ?? 0) + 1) * entryBytes : 0;
  const stride = Math.ceil((width * pixelBytes) / 4) * 4;
  // Some writers leave out the padding of the last row.
  const length = paletteBytes + stride * (height - 1) + width * pixelBytes;
  const source = inflatePrefix(tag.data, length, 'pixels');
  if (E.isLeft(source)) return source;

  const data = new Uint8Array(width * height * 4);
  const read = pixelReader(tag, source.right, data);
  for (let y = 0; y < height; y++) {
    const row = paletteBytes + y * stride;
    for (let x = 0; x < width; x++) read(row + x * pixelBytes, (y * width + x) * 4);
  }
  unpremultiply(data);
  return E.right({ width, height, data });
};
