import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { isBytes, type Bytes, type Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { imageIn, isLossless } from '../extract/bitmaps/bitmap.js';
import { isBitmap, libraryOf, type BitmapTag, type Library } from '../extract/library.js';
import { lookUp, type Found, type IdOrName } from '../extract/look-up.js';
import { ofAnyMovie, under, type Outcome } from '../extract/outcome.js';
import { imageTag, maxPixelsOf, qualityOf } from '../import/image/index.js';
import type { ImportImageOptions } from '../import/image/index.js';
import type { DecodedImage, RgbaPixels, Size } from '../import/image/pixels.js';
import { checkedPixels, readImage } from '../import/image/read.js';
import { resample } from '../import/image/resample.js';
import { among, attempt } from '../import/refusal.js';
import { scaleFills } from './bitmap-fills.js';
import { jpegWithAlpha } from './bitmap-jpeg.js';
import { replacing, type Replacement } from './replacing.js';

/** Options for `replaceBitmap`. */
export interface ReplaceBitmapOptions
  extends Omit<ImportImageOptions, 'id'>, TagSetOption<Typed, Typed> {
  /**
   * How an image of another size comes to cover what the old one covered. `pixels` scales it to the
   * old size. `shapes` keeps its detail, and changes the fills that show it. `none` is the default.
   */
  readonly fit?: 'none' | 'pixels' | 'shapes';
  /**
   * A JPEG with an alpha plane stays one, which is smaller but loses detail. It is compressed as the
   * old one was, unless there is a `quality`. Off by default.
   */
  readonly keepJpeg?: boolean;
}

type Image = DecodedImage<RgbaPixels>;

const describe = ({ width, height }: Size): string => `${width} by ${height}`;

/** Rounding a side to whole pixels does not count. */
const isStretched = (from: Size, to: Size): boolean =>
  Math.abs(from.width * to.height - to.width * from.height) >
  Math.max(from.width, from.height, to.width, to.height) / 2;

const sizeWarnings = (old: Size, size: Size, fit: string): string[] => {
  const change = `the image has ${describe(size)} pixels and the old one had ${describe(old)}`;
  if (fit === 'none') return [`${change}, so it does not fit the shapes that show it (see fit)`];
  return isStretched(old, size) ? [`${change}, so it is stretched`] : [];
};

/** The old size. Without `fit` it need not be known, so that a damaged bitmap can be replaced. */
const oldSizeOf = (
  { tag, path }: Found<BitmapTag>,
  library: Library,
  needed: boolean,
): Outcome<Size | undefined> => {
  const size: Outcome<Size> = isLossless(tag)
    ? E.map((): Size => tag)(library.budget.admit(tag))
    : imageIn(tag, library);
  return E.isLeft(size) && !needed ? E.right(undefined) : E.mapLeft(under(path))(size);
};

/** The new tag, the movie to put it in, and the warnings. */
const prepare = <M extends Movie<Typed>>(
  movie: M,
  old: { readonly tag: BitmapTag; readonly size: Size | undefined; readonly library: Library },
  given: Bytes | RgbaPixels,
  options: ReplaceBitmapOptions | undefined,
): { tag: BitmapTag; movie: M; warnings: readonly string[] } => {
  const fit = among('fit', options?.fit ?? 'none', ['none', 'pixels', 'shapes']);
  const [maxPixels, quality, { id }] = [maxPixelsOf(options), qualityOf(options), old.tag];
  let image: Image = isBytes(given)
    ? readImage(given, maxPixels)
    : { pixels: checkedPixels(given, maxPixels), warnings: [] };
  const warnings = [...image.warnings];

  const [from, to] = [old.size, image.pixels];
  if (from && (from.width !== to.width || from.height !== to.height)) {
    warnings.push(...sizeWarnings(from, to, fit));
    if (fit === 'pixels') image = { ...image, pixels: resample(to, from), jpeg: image.jpeg && {} };
    if (fit === 'shapes') {
      const scaled = scaleFills(movie, old.library.catalog, { id, from, to });
      movie = scaled.movie;
      for (const type of scaled.otherUsers) {
        warnings.push(`a ${type} uses the bitmap without a shape, and gets it at its new size`);
      }
    }
  }

  const kept =
    options?.keepJpeg && !image.jpeg && jpegWithAlpha(old.tag, image.pixels, quality, old.library);
  return { tag: kept || imageTag(image, id, quality), movie, warnings };
};

/**
 * Replaces a bitmap with a PNG, BMP, GIF or JPEG file, or with pixels. No other tag changes, unless
 * `fit` is `shapes`.
 */
export const replaceBitmap = (
  key: IdOrName,
  image: Bytes | RgbaPixels,
  options?: ReplaceBitmapOptions,
): Replacement =>
  ofAnyMovie(options, (movie) => {
    const library = libraryOf(movie, options);
    const fits = options?.fit === 'pixels' || options?.fit === 'shapes';
    return pipe(
      lookUp(key, isBitmap, 'a bitmap', movie, library.catalog),
      E.flatMap((found) =>
        E.flatMap(oldSizeOf(found, library, fits), (size) =>
          attempt('an undamaged image', () =>
            prepare(movie, { tag: found.tag, size, library }, image, options),
          ),
        ),
      ),
      E.flatMap(({ tag, movie: fitted, warnings }) => {
        const result = replacing(key, isBitmap, 'a bitmap', options, () => E.right(tag))(fitted);
        if (E.isRight(result)) for (const warning of warnings) options?.onWarning?.(warning);
        return result;
      }),
    );
  });
