import * as E from 'fp-ts/lib/Either.js';
import type { Color } from '../../../records/color.js';
import type { BitmapFill, FillStyle } from '../../../records/fill-styles.js';
import type { Rect } from '../../../records/geometry.js';
import type { Library } from '../library.js';
import { gradientElement, hexColor, opacity } from './gradients.js';
import type { Attributes } from './markup.js';
import { determinant, imageElement, patternElement, pictureOf } from './patterns.js';

const NO_BITMAP = 0xffff;

/** A colour, or a reference to a definition. */
export interface Paint {
  readonly value: string;
  readonly opacity?: number | undefined;
}

/** What gathers while one shape is drawn. */
export interface Canvas {
  readonly library: Library;
  /** By id. */
  readonly definitions: Map<string, string>;
  readonly warnings: Set<string>;
}

/** The attributes that put a paint inside a path or along it. */
export const painted = (target: 'fill' | 'stroke', paint: Paint): Attributes => ({
  [target]: paint.value,
  [`${target}-opacity`]: paint.opacity,
});

/** A colour as a paint. */
export const solid = (color: Color): Paint => ({ value: hexColor(color), opacity: opacity(color) });

const define = ({ definitions }: Canvas, definition: (id: string) => string): Paint => {
  const id = `paint${definitions.size}`;
  definitions.set(id, definition(id));
  return { value: `url(#${id})` };
};

const bitmapPaint = (fill: BitmapFill, area: Rect, canvas: Canvas): Paint | undefined => {
  const { library, definitions, warnings } = canvas;
  const { bitmapId, matrix } = fill;
  if (bitmapId === NO_BITMAP || determinant(matrix) === 0) return undefined;
  const picture = pictureOf(bitmapId, library);
  if (E.isLeft(picture)) {
    warnings.add(`the fill with bitmap ${bitmapId} is left out: ${picture.left.message}`);
    return undefined;
  }
  const key = `bitmap${bitmapId}`;
  if (!definitions.has(key)) definitions.set(key, imageElement(bitmapId, picture.right));
  const { version } = library.movie;
  return define(canvas, (id) => patternElement(id, fill, picture.right, area, version));
};

/** The paint of a fill style that must cover `area`, or nothing if it shows nothing. */
export const paintOf = (fill: FillStyle, area: Rect, canvas: Canvas): Paint | undefined => {
  if (fill.type === 'Solid') return solid(fill.color);
  if (fill.type === 'Bitmap') return bitmapPaint(fill, area, canvas);
  const last = fill.stops.at(-1);
  if (last === undefined) return undefined;
  // Everything lies beyond a gradient of no size, where SVG would paint nothing.
  if (determinant(fill.matrix) === 0) return solid(last.color);
  return define(canvas, (id) => gradientElement(id, fill));
};
