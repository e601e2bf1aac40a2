// The eight filters come down to four effects, in the pixels of the picture.
import type { Point } from '../../media/extract/svg/edges.js';
import type { Color } from '../../records/color.js';
import type { ColorMatrixFilter, ConvolutionFilter, Filter } from '../../records/filters.js';

/** Box blurs of some width and height, repeated. */
export interface Blur {
  readonly type: 'Blur';
  readonly width: number;
  readonly height: number;
  readonly passes: number;
}

/** A colour at a level from 0 to 1. */
export interface Stop {
  readonly level: number;
  readonly color: Color;
}

/** A glow, a shadow or a bevel: the blurred alpha gives each pixel a level, and that a colour. */
export interface Shade {
  readonly type: 'Shade';
  readonly blur: Blur;
  readonly offset: Point;
  readonly strength: number;
  /**
   * With B for the blurred alpha, moved by `offset`: `spread` is B, `hollow` is 1 − B, and `slope` is
   * how far B falls over twice the offset, with no fall at the level ½.
   */
  readonly measure: 'spread' | 'hollow' | 'slope';
  /** Not empty, and in rising order. */
  readonly ramp: readonly Stop[];
  /** Where it shows: within the object's own alpha, outside it, or both. */
  readonly area: 'inside' | 'outside' | 'everywhere';
  readonly keepsSource: boolean;
}

/** One filter. */
export type Effect = Blur | Shade | ColorMatrixFilter | ConvolutionFilter;

type Blurring = Extract<Filter, { readonly blurX: number }>;
type Shading = Extract<Filter, { readonly strength: number }>;

const WIDEST_BLUR = 255;

const blurOf = ({ blurX, blurY, passes }: Blurring, zoom: number): Blur => {
  const size = (blur: number): number => Math.min(Math.max((blur - 1) * zoom + 1, 1), WIDEST_BLUR);
  return { type: 'Blur', width: size(blurX), height: size(blurY), passes };
};

const clear = (color: Color): Color => ({ ...color, alpha: 0 });

const rampOf = (filter: Shading): readonly Stop[] => {
  if ('color' in filter) {
    return [
      { level: 0, color: clear(filter.color) },
      { level: 1, color: filter.color },
    ];
  }
  if (filter.type === 'Bevel') {
    return [
      { level: 0, color: filter.shadowColor },
      { level: 0.5, color: clear(filter.shadowColor) },
      { level: 0.5, color: clear(filter.highlightColor) },
      { level: 1, color: filter.highlightColor },
    ];
  }
  const stops = filter.colors.map((color, index) => ({
    level: filter.ratios[index]! / 255,
    color,
  }));
  if (stops.length === 0) return [{ level: 0, color: { red: 0, green: 0, blue: 0, alpha: 0 } }];
  return stops.sort((a, b) => a.level - b.level);
};

const shadeOf = (filter: Shading, zoom: number): Shade => {
  const { angle, distance } = 'angle' in filter ? filter : { angle: 0, distance: 0 };
  const isBevel = filter.type === 'Bevel' || filter.type === 'GradientBevel';
  const isOnTop = 'onTop' in filter && filter.onTop;
  const isInner = filter.inner && !isOnTop;
  const hidesSource = 'color' in filter && !filter.composite;
  const isWhole = isOnTop || (hidesSource && !filter.knockout);
  return {
    type: 'Shade',
    blur: blurOf(filter, zoom),
    offset: { x: Math.cos(angle) * distance * zoom, y: Math.sin(angle) * distance * zoom },
    // A document of the first JSON form may hold the upper half of its range as negative numbers.
    strength: filter.strength < 0 ? filter.strength + 256 : filter.strength,
    measure: isBevel ? 'slope' : isInner ? 'hollow' : 'spread',
    ramp: rampOf(filter),
    area: isInner ? 'inside' : isWhole ? 'everywhere' : 'outside',
    keepsSource: !filter.knockout && !hidesSource,
  };
};

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

/** What a filter does at a zoom. The scale and the rotation of its object do not count. */
export const effectOf = (filter: Filter, zoom: number): Effect => {
  switch (filter.type) {
    case 'Blur':
      return blurOf(filter, zoom);
    case 'ColorMatrix':
      return { ...filter, matrix: filter.matrix.map(finite) };
    case 'Convolution': {
      const { matrix, divisor, bias } = filter;
      return {
        ...filter,
        matrix: matrix.map(finite),
        divisor: finite(divisor) || 1,
        bias: finite(bias),
      };
    }
    default:
      return shadeOf(filter, zoom);
  }
};

/** The standard deviation of some box blurs along one axis. */
export const deviation = (size: number, passes: number): number =>
  Math.sqrt((passes * (size * size - 1)) / 12);

/** Beyond so many deviations, a blur leaves less than a 255th. */
const FAINTEST = 3.5;

const reachOfBlur = (size: number, passes: number): number =>
  Math.ceil(Math.min(Math.ceil((size - 1) / 2) * passes, FAINTEST * deviation(size, passes)));

/** How many pixels across and down an effect can carry a pixel's colour. */
export const reachOf = (effect: Effect): Point => {
  if (effect.type === 'ColorMatrix') return { x: 0, y: 0 };
  if (effect.type === 'Convolution') return { x: effect.columns >> 1, y: effect.rows >> 1 };
  const { width, height, passes } = effect.type === 'Blur' ? effect : effect.blur;
  const { x, y } = effect.type === 'Blur' ? { x: 0, y: 0 } : effect.offset;
  return {
    x: reachOfBlur(width, passes) + Math.ceil(Math.abs(x)),
    y: reachOfBlur(height, passes) + Math.ceil(Math.abs(y)),
  };
};

/** The colour of a ramp at a level. */
export const colorAt = (ramp: readonly Stop[], level: number): Color => {
  const after = ramp.find((stop) => stop.level >= level) ?? ramp.at(-1)!;
  const before = ramp.findLast((stop) => stop.level < level) ?? after;
  const share = (level - before.level) / (after.level - before.level || Infinity);
  const mix = (channel: 'red' | 'green' | 'blue' | 'alpha'): number =>
    before.color[channel] + (after.color[channel] - before.color[channel]) * share;
  return { red: mix('red'), green: mix('green'), blue: mix('blue'), alpha: mix('alpha') };
};
