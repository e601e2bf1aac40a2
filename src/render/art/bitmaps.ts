import * as E from 'fp-ts/lib/Either.js';
import { bitmapContent, pixelsOf } from '../../media/extract/bitmaps/bitmap.js';
import { budgetOf } from '../../media/extract/budget.js';
import type { Library, Picture } from '../../media/extract/library.js';
import { failure, type Outcome } from '../../media/extract/outcome.js';
import { asPicture } from '../../media/extract/svg/patterns.js';
import type { Characters } from '../characters.js';
import { pngOf } from '../files/png.js';
import { layerOfPixels, straightPixels, type Layer } from '../raster/layer.js';
import { externalImages } from './external-images.js';

/** The bitmaps of a movie, by id. */
export interface Bitmaps {
  readonly layerOf: (id: number) => Outcome<Layer>;
  readonly pictureOf: (id: number) => Outcome<Picture>;
}

/** Remembers images until they come to `maxPixels`, and then starts afresh. */
const cachedImages = <A extends { readonly width: number; readonly height: number }>(
  maxPixels: number,
  compute: (id: number) => Outcome<A>,
): ((id: number) => Outcome<A>) => {
  const results = new Map<number, Outcome<A>>();
  let held = 0;
  return (id) => {
    const known = results.get(id);
    if (known) return known;
    if (held > maxPixels) {
      results.clear();
      held = 0;
    }
    const result = compute(id);
    if (E.isRight(result)) held += result.right.width * result.right.height;
    results.set(id, result);
    return result;
  };
};

const asPngPicture = (layer: Layer): Picture => {
  const { width, height } = layer;
  const data = pngOf(straightPixels(layer));
  return asPicture({ width, height, data, mediaType: 'image/png', extension: 'png', warnings: [] });
};

/** Makes the look-up of a movie's bitmaps. Each is decoded when it is first asked for. */
export const bitmapsOf = (characters: Characters): Bitmaps => {
  const { library, limits } = characters;
  // Each bitmap gets a fresh budget, so that whether it decodes does not depend on what was drawn
  // before.
  const afresh = (): Library => ({ ...library, budget: budgetOf({ limits }) });
  const external = externalImages(characters, afresh);
  const layerOf = cachedImages(limits.maxPixels, (id) => {
    const tag = library.bitmaps.get(id);
    if (tag) return E.map(layerOfPixels)(pixelsOf(tag, afresh()));
    if (characters.kindOf(id) === 'bitmap') return external(id);
    return failure('missing', 'a bitmap', 'none', characters.whyNot(id));
  });
  const pictureOf = cachedImages(limits.maxPixels, (id) => {
    const tag = library.bitmaps.get(id);
    return tag ? E.map(asPicture)(bitmapContent(tag, afresh())) : E.map(asPngPicture)(layerOf(id));
  });
  return { layerOf, pictureOf };
};
