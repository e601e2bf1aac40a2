import type { Rect } from '../../records/geometry.js';
import type { Curve, Line } from '../../records/shape-records.js';
import { inRange } from './refusal.js';

/** A point in twips or font units, not yet rounded. */
export type Point = readonly [x: number, y: number];

/** The points of an edge after its start: an end, after no, one or two control points. */
export type Segment = readonly [Point] | readonly [Point, Point] | readonly [Point, Point, Point];

/** Edges drawn without lifting the pen. */
export interface Contour {
  readonly start: Point;
  readonly segments: readonly Segment[];
  /** Whether it was closed on purpose, so that a line along it has no ends. */
  readonly closed?: boolean;
}

/** A line, or a quadratic curve, between points on the grid. */
export interface Edge {
  readonly from: Point;
  readonly control?: Point;
  readonly to: Point;
}

/** The largest coordinate: far beyond any stage, and it bounds the edges made of one segment. */
const FURTHEST = 2 ** 27;
/** A little under the 65535 that an edge holds, to leave room for rounding. */
const LONGEST_DELTA = 65_530;
/** How far rounding to the grid can move a point. */
const ROUNDING_ERROR = Math.SQRT1_2;

/** `Math.round`, but never -0, which no file can hold. */
export const round = (value: number): number => Math.round(value) + 0;

const snap = ([x, y]: Point): Point => [round(x), round(y)];

/** Whether two points are one. */
export const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];

const weighted = (points: readonly Point[], weights: readonly number[]): Point => [
  points.reduce((sum, [x], index) => sum + x * weights[index]!, 0),
  points.reduce((sum, [, y], index) => sum + y * weights[index]!, 0),
];

/**
 * De Casteljau's algorithm with a different time at each level, known as the blossom. Each mix of
 * two times gives one control point of the piece of the curve between them.
 */
export const blossom = (points: readonly Point[], times: readonly number[]): Point =>
  times.reduce(
    (row, time) =>
      row.slice(1).map((point, index) => weighted([row[index]!, point], [1 - time, time])),
    points,
  )[0]!;

/** Cuts a Bézier curve of any degree into equal spans of time. */
const cut = (points: readonly Point[], count: number): (readonly Point[])[] =>
  count <= 1
    ? [points]
    : Array.from({ length: count }, (_, piece) =>
        points.map((_, index) =>
          blossom(
            points,
            points.slice(1).map((_, slot) => (piece + (slot < index ? 1 : 0)) / count),
          ),
        ),
      );

/**
 * The quadratic with the control point (3(c1 + c2) - p0 - p3) / 4 strays from its cubic by at most
 * √3/36 · |p3 - 3c2 + 3c1 - p0|, and cutting the cubic into n divides that by n³.
 */
const quadratics = (cubic: readonly Point[], error: number): Point[][] => {
  const whole = (Math.sqrt(3) / 36) * Math.hypot(...weighted(cubic, [-1, 3, -3, 1]));
  return cut(cubic, Math.ceil(Math.cbrt(whole / error))).map((piece) => [
    piece[0]!,
    weighted(piece, [-0.25, 0.75, 0.75, -0.25]),
    piece[3]!,
  ]);
};

const shortened = (points: readonly Point[]): (readonly Point[])[] => {
  const deltas = points
    .slice(1)
    .flatMap(([x, y], index) => [x - points[index]![0], y - points[index]![1]]);
  return cut(points, Math.ceil(Math.max(...deltas.map(Math.abs)) / LONGEST_DELTA));
};

/** Refuses a point that is too far out, or not made of numbers. */
export const checkedPoint = (point: Point): Point => {
  for (const value of point) inRange('a coordinate in twips', value, -FURTHEST, FURTHEST);
  return point;
};

/**
 * Makes edges that the format can hold and that stay within `tolerance` (at least 1) of a contour.
 * Points are rounded, not the steps between them, so errors never add up.
 */
export const edgesOf = ({ start, segments }: Contour, tolerance: number): Edge[] => {
  const edges: Edge[] = [];
  let pen = checkedPoint(start);
  for (const segment of segments) {
    const curve = [pen, ...segment.map(checkedPoint)];
    const simple = curve.length === 4 ? quadratics(curve, tolerance - ROUNDING_ERROR) : [curve];
    for (const piece of simple.flatMap(shortened)) {
      const [from, to] = [snap(piece[0]!), snap(piece.at(-1)!)];
      const control = piece.length === 3 ? snap(piece[1]!) : from;
      if (!samePoint(control, from) && !samePoint(control, to)) edges.push({ from, control, to });
      else if (!samePoint(from, to)) edges.push({ from, to });
    }
    pen = segment.at(-1)!;
  }
  return edges;
};

/** The straight edges that bring the pen back to a contour's start: none if it is there. */
export const closingEdges = ({ start, segments }: Contour): Edge[] =>
  edgesOf({ start: segments.at(-1)?.at(-1) ?? start, segments: [[start]] }, 1);

/** An edge as the format stores it, in steps from the pen. */
export const edgeRecord = ({ from, control, to }: Edge): Line | Curve =>
  control === undefined
    ? { type: 'Line', dx: to[0] - from[0], dy: to[1] - from[1] }
    : {
        type: 'Curve',
        controlX: control[0] - from[0],
        controlY: control[1] - from[1],
        anchorX: to[0] - control[0],
        anchorY: to[1] - control[1],
      };

/** The points at which a curve turns back along x (axis 0) or y (axis 1). */
export const turningPoints = ({ from, control, to }: Edge): { point: Point; axis: 0 | 1 }[] =>
  ([0, 1] as const).flatMap((axis) => {
    if (control === undefined) return [];
    const time = (from[axis] - control[axis]) / (from[axis] - 2 * control[axis] + to[axis]);
    return time > 0 && time < 1
      ? [{ point: blossom([from, control, to], [time, time]), axis }]
      : [];
  });

/** The points that decide the bounds of edges. */
export const extremesOf = (edges: readonly Edge[]): Point[] =>
  edges.flatMap((edge) => [edge.from, edge.to, ...turningPoints(edge).map(({ point }) => point)]);

/** The least rectangle on the grid around some points; all zeros if there are none. */
export const boundsOf = (points: readonly Point[]): Rect => {
  let [xMin, yMin] = points[0] ?? [0, 0];
  let [xMax, yMax] = [xMin, yMin];
  for (const [x, y] of points) {
    [xMin, xMax] = [Math.min(xMin, x), Math.max(xMax, x)];
    [yMin, yMax] = [Math.min(yMin, y), Math.max(yMax, y)];
  }
  // The slack keeps the noise of floating point from costing a whole twip.
  const down = (value: number): number => Math.floor(value + 1e-6) + 0;
  const up = (value: number): number => Math.ceil(value - 1e-6) + 0;
  return { xMin: down(xMin), xMax: up(xMax), yMin: down(yMin), yMax: up(yMax) };
};
