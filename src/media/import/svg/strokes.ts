import {
  Clipper,
  ClipperOffset,
  EndType,
  FillRule,
  JoinType,
  type Path64,
  type Paths64,
} from 'clipper2-ts';
import type { Matrix } from '../../../records/geometry.js';
import { edgesOf, type Contour } from '../outline.js';
import type { Stroke } from '../shape/paint.js';
import type { Area } from './areas.js';
import { FLATNESS, joinSpans, pointAt, spansOf, type Span } from './flatten.js';
import type { Meter } from './limits.js';
import { cornersAlong, miterAt } from './miters.js';
import { GRID, chargeForCrossings, contoursOfPolygons, polygonsOf } from './polygons.js';

/** A stroke without its paint, in twips. */
export type Pen = Required<Omit<Stroke, 'paint'>>;

// Miters are added to the bevels afterwards.
const JOINS = { round: JoinType.Round, bevel: JoinType.Bevel, miter: JoinType.Bevel };
const CAPS = { round: EndType.Round, none: EndType.Butt, square: EndType.Square };

/** The area that a pen covers along some contours. */
export const outlineOf = (contours: readonly Contour[], pen: Pen, spend: Meter): Area => {
  const polygons = polygonsOf(contours, spend);
  const radius = (pen.width / 2) * GRID;
  // A right angle of a round join or cap has about so many sides.
  const sides = Math.PI * Math.sqrt(pen.width / FLATNESS) * 0.25;
  spend(contours.reduce((sum, { segments }) => sum + (segments.length + 1) * sides, 0));
  chargeForCrossings(polygons, spend, radius);
  const offset = new ClipperOffset(pen.miterLimit, FLATNESS * GRID);
  polygons.forEach((polygon, index) => {
    const hasEnds = !contours[index]!.closed || polygon.length < 4;
    offset.addPath(polygon, JOINS[pen.join], hasEnds ? CAPS[pen.cap] : EndType.Joined);
  });
  const outlines: Paths64 = [];
  offset.execute(radius, outlines);
  const miters = (pen.join === 'miter' ? polygons : [])
    .flatMap((polygon, index) => cornersAlong(polygon, contours[index]!.closed === true))
    .filter(({ ratio }) => ratio <= pen.miterLimit)
    .map((corner) => miterAt(corner, radius));
  if (miters.length === 0) return contoursOfPolygons(outlines, [], spend);
  chargeForCrossings([...outlines, ...miters], spend);
  return contoursOfPolygons(Clipper.union(outlines, miters, FillRule.NonZero), [], spend);
};

/** The points of a contour's edges as a shape stores them. Rounding can make a corner much sharper. */
const storedPoints = (contour: Contour): Path64 =>
  edgesOf(contour, 1)
    .flatMap(({ from, control = from, to }) => [from, control, to])
    .map(([x, y]) => ({ x, y }));

/**
 * Whether a player would join a line differently from SVG. It draws a spike where a miter passes its
 * limit, and it joins ends that meet even if the path was not closed.
 */
export const joinsDiffer = (contours: readonly Contour[], pen: Pen, spend: Meter): boolean =>
  (pen.join !== 'round' || pen.cap !== 'round') &&
  polygonsOf(contours, spend).some((polygon, index) => {
    const closed = contours[index]!.closed === true;
    const [first, last] = [polygon[0]!, polygon.at(-1)!];
    const endsMeet = Math.abs(first.x - last.x) < GRID && Math.abs(first.y - last.y) < GRID;
    if (!closed && endsMeet && polygon.length > 2) return true;
    const isTooSharp = (line: Path64): boolean =>
      cornersAlong(line, closed).some(({ ratio }) => ratio > pen.miterLimit);
    return (
      pen.join === 'miter' && (isTooSharp(polygon) || isTooSharp(storedPoints(contours[index]!)))
    );
  });

/** Lengths of dashes and gaps in turn, an even number of them, and how far into them a line starts. */
export interface Dashes {
  readonly lengths: readonly number[];
  readonly offset: number;
}

const dashesAlong = (contour: Contour, { lengths, offset }: Dashes, spend: Meter): Contour[] => {
  const period = lengths.reduce((sum, length) => sum + length);
  let index = 0;
  // How much of the current dash or gap lies ahead.
  let ahead = lengths[0]! - (((offset % period) + period) % period);
  while (ahead < 0) ahead += lengths[++index % lengths.length]!;
  const startsInDash = index % 2 === 0;
  const dashes: Span[][] = startsInDash ? [[]] : [];

  for (const { curve, from, to } of spansOf(contour, spend)) {
    const [a, b] = [pointAt(curve, from), pointAt(curve, to)];
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    let start = from;
    for (; ahead < length; ahead += lengths[++index % lengths.length]!) {
      spend(10);
      const time = from + ((to - from) * ahead) / length;
      if (index % 2 === 0) dashes.at(-1)!.push({ curve, from: start, to: time });
      else dashes.push([]);
      start = time;
    }
    if (index % 2 === 0) dashes.at(-1)!.push({ curve, from: start, to });
    ahead -= length;
  }
  if (contour.closed && startsInDash && index % 2 === 0) {
    if (dashes.length === 1) return [contour];
    dashes[0] = dashes.pop()!.concat(dashes[0]!);
  }
  return dashes.map(joinSpans);
};

/** The dashes of some contours, each as a contour. SWF has no dashed lines. */
export const dashed = (contours: readonly Contour[], dashes: Dashes, spend: Meter): Contour[] => {
  spend(contours.length * dashes.lengths.length);
  return contours.flatMap((contour) => dashesAlong(contour, dashes, spend));
};

/** A contour of no length shows as its caps, but a shape stores an edge only if it is a twip long. */
export const withDots = (contours: readonly Contour[], { cap }: Pen): Contour[] =>
  contours.flatMap((contour): Contour[] => {
    const [x, y] = contour.start;
    const isDot = contour.segments.every((segment) =>
      segment.every((point) => Math.hypot(point[0] - x, point[1] - y) < 0.99),
    );
    if (!isDot) return [contour];
    return cap === 'none' ? [] : [{ start: [x, y], segments: [[[x + 1, y]]] }];
  });

/** Whether a matrix keeps a round pen round, to within 2%. */
export const keepsCircles = ({ scaleX, scaleY, skew0, skew1 }: Matrix): boolean => {
  // The matrix makes a circle an ellipse, whose radii are half the sum and half the difference of
  // these.
  const parts = [
    Math.hypot(scaleX + scaleY, skew0 - skew1),
    Math.hypot(scaleX - scaleY, skew0 + skew1),
  ];
  return Math.min(...parts) <= Math.max(...parts) / 100;
};
