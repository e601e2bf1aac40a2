import { boundsOf, extremesOf, type Edge, type Point } from '../../media/import/outline.js';
import type { Rect } from '../../records/geometry.js';
import type { LineStyle2 } from '../../records/line-styles.js';
import type { ShapeRecord } from '../../records/shape-records.js';

/** What decides how far a line reaches. The older styles have only a width. */
export type Stroke = Pick<LineStyle2, 'width'> &
  Partial<Pick<LineStyle2, 'startCap' | 'endCap' | 'miterLimit'>>;

const edgesIn = (records: readonly ShapeRecord<unknown>[]): Edge[] => {
  const edges: Edge[] = [];
  let from: Point = [0, 0];
  for (const record of records) {
    if (record.type === 'StyleChange') {
      if (record.moveTo) from = [record.moveTo.x, record.moveTo.y];
      continue;
    }
    if (record.type === 'Line') {
      edges.push({ from, to: [from[0] + record.dx, from[1] + record.dy] });
    } else {
      const control: Point = [from[0] + record.controlX, from[1] + record.controlY];
      edges.push({ from, control, to: [control[0] + record.anchorX, control[1] + record.anchorY] });
    }
    from = edges.at(-1)!.to;
  }
  return edges;
};

/** The least rectangle around the edges of a shape, without its strokes. */
export const edgeBoundsOf = (records: readonly ShapeRecord<unknown>[]): Rect =>
  boundsOf(extremesOf(edgesIn(records)));

/** A miter is cut off square at its limit, so its corners lie a little further out. */
const reachOf = ({ width, startCap, endCap, miterLimit = 0 }: Stroke): number => {
  const cap = startCap === 'square' || endCap === 'square' ? Math.SQRT2 : 1;
  return Math.ceil((width / 2) * Math.max(cap, Math.hypot(miterLimit, 1)));
};

/** The bounds of some edges, with room for any of these strokes along them. */
export const withStrokes = ({ xMin, xMax, yMin, yMax }: Rect, strokes: readonly Stroke[]): Rect => {
  const reach = strokes.reduce((most, stroke) => Math.max(most, reachOf(stroke)), 0);
  return { xMin: xMin - reach, xMax: xMax + reach, yMin: yMin - reach, yMax: yMax + reach };
};
