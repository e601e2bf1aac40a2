import { summarize } from '../../../combinators/internal.js';
import {
  boundsOf,
  closingEdges,
  edgeRecord,
  edgesOf,
  extremesOf,
  type Edge,
  type Point,
} from '../outline.js';
import { at, refusal } from '../refusal.js';
import type { FillStyle } from '../../../records/fill-styles.js';
import type { Rect } from '../../../records/geometry.js';
import type { LineStyle2 } from '../../../records/line-styles.js';
import type { ShapeRecord } from '../../../records/shape-records.js';
import { contoursOf, unitOf } from './contours.js';
import type { Figure } from './shape.js';
import { strokeExtremes } from './stroke-bounds.js';
import { fillStyleOf, lineStyleOf, type StyleContext } from './styles.js';

/** A figure in the terms of the format. */
export interface PlottedFigure {
  readonly fill: FillStyle | undefined;
  readonly line: LineStyle2 | undefined;
  /** `closing` is what an open contour needs for its fill; it gets no stroke. */
  readonly contours: readonly { readonly edges: Edge[]; readonly closing: Edge[] }[];
  readonly bounds: Rect;
  /** Without the stroke. */
  readonly edgeBounds: Rect;
}

/** Rounds a figure to twips and gives it styles. */
export const plotFigure = (
  figure: Figure,
  tolerance: number,
  idOf: StyleContext['idOf'],
): PlottedFigure => {
  const { path, fill: paint, stroke } = figure;
  if (path?.units === undefined) throw refusal('missing', 'a figure with a path', summarize(path));
  if (paint === undefined && stroke === undefined) {
    throw refusal('missing', 'a fill or a stroke', 'neither');
  }
  const context = { unit: unitOf(path), idOf };
  const fill = paint === undefined ? undefined : at(['fill'], () => fillStyleOf(paint, context));
  const line = stroke && at(['stroke'], () => lineStyleOf(stroke, context));
  const contours = at(['path'], () =>
    contoursOf(path).map((contour) => ({
      edges: edgesOf(contour, tolerance),
      closing: fill ? closingEdges(contour) : [],
    })),
  ).filter(({ edges }) => edges.length > 0);
  const extremes = contours.flatMap(({ edges }) => extremesOf(edges));
  const painted: Point[] = line ? contours.flatMap(({ edges }) => strokeExtremes(edges, line)) : [];
  const bounds = boundsOf(extremes.concat(painted));
  return { fill, line, contours, bounds, edgeBounds: boundsOf(extremes) };
};

/** The records that draw a figure with the styles at two indexes, 0 being none. */
export const figureRecords = (
  { contours }: PlottedFigure,
  fillIndex: number,
  lineIndex: number,
): ShapeRecord<never>[] =>
  contours.flatMap(({ edges, closing }): ShapeRecord<never>[] => {
    const [x, y] = edges[0]!.from;
    const liftsPen = closing.length > 0 && lineIndex > 0;
    return [
      { type: 'StyleChange', moveTo: { x, y }, fillStyle1: fillIndex, lineStyle: lineIndex },
      ...edges.map(edgeRecord),
      ...(liftsPen ? [{ type: 'StyleChange', lineStyle: 0 } as const] : []),
      ...closing.map(edgeRecord),
    ];
  });
