import { isBytes, type Bytes, type Typed } from '../../combinators/index.js';
import type { TagSetOption } from '../../movie/model.js';
import { isBitmap } from '../extract/library.js';
import type { IdOrName } from '../extract/look-up.js';
import { importImage, importPixels, type ImportImageOptions } from '../import/image/index.js';
import type { RgbaPixels } from '../import/image/pixels.js';
import { replacing, type Replacement } from './replacing.js';

/**
 * Replaces a bitmap with a PNG, BMP or JPEG file, or with pixels. No other tag changes, so a bitmap of
 * another size is not scaled to fit the shapes that show it.
 */
export const replaceBitmap = (
  key: IdOrName,
  image: Bytes | RgbaPixels,
  options?: Pick<ImportImageOptions, 'limits'> & TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isBitmap, 'a bitmap', options, ({ id }) =>
    isBytes(image)
      ? importImage(image, { ...options, id })
      : importPixels(image, { ...options, id }),
  );
