import { deflate } from 'pako';
import type {
  DefineBitsJPEG3,
  DefineBitsJPEG4,
  DefineBitsLossless,
  DefineBitsLossless2,
} from '../../../tags/bitmaps.js';
import type { Draws } from '../../draws/draws.js';
import { without, type Repairs } from './repair.js';
import { JPEG_SIDE, jpegImage, jpegTables } from './jpeg.js';

// Wide enough for every amount of padding at the end of a row.
const LOSSLESS_SIDE = 5;

// For so few bytes, most of the time would go into clearing the default tables.
const compress = (bytes: Uint8Array): Uint8Array => deflate(bytes, { memLevel: 1 });

/** Up to a few bytes, to repeat over an image. */
const patternOf = (draws: Draws): ((index: number) => number) => {
  const bytes = draws.items(0, 7).map((item) => item.integer(0, 0xff));
  return (index) => bytes[index % bytes.length] ?? 0;
};

/** Makes one colour valid: premultiplied by its alpha, or with its unused byte clear. */
const validColor = (bytes: Uint8Array, alphaAt: number, hasAlpha: boolean): void => {
  if (!hasAlpha) bytes[alphaAt] = 0;
  else bytes.set(bytes.map((channel) => Math.min(channel, bytes[alphaAt]!)));
};

const lossless = <B extends DefineBitsLossless | DefineBitsLossless2>(tag: B, draws: Draws): B => {
  const hasAlpha = tag.type === 'DefineBitsLossless2';
  const format = hasAlpha && tag.format === 'rgb15' ? 'rgb32' : tag.format;
  const [width, height] = [draws.uniform(1, LOSSLESS_SIDE), draws.uniform(1, LOSSLESS_SIDE)];
  const pattern = patternOf(draws);
  const colors = format === 'indexed' ? (tag.lastIndex ?? 0) + 1 : 0;
  const paletteSize = colors * (hasAlpha ? 4 : 3);
  const pixelSize = format === 'indexed' ? 1 : format === 'rgb15' ? 2 : 4;
  const rowSize = Math.ceil((width * pixelSize) / 4) * 4;
  const bytes = new Uint8Array(paletteSize + rowSize * height);
  for (let at = 0; at < paletteSize; at++) bytes[at] = pattern(at);
  for (let at = 0; hasAlpha && at < paletteSize; at += 4)
    validColor(bytes.subarray(at, at + 4), 3, true);
  for (let index = 0; index < width * height; index++) {
    const at = paletteSize + Math.floor(index / width) * rowSize + (index % width) * pixelSize;
    const pixel = bytes.subarray(at, at + pixelSize);
    pixel.forEach((_, channel) => (pixel[channel] = pattern(index * pixelSize + channel)));
    if (format === 'indexed') pixel[0]! %= colors;
    else if (format === 'rgb15') pixel[0]! &= 0x7f;
    else validColor(pixel, 0, hasAlpha);
  }
  const described = format === 'indexed' ? tag : without(tag, 'lastIndex');
  return { ...described, format, width, height, data: compress(bytes) };
};

const sizeOf = (draws: Draws): readonly [width: number, height: number] => [
  draws.uniform(1, JPEG_SIDE),
  draws.uniform(1, JPEG_SIDE),
];

const jpegWithAlpha = <B extends DefineBitsJPEG3 | DefineBitsJPEG4>(tag: B, draws: Draws): B => {
  const [width, height] = sizeOf(draws);
  const pattern = patternOf(draws);
  const alpha = Uint8Array.from({ length: width * height }, (_, index) => pattern(index));
  return { ...tag, data: jpegImage(width, height, true), alpha: compress(alpha) };
};

/** The repairs of bitmaps, whose data is real and of the stated size. */
export const bitmapRepairs: Repairs = {
  JPEGTables: (tag) => ({ ...tag, data: jpegTables() }),
  DefineBits: (tag, soFar, draws) => {
    if (!soFar.timeline.tags.some(({ type }) => type === 'JPEGTables')) {
      soFar.precede(['JPEGTables'], draws.at('tables'));
    }
    return { ...tag, data: jpegImage(...sizeOf(draws), false) };
  },
  DefineBitsJPEG2: (tag, _, draws) => ({ ...tag, data: jpegImage(...sizeOf(draws), true) }),
  DefineBitsJPEG3: (tag, _, draws) => jpegWithAlpha(tag, draws),
  DefineBitsJPEG4: (tag, _, draws) =>
    jpegWithAlpha({ ...tag, deblocking: Math.min(Math.abs(tag.deblocking), 1) }, draws),
  DefineBitsLossless: (tag, _, draws) => lossless(tag, draws),
  DefineBitsLossless2: (tag, _, draws) => lossless(tag, draws),
};
