import type {
  DefineBitsJPEG3,
  DefineBitsJPEG4,
  DefineBitsLossless,
  DefineBitsLossless2,
} from '../../../tags/bitmaps.js';
import type { Draws } from '../../draws/draws.js';
import { drawGif } from '../../payloads/gif.js';
import { drawJpeg, jpegTables } from '../../payloads/jpeg.js';
import { bytesFrom, drawPattern } from '../../payloads/pattern.js';
import { drawPng } from '../../payloads/png.js';
import { compress } from '../../payloads/zlib.js';
import { without, type Repairs } from './repair.js';

// Wide enough for every amount of padding at the end of a row.
const LOSSLESS_SIDE = 5;

const PNG_AND_GIF_SINCE = 8;

/** Makes one colour valid: premultiplied by its alpha, or with its unused byte clear. */
const validColor = (bytes: Uint8Array, alphaAt: number, hasAlpha: boolean): void => {
  if (!hasAlpha) bytes[alphaAt] = 0;
  else bytes.set(bytes.map((channel) => Math.min(channel, bytes[alphaAt]!)));
};

const lossless = <B extends DefineBitsLossless | DefineBitsLossless2>(tag: B, draws: Draws): B => {
  const hasAlpha = tag.type === 'DefineBitsLossless2';
  const format = hasAlpha && tag.format === 'rgb15' ? 'rgb32' : tag.format;
  const [width, height] = [draws.uniform(1, LOSSLESS_SIDE), draws.uniform(1, LOSSLESS_SIDE)];
  const pattern = drawPattern(draws);
  const colors = format === 'indexed' ? (tag.lastIndex ?? 0) + 1 : 0;
  const paletteSize = colors * (hasAlpha ? 4 : 3);
  const pixelSize = format === 'indexed' ? 1 : format === 'rgb15' ? 2 : 4;
  const rowSize = Math.ceil((width * pixelSize) / 4) * 4;
  const bytes = new Uint8Array(paletteSize + rowSize * height);
  bytes.set(bytesFrom(pattern, paletteSize));
  for (let at = 0; hasAlpha && at < paletteSize; at += 4)
    validColor(bytes.subarray(at, at + 4), 3, true);
  for (let index = 0; index < width * height; index++) {
    const at = paletteSize + Math.floor(index / width) * rowSize + (index % width) * pixelSize;
    const pixel = bytes.subarray(at, at + pixelSize);
    pixel.set(bytesFrom(pattern, pixelSize));
    if (format === 'indexed') pixel[0]! %= colors;
    else if (format === 'rgb15') pixel[0]! &= 0x7f;
    else validColor(pixel, 0, hasAlpha);
  }
  const described = format === 'indexed' ? tag : without(tag, 'lastIndex');
  return { ...described, format, width, height, data: compress(bytes) };
};

/** What may stand in the place of a JPEG image. GIF is first, as its least file is the smallest. */
const pngOrGif = (draws: Draws, version: number): Uint8Array | undefined =>
  version < PNG_AND_GIF_SINCE
    ? undefined
    : draws.weighted([drawGif, drawPng, undefined], [1, 1, 2])?.(draws.at('image'));

/** Only a JPEG image has its alpha apart. */
const withAlpha = <B extends DefineBitsJPEG3 | DefineBitsJPEG4>(
  tag: B,
  version: number,
  draws: Draws,
): B => {
  const other = pngOrGif(draws, version);
  if (other) return { ...tag, data: other, alpha: new Uint8Array() };
  const { width, height, data } = drawJpeg(draws.at('image'), true);
  const alpha = bytesFrom(drawPattern(draws.at('alpha')), width * height);
  return { ...tag, data, alpha: compress(alpha) };
};

/** The repairs of bitmaps, whose data is real and of the stated size. */
export const bitmapRepairs: Repairs = {
  JPEGTables: (tag) => ({ ...tag, data: jpegTables() }),
  DefineBits: (tag, soFar, draws) => {
    if (!soFar.timeline.tags.some(({ type }) => type === 'JPEGTables')) {
      soFar.precede(['JPEGTables'], draws.at('tables'));
    }
    return { ...tag, data: drawJpeg(draws, false).data };
  },
  DefineBitsJPEG2: (tag, { version }, draws) => ({
    ...tag,
    data: pngOrGif(draws, version) ?? drawJpeg(draws.at('image'), true).data,
  }),
  DefineBitsJPEG3: (tag, { version }, draws) => withAlpha(tag, version, draws),
  DefineBitsJPEG4: (tag, { version }, draws) =>
    withAlpha({ ...tag, deblocking: Math.min(Math.abs(tag.deblocking), 1) }, version, draws),
  DefineBitsLossless: (tag, _, draws) => lossless(tag, draws),
  DefineBitsLossless2: (tag, _, draws) => lossless(tag, draws),
};
