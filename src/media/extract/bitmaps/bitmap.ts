import { encode } from 'fast-png';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bytes } from '../../../combinators/index.js';
import { viewOf } from '../../../combinators/internal.js';
import type { DecodedImage } from '../../import/image/pixels.js';
import { oneOf, type BitmapTag, type Library } from '../library.js';
import type { BitmapPixels, Content } from '../model.js';
import type { Outcome } from '../outcome.js';
import { decodeStored, structureWarnings } from './decode.js';
import { inflatePrefix, losslessPixels, unpremultiply } from './lossless.js';
import { storedImage, type StoredImage } from './stored-image.js';

/** The file of a bitmap, which always has a size. */
export type ImageContent = Content & { readonly width: number; readonly height: number };

/** Whether a tag holds pixels, not an image file. */
export const isLossless = oneOf('DefineBitsLossless', 'DefineBitsLossless2');

/** The image file in a tag that is not lossless. */
export const imageIn = (tag: BitmapTag, { jpegTables, budget }: Library): Outcome<StoredImage> => {
  const tables = tag.type === 'DefineBits' && jpegTables ? viewOf(jpegTables) : new Uint8Array(0);
  return pipe(
    budget.spend(tables.length),
    E.flatMap(() => storedImage(tag.data, tables)),
    E.tap((image) => budget.admit(image)),
  );
};

/** A tag's compressed alpha plane, if it counts. The player ignores that of a PNG or a GIF. */
export const alphaStream = (tag: BitmapTag, image: StoredImage): Bytes | undefined =>
  'alpha' in tag && tag.alpha.length > 0 && image.format === 'jpeg' ? tag.alpha : undefined;

const alphaPlane = (stream: Bytes, { width, height }: StoredImage): Outcome<Uint8Array> =>
  inflatePrefix(stream, width * height, 'alpha');

const decoded = (image: StoredImage, { budget }: Library): Outcome<DecodedImage> =>
  E.flatMap(budget.allocate(image), () => decodeStored(image));

const withAlpha =
  (plane: Uint8Array) =>
  (image: DecodedImage): DecodedImage => {
    const { data } = image.pixels;
    for (let index = 0; index * 4 < data.length; index++) data[index * 4 + 3] = plane[index]!;
    unpremultiply(data);
    return image;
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
  return pipe(
    imageIn(tag, library),
    E.flatMap((image) => {
      const stream = alphaStream(tag, image);
      const plane = stream && alphaPlane(stream, image);
      // With too little alpha, the player shows the image opaque.
      if (plane === undefined || (E.isLeft(plane) && plane.left.kind === 'truncated')) {
        return decoded(image, library);
      }
      return E.flatMap(plane, (alphas) => E.map(withAlpha(alphas))(decoded(image, library)));
    }),
    E.map(({ pixels }) => pixels),
  );
};

/** Any bitmap tag as a file: the one it holds, where that tells all, and otherwise a PNG. */
export const bitmapContent = (tag: BitmapTag, library: Library): Outcome<ImageContent> => {
  if (isLossless(tag)) return E.map(asPng)(losslessPixels(tag, library.budget));
  return E.flatMap(imageIn(tag, library), (image) => {
    const stream = alphaStream(tag, image);
    if (stream === undefined) {
      const warnings = [...image.warnings, ...structureWarnings(image)];
      return E.right(asStored({ ...image, warnings }));
    }
    const merged = pipe(
      library.budget.spend(image.width * image.height),
      E.flatMap(() => alphaPlane(stream, image)),
      E.flatMap((plane) => E.map(withAlpha(plane))(decoded(image, library))),
    );
    if (E.isRight(merged)) {
      const { pixels, warnings } = merged.right;
      return E.right({ ...asPng(pixels), warnings: [...image.warnings, ...warnings] });
    }
    if (merged.left.kind === 'limit') return merged;
    const warning = `written without its alpha plane: ${merged.left.message}`;
    return E.right(asStored({ ...image, warnings: [...image.warnings, warning] }));
  });
};
