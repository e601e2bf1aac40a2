import type { Curve, Line, ShapeRecord, Styles } from '../../../records/shape-records.js';
import { reversed, samePoint, type Edge, type Point } from './edges.js';

/** What is drawn with one pair of style lists. Its strokes lie over its fills. */
export interface Layer<L> {
  readonly styles: Styles<L>;
  /** By style index: the edges of that fill, each with the fill on its right. */
  readonly fills: Map<number, Edge[]>;
  /** By style index: the runs of edges that the pen draws without being lifted. */
  readonly strokes: Map<number, Edge[][]>;
}

/** Styles and the records that use them. */
export interface Drawing<L> extends Styles<L> {
  readonly records: readonly ShapeRecord<L>[];
}

const listAt = <A>(lists: Map<number, A[]>, index: number): A[] => {
  const list = lists.get(index) ?? [];
  if (list.length === 0) lists.set(index, list);
  return list;
};

/** The edge that a record draws from where the pen is. */
export const edgeFrom = (from: Point, record: Line | Curve): Edge => {
  if (record.type === 'Line') {
    return { from, control: undefined, to: { x: from.x + record.dx, y: from.y + record.dy } };
  }
  const control = { x: from.x + record.controlX, y: from.y + record.controlY };
  return { from, control, to: { x: control.x + record.anchorX, y: control.y + record.anchorY } };
};

/** Follows the pen, and sorts its edges by style. New styles start a layer over the others. */
export const layersOf = <L>(drawing: Drawing<L>): readonly Layer<L>[] => {
  const blank = (styles: Styles<L>): Layer<L> => ({ styles, fills: new Map(), strokes: new Map() });
  let layer = blank(drawing);
  const layers = [layer];
  let pen: Point = { x: 0, y: 0 };
  let [left, right, line] = [0, 0, 0];

  for (const record of drawing.records) {
    if (record.type === 'StyleChange') {
      if (record.newStyles) {
        layer = blank(record.newStyles);
        layers.push(layer);
        [left, right, line] = [0, 0, 0];
      }
      pen = record.moveTo ?? pen;
      left = record.fillStyle0 ?? left;
      right = record.fillStyle1 ?? right;
      line = record.lineStyle ?? line;
      continue;
    }
    const edge = edgeFrom(pen, record);
    pen = edge.to;
    // An edge with one fill on both sides bounds nothing.
    if (left !== right && left !== 0) listAt(layer.fills, left).push(reversed(edge));
    if (left !== right && right !== 0) listAt(layer.fills, right).push(edge);
    if (line === 0) continue;
    const runs = listAt(layer.strokes, line);
    const run = runs.at(-1);
    if (run && samePoint(run.at(-1)!.to, edge.from)) run.push(edge);
    else runs.push([edge]);
  }
  return layers;
};

/** Every edge that is drawn, some of them more than once. */
export function* edgesOf(layers: readonly Layer<unknown>[]): Generator<Edge> {
  for (const { fills, strokes } of layers) {
    for (const edges of fills.values()) yield* edges;
    for (const runs of strokes.values()) yield* runs.flat();
  }
}
