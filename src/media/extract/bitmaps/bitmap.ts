import { encode } from 'fast-png';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bytes } from '../../../combinators/index.js';
import { viewOf } from '../../../combinators/internal.js';
import { oneOf, type BitmapTag, type Library } from '../library.js';
import type { BitmapPixels, Content } from '../model.js';
import type { Outcome } from '../outcome.js';
import { gifPixels } from './gif.js';
import { jpegPixels } from './jpeg.js';
import { inflatePrefix, losslessPixels, unpremultiply } from './lossless.js';
import { pngPixels } from './png.js';
import { storedImage, type StoredImage } from './stored-image.js';

/** The file of a bitmap, which always has a size. */
export type ImageContent = Content & { readonly width: number; readonly height: number };

const isLossless = oneOf('DefineBitsLossless', 'DefineBitsLossless2');

const imageIn = (tag: BitmapTag, { jpegTables, budget }: Library): Outcome<StoredImage> => {
  const tables = tag.type === 'DefineBits' && jpegTables ? viewOf(jpegTables) : new Uint8Array(0);
  return pipe(
    budget.spend(tables.length),
    E.flatMap(() => storedImage(tag.data, tables)),
    E.tap((image) => budget.admit(image)),
  );
};

/** The player pays no heed to the alpha plane of a PNG or a GIF. */
const alphaStream = (tag: BitmapTag, image: StoredImage): Bytes | undefined =>
  'alpha' in tag && tag.alpha.length > 0 && image.format === 'jpeg' ? tag.alpha : undefined;

const alphaPlane = (stream: Bytes, { width, height }: StoredImage): Outcome<Uint8Array> =>
  inflatePrefix(stream, width * height, 'alpha');

const decoded = (image: StoredImage, { budget }: Library): Outcome<BitmapPixels> =>
  E.flatMap(budget.allocate(image), () => {
    if (image.format === 'jpeg') return jpegPixels(image);
    return image.format === 'png' ? pngPixels(image) : gifPixels(image.data, budget);
  });

const withAlpha =
  (plane: Uint8Array) =>
  (pixels: BitmapPixels): BitmapPixels => {
    const { data } = pixels;
    for (let index = 0; index * 4 < data.length; index++) data[index * 4 + 3] = plane[index]!;
    unpremultiply(data);
    return pixels;
  };

const asPng = ({ width, height, data }: BitmapPixels): ImageContent => ({
  extension: 'png',
  mediaType: 'image/png',
  data: encode({ width, height, data, channels: 4, depth: 8 }, { zlib: { level: 6 } }).slice(),
  warnings: [],
  width,
  height,
});

const asStored = ({ format, ...image }: StoredImage): ImageContent => ({
  extension: format === 'jpeg' ? 'jpg' : format,
  mediaType: `image/${format}`,
  ...image,
});

/** The pixels of any bitmap tag. */
export const pixelsOf = (tag: BitmapTag, library: Library): Outcome<BitmapPixels> => {
  if (isLossless(tag)) return losslessPixels(tag, library.budget);
  return E.flatMap(imageIn(tag, library), (image) => {
    const stream = alphaStream(tag, image);
    if (stream === undefined) return decoded(image, library);
    return E.flatMap(alphaPlane(stream, image), (plane) =>
      E.map(withAlpha(plane))(decoded(image, library)),
    );
  });
};

/** Any bitmap tag as a file: the one it holds, where that tells all, and otherwise a PNG. */
export const bitmapContent = (tag: BitmapTag, library: Library): Outcome<ImageContent> => {
  if (isLossless(tag)) return E.map(asPng)(losslessPixels(tag, library.budget));
  return E.flatMap(imageIn(tag, library), (image) => {
    const stream = alphaStream(tag, image);
    if (stream === undefined) return E.right(asStored(image));
    const merged = pipe(
      library.budget.spend(image.width * image.height),
      E.flatMap(() => alphaPlane(stream, image)),
      E.flatMap((plane) => E.map(withAlpha(plane))(decoded(image, library))),
    );
    if (E.isRight(merged)) return E.right({ ...asPng(merged.right), warnings: image.warnings });
    if (merged.left.kind === 'limit') return merged;
    const warning = `written without its alpha plane: ${merged.left.message}`;
    return E.right(asStored({ ...image, warnings: [...image.warnings, warning] }));
  });
};
