import type { Rect } from '../../../records/geometry.js';

/** A point in twips. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A line or, with a `control` point, a quadratic curve. */
export interface Edge {
  readonly from: Point;
  readonly control: Point | undefined;
  readonly to: Point;
}

/** Edges of which each starts where the one before it ends. Never empty. */
export type Trail = readonly Edge[];

/** Whether two points are in the same place. */
export const samePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

/** The same edge, run the other way. */
export const reversed = ({ from, control, to }: Edge): Edge => ({ from: to, control, to: from });

/** Whether a trail ends where it starts. */
export const isLoop = (trail: Trail): boolean => samePoint(trail[0]!.from, trail.at(-1)!.to);

/** A point as path data. */
export const coordinates = ({ x, y }: Point): string => `${x} ${y}`;

const command = ({ control, to }: Edge): string =>
  control ? `Q${coordinates(control)} ${coordinates(to)}` : `L${coordinates(to)}`;

/** A trail as path data. */
export const pathData = (trail: Trail, closed: boolean): string =>
  `M${coordinates(trail[0]!.from)}${trail.map(command).join('')}${closed ? 'Z' : ''}`;

/** Where a curve turns back along one axis, or else where it starts. */
const turningPoint = (from: number, control: number, to: number): number =>
  (control - from) * (control - to) > 0
    ? Math.round((from * to - control * control) / (from - 2 * control + to))
    : from;

/** The least rectangle that holds `start` and every edge. */
export const extentOf = (edges: Iterable<Edge>, start?: Rect): Rect => {
  let { xMin, xMax, yMin, yMax } = start ?? {
    xMin: Infinity,
    xMax: -Infinity,
    yMin: Infinity,
    yMax: -Infinity,
  };
  for (const { from, control = from, to } of edges) {
    const x = turningPoint(from.x, control.x, to.x);
    const y = turningPoint(from.y, control.y, to.y);
    xMin = Math.min(xMin, from.x, x, to.x);
    xMax = Math.max(xMax, from.x, x, to.x);
    yMin = Math.min(yMin, from.y, y, to.y);
    yMax = Math.max(yMax, from.y, y, to.y);
  }
  return xMin <= xMax && yMin <= yMax
    ? { xMin, xMax, yMin, yMax }
    : { xMin: 0, xMax: 0, yMin: 0, yMax: 0 };
};

/** A rectangle with a margin on every side. */
export const grown = (box: Rect, across: number, down = across): Rect => ({
  xMin: box.xMin - across,
  xMax: box.xMax + across,
  yMin: box.yMin - down,
  yMax: box.yMax + down,
});
