import { grown, type Point, type Trail } from '../../media/extract/svg/edges.js';
import { layersOf } from '../../media/extract/svg/layers.js';
import {
  closes,
  fillPart,
  partsOf,
  type AnyLineStyle,
  type Part,
  type Shape,
  type StrokePart,
} from '../../media/extract/svg/parts.js';
import { miterTips } from '../../media/extract/svg/stroke-ends.js';
import type { FillStyle } from '../../records/fill-styles.js';
import type { Rect } from '../../records/geometry.js';
import type { Outline } from '../../records/shape-records.js';
import { NOWHERE, boxAt, union } from '../geometry.js';
import { WHITE_FILL } from '../tint.js';

/** A shape or a glyph, with its edges joined into paths, in its own units. */
export interface Artwork {
  readonly parts: readonly Part[];
  /** The box around what it paints, with its lines as wide as their styles say. */
  readonly inked: Rect;
  /** The box around the middles of its lines. */
  readonly lineExtent: Rect;
  /** The widest line style for each way of scaling. */
  readonly pens: readonly AnyLineStyle[];
  readonly edgeCount: number;
}

const inkOfLine = ({ style, trails, extent }: StrokePart): Rect => {
  const radius = style.width / 2;
  const isSquare = style.startCap === 'square' || style.endCap === 'square';
  const box = grown(extent, isSquare ? radius * Math.SQRT2 : radius);
  if (style.join !== 'miter') return box;
  const miter = { limit: Math.max(style.miterLimit ?? 1, 1), radius };
  return trails
    .flatMap((trail) => miterTips(trail, closes(style, trail), miter))
    .reduce((all, tip) => union(all, boxAt(tip)), box);
};

/** Measures some parts. */
export const artworkOf = (parts: readonly Part[]): Artwork => {
  const pens = new Map<number, AnyLineStyle>();
  let [inked, lineExtent, edgeCount] = [NOWHERE, NOWHERE, 0];
  for (const part of parts) {
    for (const trail of part.trails) edgeCount += trail.length;
    inked = union(inked, part.kind === 'fill' ? part.extent : inkOfLine(part));
    if (part.kind === 'fill') continue;
    lineExtent = union(lineExtent, part.extent);
    const { style } = part;
    const scaling = (style.noHScale ? 1 : 0) + (style.noVScale ? 2 : 0);
    if (style.width >= (pens.get(scaling)?.width ?? 0)) pens.set(scaling, style);
  }
  return { parts, inked, lineExtent, pens: [...pens.values()], edgeCount };
};

/** The artwork of a shape. */
export const shapeArtwork = (shape: Shape, warn: (message: string) => void): Artwork =>
  artworkOf(partsOf(layersOf(shape), shape, warn));

/** The artwork of a glyph, in white. */
export const glyphArtwork = ({ records }: Outline): Artwork => {
  const layers = layersOf({ fillStyles: [WHITE_FILL], lineStyles: [], records });
  return artworkOf(partsOf(layers, { nonZeroWinding: true }, () => {}));
};

/** The way round a rectangle. */
export const trailAround = ({ xMin, xMax, yMin, yMax }: Rect): Trail => {
  const corners: readonly Point[] = [
    { x: xMin, y: yMin },
    { x: xMax, y: yMin },
    { x: xMax, y: yMax },
    { x: xMin, y: yMax },
  ];
  return corners.map((from, index) => ({
    from,
    control: undefined,
    to: corners[(index + 1) % 4]!,
  }));
};

/** A filled rectangle, by default in white. */
export const rectangleArtwork = (box: Rect, fill: FillStyle = WHITE_FILL): Artwork =>
  artworkOf([fillPart(fill, [trailAround(box)], 'nonzero')]);
