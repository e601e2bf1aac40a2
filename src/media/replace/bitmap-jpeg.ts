import * as E from 'fp-ts/lib/Either.js';
import { deflate } from '../../movie/envelope/zlib.js';
import { alphaStream, imageIn, isLossless } from '../extract/bitmaps/bitmap.js';
import type { BitmapTag, Library } from '../extract/library.js';
import { encodeJpeg } from '../import/image/jpeg-encode.js';
import { settingsForQuality, settingsOfJpeg } from '../import/image/jpeg-settings.js';
import { premultiplied, type RgbaPixels } from '../import/image/pixels.js';

/**
 * The old tag with new pixels, if it is a JPEG with an alpha plane. Unless a quality is given, they
 * are compressed as the old ones were.
 */
export const jpegWithAlpha = (
  old: BitmapTag,
  pixels: RgbaPixels,
  quality: number | undefined,
  library: Library,
): BitmapTag | undefined => {
  if (isLossless(old) || !('alpha' in old)) return undefined;
  const stored = imageIn(old, library);
  if (E.isLeft(stored) || alphaStream(old, stored.right) === undefined) return undefined;
  const oldSettings = quality === undefined ? settingsOfJpeg(stored.right.data) : undefined;
  const plane = new Uint8Array(pixels.width * pixels.height).map(
    (_, at) => pixels.data[at * 4 + 3]!,
  );
  return {
    ...old,
    data: encodeJpeg(premultiplied(pixels), oldSettings ?? settingsForQuality(quality)),
    alpha: deflate(plane),
  };
};
