import * as E from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../../combinators/index.js';
import type { Color } from '../../../records/color.js';
import type { BitmapFill, FillStyle } from '../../../records/fill-styles.js';
import type { Rect } from '../../../records/geometry.js';
import type { Picture } from '../library.js';
import type { Outcome } from '../outcome.js';
import { gradientElement, hexColor, opacity } from './gradients.js';
import type { Attributes } from './markup.js';
import { determinant, imageElement, patternElement } from './patterns.js';

const NO_BITMAP = 0xffff;

/** A colour, or a reference to a definition. */
export interface Paint {
  readonly value: string;
  readonly opacity?: number | undefined;
}

/** The document that shapes are drawn into. */
export interface Canvas {
  /** Of the movie. */
  readonly version: number;
  readonly pictureOf: (bitmapId: number) => Outcome<Picture>;
  /** An element that draws some path data. */
  readonly path: (data: string, attributes: Attributes) => string;
  /** Adds a definition and gives its id. One that is given an id is added only once. */
  readonly define: (definition: (id: string) => string, id?: string) => string;
  readonly warn: (message: string) => void;
}

/** The attributes that put a paint inside a path or along it. */
export const painted = (target: 'fill' | 'stroke', paint: Paint): Attributes => ({
  [target]: paint.value,
  [`${target}-opacity`]: paint.opacity,
});

/** A colour as a paint. */
export const solid = (color: Color): Paint => ({ value: hexColor(color), opacity: opacity(color) });

const define = (canvas: Canvas, definition: (id: string) => string): Paint => ({
  value: `url(#${canvas.define(definition)})`,
});

/** Whether a bitmap fill names a bitmap, and gives it any size. */
export const showsBitmap = ({ bitmapId, matrix }: BitmapFill): boolean =>
  bitmapId !== NO_BITMAP && determinant(matrix) !== 0;

/** The warning for a fill whose bitmap cannot be had. */
export const leftOut = (bitmapId: number, { message }: CodecError): string =>
  `the fill with bitmap ${bitmapId} is left out: ${message}`;

const bitmapPaint = (fill: BitmapFill, area: Rect, canvas: Canvas): Paint | undefined => {
  if (!showsBitmap(fill)) return undefined;
  const picture = canvas.pictureOf(fill.bitmapId);
  if (E.isLeft(picture)) {
    canvas.warn(leftOut(fill.bitmapId, picture.left));
    return undefined;
  }
  canvas.define((id) => imageElement(id, picture.right), `bitmap${fill.bitmapId}`);
  return define(canvas, (id) => patternElement(id, fill, picture.right, area, canvas.version));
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
