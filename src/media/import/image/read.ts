import { isBytes, type Bytes } from '../../../combinators/index.js';
import { counted, summarize } from '../../../combinators/internal.js';
import { refusal, sourceOf, wrongKind } from '../refusal.js';
import { readBmp } from './bmp.js';
import { fileInBmp } from './bmp-header.js';
import { readGif } from './gif.js';
import { readJpeg } from './jpeg-import.js';
import { upright } from './orientation.js';
import { checkSize, type DecodedImage, type RgbaPixels } from './pixels.js';
import { PNG_SIGNATURE } from './png-chunks.js';
import { readPng } from './png.js';

/** Decodes an image file of any kind that is imported, and turns it upright. */
export const readImage = (file: Bytes, maxPixels: number): DecodedImage => {
  const source = sourceOf(file);
  const head = source.text(0, 8);
  if (head === PNG_SIGNATURE) {
    const { pixels, warnings, exif } = readPng(source, maxPixels);
    return { pixels: upright(pixels, exif), warnings };
  }
  // A JPEG out of an old movie starts with an end marker.
  if (/^(\xff\xd9)?\xff\xd8/.test(head)) return readJpeg(source, maxPixels);
  // The first release documents this message for a bare signature.
  if (head === 'GIF89a') throw wrongKind('a PNG, BMP or JPEG image', source);
  if (head.startsWith('GIF8')) return readGif(source, maxPixels);
  if (!head.startsWith('BM')) throw wrongKind('a PNG, BMP, GIF or JPEG image', source);
  const inner = fileInBmp(source);
  return inner ? readImage(inner, maxPixels) : { pixels: readBmp(source, maxPixels), warnings: [] };
};

/** Refuses what is not pixels of an allowed size. */
export const checkedPixels = (pixels: RgbaPixels, maxPixels: number): RgbaPixels => {
  if (pixels?.data === undefined) {
    throw refusal('invalid', 'pixels with a width, a height and data', summarize(pixels));
  }
  const { width, height, data } = pixels;
  checkSize(width, height, maxPixels);
  const length = width * height * 4;
  if (!(isBytes(data) || data instanceof Uint8ClampedArray) || data.length !== length) {
    const expected = `${counted(length, 'byte')} of RGBA for ${width} by ${height} pixels`;
    throw refusal('invalid', expected, summarize(data));
  }
  return pixels;
};
