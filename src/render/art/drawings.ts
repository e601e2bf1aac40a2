import * as E from 'fp-ts/lib/Either.js';
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import { morphAt } from '../../media/extract/svg/morph.js';
import type { Shape } from '../../media/extract/svg/parts.js';
import { IDENTITY_MATRIX } from '../../records/geometry.js';
import type { Characters } from '../characters.js';
import { NOWHERE, scaling } from '../geometry.js';
import type { DisplayObject } from '../model.js';
import { fieldDrawing } from '../text/field.js';
import { staticTextDrawing } from '../text/static-text.js';
import { fontsOf } from '../text/typefaces.js';
import { NO_TINT } from '../tint.js';
import { cached } from '../work.js';
import { rectangleArtwork, shapeArtwork, type Artwork } from './artwork.js';
import type { Bitmaps } from './bitmaps.js';
import type { Drawing } from './drawing.js';

/** What a character shows that is neither a sprite nor a button. */
export type Drawings = (object: Pick<DisplayObject, 'kind' | 'id' | 'ratio'>) => Drawing;

/** The ratio of a morph's end. */
export const LAST_RATIO = 65535;
const MOST_MORPHS_KEPT = 2000;

const whole = (
  artwork: Artwork,
  bounds = artwork.inked,
  warnings: readonly string[] = [],
): Drawing => ({
  bounds,
  pieces: [{ artwork, matrix: IDENTITY_MATRIX, tint: NO_TINT }],
  warnings,
});

const nothing = (warning: string): Drawing => ({
  bounds: NOWHERE,
  pieces: [],
  warnings: [warning],
});

const shapeDrawing = (id: number, shape: Shape): Drawing => {
  const warnings: string[] = [];
  const artwork = shapeArtwork(shape, (message) => warnings.push(`shape ${id}: ${message}`));
  return whole(artwork, shape.bounds, warnings);
};

const bitmapDrawing = (bitmapId: number, bitmaps: Bitmaps): Drawing => {
  const layer = bitmaps.layerOf(bitmapId);
  if (E.isLeft(layer)) return nothing(`bitmap ${bitmapId} is not drawn: ${layer.left.message}`);
  const [xMax, yMax] = [layer.right.width * TWIPS_PER_PIXEL, layer.right.height * TWIPS_PER_PIXEL];
  const matrix = scaling(TWIPS_PER_PIXEL);
  const fill = { type: 'Bitmap', bitmapId, matrix, tiled: false, smoothed: false } as const;
  return whole(rectangleArtwork({ xMin: 0, xMax, yMin: 0, yMax }, fill));
};

/** Makes the look-up of a movie's drawings. Each is worked out when it is first asked for. */
export const drawingsOf = (characters: Characters, bitmaps: Bitmaps): Drawings => {
  const fonts = fontsOf(characters);
  const drawingOf = (id: number, ratio = 0): Drawing => {
    const tag = characters.tagOf(id);
    switch (tag?.type) {
      case 'DefineShape':
      case 'DefineShape2':
      case 'DefineShape3':
      case 'DefineShape4':
        return shapeDrawing(id, tag);
      case 'DefineMorphShape':
      case 'DefineMorphShape2':
        return shapeDrawing(id, morphAt(tag, ratio / LAST_RATIO));
      case 'DefineText':
      case 'DefineText2':
        return staticTextDrawing(tag, fonts, characters);
      case 'DefineEditText':
        return fieldDrawing(tag, fonts, characters);
      case 'DefineVideoStream':
        return nothing(`video ${id} is not drawn: no video is decoded`);
      default:
        return bitmapDrawing(id, bitmaps);
    }
  };
  const still = cached((id: number) => drawingOf(id));
  const morphs = new Map<string, Drawing>();
  return ({ kind, id, ratio }) => {
    if (kind !== 'morphShape') return still(id);
    if (morphs.size > MOST_MORPHS_KEPT) morphs.clear();
    const key = `${id} ${ratio}`;
    if (!morphs.has(key)) morphs.set(key, drawingOf(id, ratio));
    return morphs.get(key)!;
  };
};
