import type { Color } from '../../../records/color.js';
import type { FillStyle } from '../../../records/fill-styles.js';
import type { Matrix, Rect } from '../../../records/geometry.js';
import type {
  MorphFillStyle,
  MorphLineStyle,
  MorphLineStyle2,
} from '../../../records/morph-styles.js';
import type { ShapeRecord } from '../../../records/shape-records.js';
import type { TagOf } from '../library.js';
import { samePoint, type Edge, type Point } from './edges.js';
import { edgeFrom } from './layers.js';
import type { AnyLineStyle, Shape } from './parts.js';

type MorphTag = TagOf<'DefineMorphShape' | 'DefineMorphShape2'>;

/** Gives the number that lies a fixed share of the way between two. */
type Mix = (start: number, end: number) => number;

const mixColors = (start: Color, end: Color, mix: Mix): Color => ({
  red: Math.round(mix(start.red, end.red)),
  green: Math.round(mix(start.green, end.green)),
  blue: Math.round(mix(start.blue, end.blue)),
  alpha: Math.round(mix(start.alpha, end.alpha)),
});

const mixMatrices = (start: Matrix, end: Matrix, mix: Mix): Matrix => ({
  scaleX: mix(start.scaleX, end.scaleX),
  scaleY: mix(start.scaleY, end.scaleY),
  skew0: mix(start.skew0, end.skew0),
  skew1: mix(start.skew1, end.skew1),
  translateX: mix(start.translateX, end.translateX),
  translateY: mix(start.translateY, end.translateY),
});

const mixRects = (start: Rect, end: Rect, mix: Mix): Rect => ({
  xMin: mix(start.xMin, end.xMin),
  xMax: mix(start.xMax, end.xMax),
  yMin: mix(start.yMin, end.yMin),
  yMax: mix(start.yMax, end.yMax),
});

const fillAt = (fill: MorphFillStyle, mix: Mix): FillStyle => {
  if (fill.type === 'Solid') {
    return { type: 'Solid', color: mixColors(fill.startColor, fill.endColor, mix) };
  }
  const matrix = mixMatrices(fill.startMatrix, fill.endMatrix, mix);
  if (fill.type === 'Bitmap') return { ...fill, matrix };
  const stops = fill.stops.map((stop) => ({
    ratio: mix(stop.startRatio, stop.endRatio),
    color: mixColors(stop.startColor, stop.endColor, mix),
  }));
  if (fill.type !== 'Focal') return { ...fill, matrix, stops };
  return { ...fill, matrix, stops, focalPoint: mix(fill.startFocalPoint, fill.endFocalPoint) };
};

const lineAt = (line: MorphLineStyle | MorphLineStyle2, mix: Mix): AnyLineStyle => ({
  ...line,
  width: mix(line.startWidth, line.endWidth),
  color: line.startColor && line.endColor && mixColors(line.startColor, line.endColor, mix),
  fill: 'fill' in line && line.fill ? fillAt(line.fill, mix) : undefined,
});

/** Each edge in its place, with the changes of style in front of it. */
function* strides(records: readonly ShapeRecord[]): Generator<[Edge, ShapeRecord[]], undefined> {
  let pen: Point = { x: 0, y: 0 };
  let changes: ShapeRecord[] = [];
  for (const record of records) {
    if (record.type === 'StyleChange') {
      pen = record.moveTo ?? pen;
      changes.push({ ...record, moveTo: undefined });
      continue;
    }
    const edge = edgeFrom(pen, record);
    yield [edge, changes];
    [pen, changes] = [edge.to, []];
  }
}

const controlOf = ({ from, control, to }: Edge): Point =>
  control ?? { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };

/** Edges pair up in order. Their points are mixed, not their deltas, so that outlines still close. */
const recordsAt = ({ startEdges, endEdges }: MorphTag, share: number, mix: Mix): ShapeRecord[] => {
  const point = (start: Point, end: Point): Point => ({
    x: Math.round(mix(start.x, end.x)),
    y: Math.round(mix(start.y, end.y)),
  });
  const ends = strides(endEdges.records);
  let pen: Point = { x: 0, y: 0 };
  return [...strides(startEdges.records)].flatMap(([start, records]) => {
    const end = ends.next().value?.[0] ?? (share < 1 ? start : undefined);
    if (end === undefined) return records;
    const [from, to] = [point(start.from, end.from), point(start.to, end.to)];
    if (!samePoint(pen, from)) records.push({ type: 'StyleChange', moveTo: from });
    pen = to;
    const isCurved = (start.control && share < 1) || (end.control && share > 0);
    if (!isCurved) return [...records, { type: 'Line', dx: to.x - from.x, dy: to.y - from.y }];
    const { x, y } = point(controlOf(start), controlOf(end));
    const control = { controlX: x - from.x, controlY: y - from.y };
    return [...records, { type: 'Curve', ...control, anchorX: to.x - x, anchorY: to.y - y }];
  });
};

/** A morph as a plain shape: at one end, or a share from 0 to 1 of the way. */
export const morphAt = (tag: MorphTag, moment: 'start' | 'end' | number): Shape => {
  const share = typeof moment === 'number' ? moment : Number(moment === 'end');
  const mix: Mix = (start, end) => start * (1 - share) + end * share;
  return {
    bounds: mixRects(tag.startBounds, tag.endBounds, mix),
    fillStyles: tag.fillStyles.map((fill) => fillAt(fill, mix)),
    lineStyles: tag.lineStyles.map((line) => lineAt(line, mix)),
    records: recordsAt(tag, share, mix),
  };
};
