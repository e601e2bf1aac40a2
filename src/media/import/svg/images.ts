import * as E from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../../combinators/index.js';
import { memoize, summarize } from '../../../combinators/internal.js';
import { createMovie } from '../../../movie/build/movie.js';
import type { Matrix } from '../../../records/geometry.js';
import { pixelsOf } from '../../extract/bitmaps/bitmap.js';
import { libraryOf } from '../../extract/library.js';
import { importImage } from '../image/index.js';
import { losslessTag } from '../image/pixels.js';
import { refusal } from '../refusal.js';
import type { Bitmap } from '../shape/paint.js';
import { sizeOf } from '../shape/picture.js';
import type { Meters } from './limits.js';
import type { Warn } from './warnings.js';
import type { Element } from './xml.js';

/** An embedded picture. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly isOpaque: boolean;
  /** Its tag. A bitmap fill has no opacity, so that goes into the pixels of a copy. */
  readonly bitmap: (opacity: number) => Bitmap;
}

/** An image as paint. `matrix` takes its pixels to twips. */
export interface ImageInk {
  readonly type: 'Image';
  readonly image: Image;
  readonly matrix: Matrix;
  readonly tiled: boolean;
  readonly smoothed: boolean;
}

/** Gives the bitmap that an image file is known to be, which spares importing it. */
export type KnownBitmap = (file: Uint8Array, elementId: string | undefined) => Bitmap | undefined;

const orRefuse = <A>(outcome: E.Either<CodecError, A>, { line }: Element): A => {
  if (E.isRight(outcome)) return outcome.right;
  const { kind, expected, found } = outcome.left;
  throw refusal(kind, `${expected} in the <image> at line ${line}`, found);
};

const bytesOf = (url: string, { line }: Element): Uint8Array => {
  const comma = url.indexOf(',');
  const text = url
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  try {
    const binary = /;\s*base64\s*$/i.test(url.slice(0, comma)) ? atob(text) : text;
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  } catch {
    throw refusal('invalid', `base64 in the <image> at line ${line}`, 'other text');
  }
};

const imageOfBitmap = (bitmap: Bitmap, element: Element, meters: Meters): Image => {
  const { width, height } = sizeOf(bitmap);
  const versions = new Map([[255, bitmap]]);
  const fadedTo = (alpha: number): Bitmap => {
    meters.pixels(width * height);
    const library = libraryOf(createMovie(), { limits: { maxPixels: meters.maxPixels } });
    const pixels = orRefuse(pixelsOf(bitmap, library), element);
    const data = pixels.data.map((value, at) =>
      at % 4 === 3 ? Math.round((value * alpha) / 255) : value,
    );
    return losslessTag({ ...pixels, data }, 1);
  };
  const isJpeg = bitmap.type === 'DefineBitsJPEG2' && bitmap.data[0] === 0xff;
  return {
    width,
    height,
    isOpaque: isJpeg || bitmap.type === 'DefineBitsLossless',
    bitmap: (opacity) => {
      const alpha = Math.round(opacity * 255);
      if (!versions.has(alpha)) versions.set(alpha, fadedTo(alpha));
      return versions.get(alpha)!;
    },
  };
};

/** Gives the picture of an `image` element. A file that is embedded twice is imported once. */
export const imageReader = (
  meters: Meters,
  warn: Warn,
  known?: KnownBitmap,
): ((element: Element) => Image | undefined) => {
  const imported = new Map<string, Image>();
  return memoize((element: Element) => {
    const url = element.attributes.href?.trim() ?? '';
    if (!/^data:/i.test(url)) {
      warn(
        element,
        `the image ${summarize(url)} is left out: other files are not read, so embed it`,
      );
      return undefined;
    }
    if (/^data:image\/svg/i.test(url)) {
      warn(element, 'an image that is itself an SVG is left out: import it as paths');
      return undefined;
    }
    const file = bytesOf(url, element);
    const own = known?.(file, element.attributes.id);
    if (own) return imageOfBitmap(own, element, meters);
    if (!imported.has(url)) {
      const options = {
        limits: { maxPixels: meters.maxPixels },
        onWarning: (message: string) => warn(element, message),
      };
      const image = imageOfBitmap(orRefuse(importImage(file, options), element), element, meters);
      meters.pixels(image.width * image.height);
      imported.set(url, image);
    }
    return imported.get(url);
  });
};
