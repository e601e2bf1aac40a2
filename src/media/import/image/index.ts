import type { Either } from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type CodecError } from '../../../combinators/index.js';
import { counted, summarize } from '../../../combinators/internal.js';
import type {
  DefineBitsJPEG2,
  DefineBitsLossless,
  DefineBitsLossless2,
} from '../../../tags/bitmaps.js';
import { attempt, checkedId, refusal, sourceOf, wrongKind, type IdOption } from '../refusal.js';
import { readBmp } from './bmp.js';
import { inspectJpeg } from './jpeg.js';
import { checkSize, losslessTag, type RgbaPixels } from './pixels.js';
import { PNG_SIGNATURE } from './png-chunks.js';
import { readPng } from './png.js';

/** Options for `importImage` and `importPixels`. */
export interface ImportImageOptions extends IdOption {
  readonly limits?: {
    /** The most pixels that an image may declare: 2²⁴ by default, as in Flash Player 10. */
    readonly maxPixels?: number;
  };
}

const maxPixelsOf = (options?: ImportImageOptions): number => options?.limits?.maxPixels ?? 2 ** 24;

/** Makes a bitmap tag of a PNG, BMP or JPEG file. A JPEG is kept as it is; the others lose nothing. */
export const importImage = (
  file: Bytes,
  options?: ImportImageOptions,
): Either<CodecError, DefineBitsLossless | DefineBitsLossless2 | DefineBitsJPEG2> =>
  attempt('an undamaged image', () => {
    const [id, maxPixels] = [checkedId(options?.id), maxPixelsOf(options)];
    const source = sourceOf(file);
    if (source.text(0, 8) === PNG_SIGNATURE) return losslessTag(readPng(source, maxPixels), id);
    if (source.text(0, 2) === 'BM') return losslessTag(readBmp(source, maxPixels), id);
    if (source.text(0, 2) !== '\xff\xd8') throw wrongKind('a PNG, BMP or JPEG image', source);
    const { width, height, end } = inspectJpeg(source);
    checkSize(width, height, maxPixels);
    return { type: 'DefineBitsJPEG2', id, data: source.bytes.slice(0, end) };
  });

/** Makes a bitmap tag of raw pixels, such as a canvas's `ImageData`. */
export const importPixels = (
  pixels: RgbaPixels,
  options?: ImportImageOptions,
): Either<CodecError, DefineBitsLossless | DefineBitsLossless2> =>
  attempt('an image of raw pixels', () => {
    if (pixels?.data === undefined) {
      throw refusal('invalid', 'pixels with a width, a height and data', summarize(pixels));
    }
    const { width, height, data } = pixels;
    checkSize(width, height, maxPixelsOf(options));
    const length = width * height * 4;
    if (!(isBytes(data) || data instanceof Uint8ClampedArray) || data.length !== length) {
      const expected = `${counted(length, 'byte')} of RGBA for ${width} by ${height} pixels`;
      throw refusal('invalid', expected, summarize(data));
    }
    return losslessTag(pixels, checkedId(options?.id));
  });
