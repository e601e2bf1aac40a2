import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { isBytes } from '../../combinators/index.js';
import { once, quote } from '../../combinators/internal.js';
import { pixelsOf } from '../../media/extract/bitmaps/bitmap.js';
import { externalAssets, type ExternalAsset } from '../../media/extract/external.js';
import type { Library } from '../../media/extract/library.js';
import { failure, type Outcome } from '../../media/extract/outcome.js';
import { importImage } from '../../media/import/image/index.js';
import type { PixelRectangle } from '../../tags/annotations.js';
import type { Characters } from '../characters.js';
import { checkedPixels } from '../files/pixels.js';
import { scaling } from '../geometry.js';
import { sampled } from '../raster/bitmap-fill.js';
import { layerOfPixels, type Layer } from '../raster/layer.js';

/** Cuts a rectangle from a file that stands for an image of some size, whatever its own. */
const cut = (file: Layer, image: PixelRectangle, part: PixelRectangle): Layer => {
  const matrix = scaling(image.width / file.width, image.height / file.height, -part.x, -part.y);
  const box = { xMin: 0, xMax: part.width, yMin: 0, yMax: part.height };
  return sampled(file, matrix, { tiled: false, smoothed: true }, box);
};

/** Makes the look-up of the bitmaps whose pixels the caller supplies. */
export const externalImages = (
  { movie, options, limits }: Characters,
  libraryFor: () => Library,
): ((id: number) => Outcome<Layer>) => {
  const assets = once(() => externalAssets(options)(movie));
  // The parts of an atlas are mostly asked for together.
  let last: readonly [image: ExternalAsset, file: Outcome<Layer>] | undefined;

  const read = (image: ExternalAsset): Outcome<Layer> => {
    const given = options.externalImage?.(image);
    if (given === undefined) {
      const file = image.fileName === undefined ? 'another file' : quote(image.fileName);
      return failure(
        'missing',
        'an image',
        'none',
        `its pixels are in ${file}, which is not given`,
      );
    }
    const pixels = isBytes(given)
      ? E.flatMap(importImage(given, { limits }), (tag) => pixelsOf(tag, libraryFor()))
      : checkedPixels(given);
    return pipe(pixels, E.map(layerOfPixels));
  };

  return (id) => {
    const asset = assets().find((asset) => asset.id === id)!;
    const isAtlas = (other: ExternalAsset): boolean =>
      other.id === undefined && other.fileName !== undefined && other.fileName === asset.fileName;
    const image = assets().find(isAtlas) ?? asset;
    if (last?.[0] !== image) last = [image, read(image)];
    const [part, whole] = [asset.rectangle, image.rectangle];
    if (!part || !whole) return last[1];
    return pipe(
      last[1],
      E.tap(() => libraryFor().budget.admit(part)),
      E.map((file) => cut(file, whole, part)),
    );
  };
};
