import { summarize } from '../../../combinators/internal.js';
import { round } from '../outline.js';
import { among, at, inRange, refusal } from '../refusal.js';
import { MAX_GRADIENTS, type FillStyle, type Gradient } from '../../../records/fill-styles.js';
import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import type { LineStyle2 } from '../../../records/line-styles.js';
import { product, scale, storedMatrix } from './matrix.js';
import { TWIPS, colorOf, type ColorLike } from './units.js';
import type {
  Bitmap,
  GradientOptions,
  LinearGradient,
  Paint,
  RadialGradient,
  Stroke,
} from './paint.js';
import type { Coordinates } from './path.js';

/** What turning a paint into a style needs to know. */
export interface StyleContext {
  /** Twips to a unit of the path. */
  readonly unit: number;
  readonly idOf: (bitmap: Bitmap) => number;
}

const HALF_GRADIENT_SQUARE = 16_384;
const MOST_STOPS_BEFORE_SHAPE_4 = 8;

const hasOffset = (stop: GradientOptions['stops'][number]): stop is readonly [number, ColorLike] =>
  Array.isArray(stop);

const stopsOf = ({ stops }: GradientOptions): Gradient[] => {
  inRange('a number of stops', stops.length, 1, MAX_GRADIENTS);
  let least = 0;
  return stops.map((stop, index) =>
    at(['stops', index], () => {
      const even = index / Math.max(stops.length - 1, 1);
      const [offset, color] = hasOffset(stop) ? stop : [Math.max(even, least), stop];
      least = inRange('an offset', offset, least, 1);
      return { ratio: round(offset * 255), color: colorOf(color) };
    }),
  );
};

/** Places the gradient square so that its x axis runs from `center` to `center` + `reach`. */
const gradientFields = (
  gradient: GradientOptions,
  center: Coordinates,
  reach: Coordinates,
  unit: number,
) => {
  if (reach[0] === 0 && reach[1] === 0) {
    throw refusal('invalid', 'a gradient of some length', 'a single point');
  }
  const [x, y] = [reach[0] * unit, reach[1] * unit];
  const placed: Matrix = {
    scaleX: x / HALF_GRADIENT_SQUARE,
    scaleY: x / HALF_GRADIENT_SQUARE,
    skew0: y / HALF_GRADIENT_SQUARE,
    skew1: -y / HALF_GRADIENT_SQUARE,
    translateX: center[0] * unit,
    translateY: center[1] * unit,
  };
  const { matrix = IDENTITY_MATRIX, spread = 'pad', interpolation = 'rgb' } = gradient;
  return {
    matrix: storedMatrix(product(placed, matrix)),
    spread: among('the spread', spread, ['pad', 'reflect', 'repeat']),
    interpolation: among('the interpolation', interpolation, ['rgb', 'linearRgb']),
    stops: stopsOf(gradient),
  };
};

const linearFill = (gradient: LinearGradient, unit: number): FillStyle => {
  const { from, to } = gradient;
  const reach = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2] as const;
  const center = [from[0] + reach[0], from[1] + reach[1]] as const;
  return { type: 'Linear', ...gradientFields(gradient, center, reach, unit) };
};

const radialFill = (gradient: RadialGradient, unit: number): FillStyle => {
  const { center, radius, focus = center } = gradient;
  inRange('a radius', radius, 0, Infinity);
  const [x, y] = [focus[0] - center[0], focus[1] - center[1]];
  const distance = inRange('a focus at a distance from the centre', Math.hypot(x, y), 0, radius);
  if (distance === 0) {
    return { type: 'Radial', ...gradientFields(gradient, center, [radius, 0], unit) };
  }
  // A focus can only lie on the x axis, so the square is turned towards it.
  const reach = [(x * radius) / distance, (y * radius) / distance] as const;
  const focalPoint = round((distance / radius) * 256) / 256;
  return { type: 'Focal', ...gradientFields(gradient, center, reach, unit), focalPoint };
};

/** The style that stores a paint. */
export const fillStyleOf = (paint: Paint, { unit, idOf }: StyleContext): FillStyle => {
  if (typeof paint !== 'object' || !('type' in paint)) {
    return { type: 'Solid', color: colorOf(paint) };
  }
  if (paint.type === 'LinearGradient') return linearFill(paint, unit);
  if (paint.type === 'RadialGradient') return radialFill(paint, unit);
  if (paint.type !== 'Pattern') {
    throw refusal('invalid', 'a colour, gradient or pattern', summarize(paint));
  }
  const { bitmap, matrix = IDENTITY_MATRIX, tiled = true, smoothed = true } = paint;
  return {
    type: 'Bitmap',
    smoothed,
    tiled,
    bitmapId: idOf(bitmap),
    matrix: storedMatrix(product(scale(TWIPS), matrix)),
  };
};

/** The style that stores a stroke, in its fullest form. */
export const lineStyleOf = (stroke: Stroke, context: StyleContext): LineStyle2 => {
  if (typeof stroke !== 'object') {
    throw refusal('invalid', 'a stroke such as { paint: "#000", width: 2 }', summarize(stroke));
  }
  const { paint = '#000', cap = 'round', join = 'round', miterLimit = 4 } = stroke;
  among('the cap', cap, ['round', 'none', 'square']);
  among('the join', join, ['round', 'bevel', 'miter']);
  const width = stroke.width === undefined ? TWIPS : round(stroke.width * context.unit);
  const fill = at(['paint'], () => fillStyleOf(paint, context));
  return {
    width: inRange('a width in twips', width, 0, 0xffff),
    startCap: cap,
    endCap: cap,
    join,
    noHScale: false,
    noVScale: false,
    pixelHinting: false,
    noClose: false,
    ...(join === 'miter' && {
      miterLimit: round(inRange('a miter limit', miterLimit, 1, 255) * 256) / 256,
    }),
    ...(fill.type === 'Solid' ? { color: fill.color } : { fill }),
  };
};

/** The first version of DefineShape that holds a fill. */
export const fillVersion = (fill: FillStyle): number => {
  if (fill.type === 'Bitmap') return 1;
  if (fill.type === 'Solid') return fill.color.alpha < 255 ? 3 : 1;
  const plain = fill.type !== 'Focal' && fill.spread === 'pad' && fill.interpolation === 'rgb';
  if (!plain || fill.stops.length > MOST_STOPS_BEFORE_SHAPE_4) return 4;
  return fill.stops.some(({ color }) => color.alpha < 255) ? 3 : 1;
};

/** The first version of DefineShape that holds a line. */
export const lineVersion = ({ color, startCap, join }: LineStyle2): number =>
  color && startCap === 'round' && join === 'round' ? fillVersion({ type: 'Solid', color }) : 4;
