import { ClipType, Clipper, FillRule, type Path64, type Paths64 } from 'clipper2-ts';
import type { Rect } from '../../../records/geometry.js';
import { boundsOf, type Contour } from '../outline.js';
import type { Meter } from './limits.js';
import { GRID, chargeForCrossings, contoursOfPolygons, mapSides, polygonsOf } from './polygons.js';

/** What some contours in twips enclose by the even-odd rule, the one that every player knows. */
export type Area = readonly Contour[];

const STEPS_PER_GLANCE = 0.02;

const OPERATIONS = {
  intersection: ClipType.Intersection,
  union: ClipType.Union,
  difference: ClipType.Difference,
};

/** Whether a polygon is under half a twip thick, and so only a trace of rounding. */
const isSliver = (polygon: Path64): boolean => {
  const sides = mapSides(polygon, (a, b) => Math.hypot(b.x - a.x, b.y - a.y));
  return Math.abs(Clipper.area(polygon)) < (sides.reduce((sum, side) => sum + side, 0) * GRID) / 4;
};

const clip = (operation: keyof typeof OPERATIONS, a: Area, b: Area, spend: Meter): Paths64 => {
  const [subject, other] = [polygonsOf(a, spend), polygonsOf(b, spend)];
  chargeForCrossings([...subject, ...other], spend);
  return Clipper.booleanOp(OPERATIONS[operation], subject, other, FillRule.EvenOdd);
};

/** One area out of two. */
export const combine = (operation: keyof typeof OPERATIONS, a: Area, b: Area, spend: Meter): Area =>
  contoursOfPolygons(clip(operation, a, b, spend), [...a, ...b], spend);

/** All of some areas. They are joined in pairs, as one by one would go over the first ones each time. */
export const unionOf = (areas: readonly Area[], spend: Meter): Area => {
  if (areas.length <= 1) return areas[0] ?? [];
  const half = areas.length >> 1;
  return combine(
    'union',
    unionOf(areas.slice(0, half), spend),
    unionOf(areas.slice(half), spend),
    spend,
  );
};

/** Tells quickly whether a rectangle is wholly inside an area or outside it, or that it may be neither. */
export const locator = (
  area: Area,
  spend: Meter,
): ((box: Rect) => 'inside' | 'outside' | undefined) => {
  const sides = polygonsOf(area, spend).flatMap((polygon) =>
    mapSides(polygon, (a, b) => ({ a, b })),
  );
  return ({ xMin, xMax, yMin, yMax }) => {
    spend(sides.length * STEPS_PER_GLANCE);
    const [left, right, top, bottom] = [xMin * GRID, xMax * GRID, yMin * GRID, yMax * GRID];
    let isInside = false;
    for (const { a, b } of sides) {
      if (Math.max(a.y, b.y) <= top || Math.min(a.y, b.y) >= bottom) continue;
      if (Math.max(a.x, b.x) <= left) continue;
      if (Math.min(a.x, b.x) < right) return undefined;
      // The side lies to the right. It counts if it crosses the line along the rectangle's middle.
      if (a.y * 2 < top + bottom !== b.y * 2 < top + bottom) isInside = !isInside;
    }
    return isInside ? 'inside' : 'outside';
  };
};

/** Whether `combine` would give nothing that shows. */
export const leavesNothing = (
  operation: keyof typeof OPERATIONS,
  a: Area,
  b: Area,
  spend: Meter,
): boolean => clip(operation, a, b, spend).every(isSliver);

/** The area that contours enclose by the non-zero rule. Most need no change, and get none. */
export const nonZeroArea = (contours: readonly Contour[], spend: Meter): Area => {
  const polygons = polygonsOf(contours, spend);
  chargeForCrossings(polygons, spend);
  const nonZero = Clipper.union(polygons, FillRule.NonZero);
  const evenOdd = Clipper.union(polygons, FillRule.EvenOdd);
  const differs = Clipper.areaPaths(nonZero) - Clipper.areaPaths(evenOdd) > 4 * GRID ** 2;
  return differs ? contoursOfPolygons(nonZero, contours, spend) : contours;
};

/** A rectangle that holds some contours, their control points and a margin. */
export const roughBounds = (contours: readonly Contour[], margin = 0): Rect => {
  const points = contours.flatMap(({ start, segments }) => [start, ...segments.flat()]);
  const { xMin, xMax, yMin, yMax } = boundsOf(points);
  return { xMin: xMin - margin, xMax: xMax + margin, yMin: yMin - margin, yMax: yMax + margin };
};
