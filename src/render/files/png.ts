import { encode } from 'fast-png';
import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../combinators/index.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import { bytesOf, checkedPixels, orRefuse, writing } from './pixels.js';

/** Pixels that are known to be sound, as a PNG file. */
export const pngOf = (pixels: RgbaPixels): Uint8Array<ArrayBuffer> => {
  const { width, height } = pixels;
  return encode(
    { width, height, data: bytesOf(pixels), channels: 4, depth: 8 },
    { zlib: { level: 6 } },
  ).slice();
};

/** Writes a picture as a PNG file. */
export const encodePng = (picture: RgbaPixels): Either<CodecError, Uint8Array<ArrayBuffer>> =>
  writing(() => pngOf(orRefuse(checkedPixels(picture))));
