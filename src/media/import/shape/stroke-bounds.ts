import { samePoint, turningPoints, type Edge, type Point } from '../outline.js';
import type { LineStyle2 } from '../../../records/line-styles.js';

const direction = (from: Point, to: Point): Point => {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
};

const leaving = ({ from, control, to }: Edge): Point => direction(from, control ?? to);
const arriving = ({ from, control, to }: Edge): Point => direction(control ?? from, to);

/** The point so far ahead of another, and so far to its side. */
const offset = ([x, y]: Point, [dx, dy]: Point, ahead: number, aside: number): Point => [
  x + dx * ahead - dy * aside,
  y + dy * ahead + dx * aside,
];

const across = (point: Point, heading: Point, radius: number, ahead = 0): Point[] =>
  [radius, -radius].map((aside) => offset(point, heading, ahead, aside));

const disc = (center: Point, radius: number): Point[] => [
  ...across(center, [1, 0], radius),
  ...across(center, [0, 1], radius),
];

/** The two sides of the stroke at each point where a curve is furthest along x or y. */
const bulges = (edge: Edge, radius: number): Point[] =>
  turningPoints(edge).flatMap(({ point, axis }) => across(point, axis ? [1, 0] : [0, 1], radius));

/** Flash cuts a miter off at its limit, where SVG would fall back to a bevel. */
const miter = (before: Edge, after: Edge, radius: number, limit: number): Point[] => {
  const [a, b] = [arriving(before), leaving(after)];
  const turn = Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
  if (turn === 0) return [];
  const half = Math.abs(turn) / 2;
  const reach = radius * Math.min(Math.tan(half), (limit - Math.cos(half)) / Math.sin(half));
  const outwards = -Math.sign(turn) * radius;
  return [offset(after.from, a, reach, outwards), offset(after.from, b, -reach, outwards)];
};

/** The points that decide the bounds of the line along one contour, its caps and joins included. */
export const strokeExtremes = (edges: readonly Edge[], style: LineStyle2): Point[] => {
  const radius = style.width / 2;
  const [first, last] = [edges[0]!, edges.at(-1)!];
  const closed = samePoint(first.from, last.to);
  const cap = (point: Point, heading: Point, ahead: number): Point[] => {
    if (closed || style.startCap === 'none') return [];
    return style.startCap === 'round' ? disc(point, radius) : across(point, heading, radius, ahead);
  };
  const join = (before: Edge | undefined, after: Edge): Point[] => {
    if (before === undefined || style.join === 'bevel') return [];
    if (style.join === 'round') return disc(after.from, radius);
    return miter(before, after, radius, style.miterLimit!);
  };
  return edges
    .flatMap((edge, index) => [
      ...across(edge.from, leaving(edge), radius),
      ...across(edge.to, arriving(edge), radius),
      ...bulges(edge, radius),
      ...join(edges[index - 1] ?? (closed ? last : undefined), edge),
    ])
    .concat(cap(first.from, leaving(first), -radius), cap(last.to, arriving(last), radius));
};
