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

/** A point by its distances from `origin`: back against `way`, and to its side. */
const behind = (origin: Point, way: Point, back: number, aside: number): Point => ({
  x: origin.x - way.x * back + way.y * aside,
  y: origin.y - way.y * back - way.x * aside,
});

/** Writes such points. */
const pointsBehind =
  (origin: Point, way: Point) =>
  (back: number, aside: number): string => {
    const { x, y } = behind(origin, way, back, aside);
    return `${decimal(x)} ${decimal(y)}`;
  };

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

/** Half the angle between two edges, and the way that halves it. Nothing if they go straight on. */
const cornerOf = (before: Edge, after: Edge) => {
  const [a, b] = [heading(reversed(before))!, heading(after)!];
  const cosine = Math.hypot(a.x + b.x, a.y + b.y) / 2;
  const sine = Math.hypot(a.x - b.x, a.y - b.y) / 2;
  if (cosine < 1e-6) return undefined;
  return { sine, cosine, inwards: { x: (a.x + b.x) / 2 / cosine, y: (a.y + b.y) / 2 / cosine } };
};

const clippedMiter = (before: Edge, after: Edge, { limit, radius, overlaps }: Miter): string => {
  const corner = cornerOf(before, after);
  if (corner === undefined || corner.sine * limit >= 1) return '';
  const { sine, cosine, inwards } = corner;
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

/** The points of a trail's miters that lie furthest from it. */
export const miterTips = (
  trail: Trail,
  closed: boolean,
  { limit, radius }: Omit<Miter, 'overlaps'>,
): Point[] => {
  const edges = trail.filter(hasLength);
  return edges.flatMap((edge, index) => {
    const corner = index > 0 || closed ? cornerOf(edges.at(index - 1)!, edge) : undefined;
    if (corner === undefined) return [];
    const { sine, cosine, inwards } = corner;
    const back = radius * Math.min(limit, 1 / sine);
    const aside = (radius * Math.max(1 - limit * sine, 0)) / cosine;
    return [-aside, aside].map((side) => behind(edge.from, inwards, back, side));
  });
};
