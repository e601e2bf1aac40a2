// SVG bevels a corner whose miter would pass the limit. Flash cuts that miter off, and Clipper squares it.
import { Clipper, type Path64, type Point64 } from 'clipper2-ts';

/** Where a line turns, with the ways in which it comes and goes as vectors of length 1. */
interface Corner {
  readonly at: Point64;
  readonly before: Point64;
  readonly after: Point64;
  /** The length of its miter, in line widths. */
  readonly ratio: number;
}

/** Below this ratio a miter is no different from a bevel, as between the chords of a curve. */
const LEAST_RATIO = 1.002;

const heading = (from: Point64, to: Point64): Point64 => {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
};

/** The corners of a line. */
export const cornersAlong = (line: Path64, closed: boolean): Corner[] => {
  const points = Clipper.stripDuplicates(line, closed);
  return points.flatMap((at, index) => {
    if (points.length < 2 || (!closed && (index === 0 || index === points.length - 1))) return [];
    const before = heading(points.at(index - 1)!, at);
    const after = heading(at, points[(index + 1) % points.length]!);
    const ratio = 2 / Math.hypot(before.x + after.x, before.y + after.y);
    return ratio > LEAST_RATIO ? [{ at, before, after, ratio }] : [];
  });
};

/** The polygon that makes a miter of a bevelled corner. */
export const miterAt = ({ at, before, after, ratio }: Corner, radius: number): Path64 => {
  const outwards = before.x * after.y > before.y * after.x ? radius : -radius;
  const aside = ({ x, y }: Point64, times: number): Point64 => ({
    x: Math.round(at.x + y * outwards * times),
    y: Math.round(at.y - x * outwards * times),
  });
  const between = { x: before.x + after.x, y: before.y + after.y };
  const polygon = [at, aside(before, 1), aside(between, ratio ** 2 / 2), aside(after, 1)];
  return Clipper.isPositive(polygon) ? polygon : polygon.reverse();
};
