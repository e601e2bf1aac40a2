import { ClipType, Clipper, FillRule, type Path64, type Paths64 } from 'clipper2-ts';
import type { Rect } from '../../../records/geometry.js';
import { boundsOf, type Contour } from '../outline.js';
import type { Meter } from './limits.js';
import { GRID, chargeForCrossings, contoursOfPolygons, mapSides, polygonsOf } from './polygons.js';

/** What some contours in twips enclose by the even-odd rule, the one that every player knows. */
export type Area = readonly Contour[];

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

/** Whether an area is an upright rectangle, and so the same as its bounds. */
export const isRectangle = ([contour, ...others]: Area): boolean =>
  others.length === 0 &&
  contour?.segments.length === 4 &&
  contour.segments.every(([to, more], index) => {
    const from = contour.segments.at(index - 1)![0];
    return more === undefined && (from[0] === to[0]) !== (from[1] === to[1]);
  });

/** Whether one rectangle lies within another. */
export const within = (inner: Rect, outer: Rect): boolean =>
  inner.xMin >= outer.xMin &&
  inner.xMax <= outer.xMax &&
  inner.yMin >= outer.yMin &&
  inner.yMax <= outer.yMax;
