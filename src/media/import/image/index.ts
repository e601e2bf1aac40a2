import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../../../combinators/index.js';
import type {
  DefineBitsJPEG2,
  DefineBitsLossless,
  DefineBitsLossless2,
} from '../../../tags/bitmaps.js';
import { attempt, checkedId, inRange, type IdOption } from '../refusal.js';
import type { WarningOption } from '../warnings.js';
import { encodeJpeg } from './jpeg-encode.js';
import { settingsForQuality } from './jpeg-settings.js';
import { losslessTag, type DecodedImage, type RgbaPixels } from './pixels.js';
import { checkedPixels, readImage } from './read.js';

/** Options for `importImage` and `importPixels`. */
export interface ImportImageOptions extends IdOption, WarningOption {
  /** Bounds on the work that a hostile file can cause. */
  readonly limits?: {
    /** The most pixels that an image may declare: 2²⁴ by default, as in Flash Player 10. */
    readonly maxPixels?: number;
  };
  /** The quality, from 1 to 100, of a JPEG that has to be compressed again: 95 by default. */
  readonly quality?: number;
}

/** The limit that some options set. */
export const maxPixelsOf = (options?: ImportImageOptions): number =>
  options?.limits?.maxPixels ?? 2 ** 24;

/** The quality that some options ask for, checked. */
export const qualityOf = (options?: ImportImageOptions): number | undefined =>
  options?.quality === undefined ? undefined : inRange('a quality', options.quality, 1, 100);

/** The tag for an image: a JPEG stays one, and any other loses nothing. */
export const imageTag = (
  { pixels, jpeg }: DecodedImage<RgbaPixels>,
  id: number,
  quality: number | undefined,
): DefineBitsLossless | DefineBitsLossless2 | DefineBitsJPEG2 => {
  if (jpeg === undefined) return losslessTag(pixels, id);
  const data = jpeg.playable ?? encodeJpeg(pixels, settingsForQuality(quality));
  return { type: 'DefineBitsJPEG2', id, data };
};

/**
 * Makes a bitmap tag of a PNG, BMP, GIF or JPEG file, turned as its EXIF data says. A JPEG is
 * compressed again only if a player would show it wrongly; the others lose nothing.
 */
export const importImage = (
  file: Bytes,
  options?: ImportImageOptions,
): Either<CodecError, DefineBitsLossless | DefineBitsLossless2 | DefineBitsJPEG2> =>
  attempt('an undamaged image', () => {
    const [id, quality] = [checkedId(options?.id), qualityOf(options)];
    const image = readImage(file, maxPixelsOf(options));
    for (const warning of image.warnings) options?.onWarning?.(warning);
    return imageTag(image, id, quality);
  });

/** Makes a bitmap tag of raw pixels, such as a canvas's `ImageData`. */
export const importPixels = (
  pixels: RgbaPixels,
  options?: ImportImageOptions,
): Either<CodecError, DefineBitsLossless | DefineBitsLossless2> =>
  attempt('an image of raw pixels', () =>
    losslessTag(checkedPixels(pixels, maxPixelsOf(options)), checkedId(options?.id)),
  );
