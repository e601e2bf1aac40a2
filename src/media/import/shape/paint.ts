import type { Matrix } from '../../../records/geometry.js';
import type {
  DefineBitsJPEG2,
  DefineBitsJPEG3,
  DefineBitsJPEG4,
  DefineBitsLossless,
  DefineBitsLossless2,
} from '../../../tags/bitmaps.js';
import type { ColorLike } from './units.js';
import type { Coordinates } from './path.js';

/** A bitmap tag that stands alone: one from `importImage`, or from another movie. */
export type Bitmap =
  DefineBitsLossless | DefineBitsLossless2 | DefineBitsJPEG2 | DefineBitsJPEG3 | DefineBitsJPEG4;

/** What every gradient takes. */
export interface GradientOptions {
  /** From 1 to 15 colours: each alone, to spread them evenly, or after its offset from 0 to 1. */
  readonly stops: readonly (ColorLike | readonly [offset: number, color: ColorLike])[];
  /** What lies beyond its ends: `pad` by default. */
  readonly spread?: 'pad' | 'reflect' | 'repeat';
  /** The space in which colours are mixed: `rgb` by default. */
  readonly interpolation?: 'rgb' | 'linearRgb';
  /** Applied to the finished gradient, say to make a circle an ellipse. */
  readonly matrix?: Matrix;
}

/** A gradient along the line between two points. */
export interface LinearGradient extends GradientOptions {
  readonly type: 'LinearGradient';
  /** Where the gradient starts, in the units of the path that it paints. */
  readonly from: Coordinates;
  /** Where it ends, in the same units. */
  readonly to: Coordinates;
}

/** A gradient out to a circle: from its centre, or from a `focus` inside it. */
export interface RadialGradient extends GradientOptions {
  readonly type: 'RadialGradient';
  /** The circle's centre, in the units of the path that it paints. */
  readonly center: Coordinates;
  /** The circle's radius, in the same units. */
  readonly radius: number;
  /** Where the gradient starts: `center` by default. */
  readonly focus?: Coordinates;
}

/** A bitmap as paint. Unless `matrix` moves it, it starts at the origin, at its own size. */
export interface Pattern {
  readonly type: 'Pattern';
  /** The image to paint with. */
  readonly bitmap: Bitmap;
  /** Moves, scales or rotates the image. The translation is in twips. */
  readonly matrix?: Matrix;
  /** Repeats it, as by default, or else stretches its border outwards. */
  readonly tiled?: boolean;
  /** Blends its pixels when scaled, as by default. */
  readonly smoothed?: boolean;
}

/** What an area or a line is painted with. Its coordinates are those of the path. */
export type Paint = ColorLike | LinearGradient | RadialGradient | Pattern;

/** A line along a path. */
export interface Stroke {
  /** Black by default. */
  readonly paint?: Paint;
  /** In the units of the path: one pixel by default. */
  readonly width?: number;
  /** `round` by default. */
  readonly cap?: 'round' | 'none' | 'square';
  /** `round` by default. */
  readonly join?: 'round' | 'bevel' | 'miter';
  /** The longest miter, in widths: 4 by default. */
  readonly miterLimit?: number;
}

/** Paints a gradient along the line `from` one point `to` another. */
export const linearGradient = (options: Omit<LinearGradient, 'type'>): LinearGradient => ({
  ...options,
  type: 'LinearGradient',
});

/** Paints a gradient out to a circle. With a `focus` it becomes a focal fill. */
export const radialGradient = (options: Omit<RadialGradient, 'type'>): RadialGradient => ({
  ...options,
  type: 'RadialGradient',
});

/** Paints with a bitmap. */
export const pattern = (bitmap: Bitmap, options?: Omit<Pattern, 'type' | 'bitmap'>): Pattern => ({
  ...options,
  type: 'Pattern',
  bitmap,
});
