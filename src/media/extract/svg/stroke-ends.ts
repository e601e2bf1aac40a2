// The parts of a line that SVG's strokes cannot draw, as path data to fill.
import { reversed, samePoint, type Edge, type Point, type Trail } from './edges.js';
import { decimal } from './markup.js';

/** The end of a line, by its name in SVG. */
export type Cap = 'round' | 'butt' | 'square';

/** The way in which an edge sets out, as a vector of length 1; nothing if it has no length. */
const heading = ({ from, control, to }: Edge): Point | undefined => {
  const next = control && !samePoint(control, from) ? control : to;
  const length = Math.hypot(next.x - from.x, next.y - from.y);
  return length === 0
    ? undefined
    : { x: (next.x - from.x) / length, y: (next.y - from.y) / length };
};

const hasLength = (edge: Edge): boolean => heading(edge) !== undefined;

/** Writes points that are given as distances from `origin`: back against `way`, and to its side. */
const pointsBehind =
  (origin: Point, way: Point) =>
  (back: number, aside: number): string =>
    `${decimal(origin.x - way.x * back + way.y * aside)} ${decimal(origin.y - way.y * back - way.x * aside)}`;

const startCap = (edge: Edge | undefined, cap: Cap, radius: number): string => {
  if (edge === undefined || cap === 'butt') return '';
  const at = pointsBehind(edge.from, heading(edge)!);
  return cap === 'round'
    ? `M${at(0, -radius)}A${radius} ${radius} 0 0 1 ${at(0, radius)}Z`
    : `M${at(0, -radius)}L${at(radius, -radius)}L${at(radius, radius)}L${at(0, radius)}Z`;
};

/** The caps of a trail. SVG has one setting for both ends. */
export const capsData = (trail: Trail, start: Cap, end: Cap, radius: number): string => {
  const last = trail.findLast(hasLength);
  return (
    startCap(trail.find(hasLength), start, radius) + startCap(last && reversed(last), end, radius)
  );
};

/** How to draw miters. One that `overlaps` the bevel leaves no seam, but would darken a translucent line. */
export interface Miter {
  readonly limit: number;
  readonly radius: number;
  readonly overlaps: boolean;
}

const clippedMiter = (before: Edge, after: Edge, { limit, radius, overlaps }: Miter): string => {
  const [a, b] = [heading(reversed(before))!, heading(after)!];
  // Of half the angle between the edges.
  const cosine = Math.hypot(a.x + b.x, a.y + b.y) / 2;
  const sine = Math.hypot(a.x - b.x, a.y - b.y) / 2;
  if (sine * limit >= 1 || cosine < 1e-6) return '';
  const inwards = { x: (a.x + b.x) / 2 / cosine, y: (a.y + b.y) / 2 / cosine };
  const at = pointsBehind(after.from, inwards);
  const [bevelBack, bevelAside] = [radius * sine, radius * cosine];
  const [cutBack, cutAside] = [radius * limit, (radius * (1 - limit * sine)) / cosine];
  const corners = [
    at(bevelBack, -bevelAside),
    at(cutBack, -cutAside),
    at(cutBack, cutAside),
    at(bevelBack, bevelAside),
  ];
  return `M${[...corners, ...(overlaps ? [at(0, 0)] : [])].join('L')}Z`;
};

/** The player cuts a miter off at its limit, where SVG drops all of it and leaves a bevel. */
export const clippedMitersData = (trail: Trail, closed: boolean, miter: Miter): string => {
  const edges = trail.filter(hasLength);
  return edges
    .map((edge, index) =>
      index > 0 || closed ? clippedMiter(edges.at(index - 1)!, edge, miter) : '',
    )
    .join('');
};
