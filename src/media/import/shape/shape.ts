import type { Bitmap, Paint, Stroke } from './paint.js';
import type { PathBuilder } from './path.js';

/** A path with its fill, its stroke or both. The stroke lies over the fill. */
export interface Figure {
  /** The outline. */
  readonly path: PathBuilder;
  /** What paints its inside. An open contour is filled as if a straight line closed it. */
  readonly fill?: Paint;
  /** The line along it. */
  readonly stroke?: Stroke;
}

/** Options for `shape`. */
export interface ShapeOptions {
  /** How far an edge may stray from its path, in twips, rounding included: 1 by default, and at least. */
  readonly tolerance?: number;
  /** Which parts of a path that crosses itself are inside: `evenOdd` by default. SVG has `nonZero`. */
  readonly fillRule?: 'evenOdd' | 'nonZero';
}

/** Figures, each drawn over those before it. */
export interface Shape extends ShapeOptions {
  readonly type: 'Shape';
  /** What it is made of, from the bottom up. */
  readonly figures: readonly Figure[];
}

/** A shape that shows a bitmap at its own size, with its top left corner at the origin. */
export interface Picture {
  readonly type: 'Picture';
  /** The image to show. */
  readonly bitmap: Bitmap;
  /** Blends its pixels when scaled, as by default. */
  readonly smoothed?: boolean;
}

/** A shape of one figure, or of several from the bottom up. */
export const shape = (figures: Figure | readonly Figure[], options?: ShapeOptions): Shape => ({
  ...options,
  type: 'Shape',
  figures: [figures].flat(),
});

/** A shape that shows a bitmap. */
export const picture = (bitmap: Bitmap, options?: Pick<Picture, 'smoothed'>): Picture => ({
  ...options,
  type: 'Picture',
  bitmap,
});
