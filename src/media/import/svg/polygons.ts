// The bridge to Clipper, which works on polygons with whole coordinates.
import type { Path64, Paths64, Point64 } from 'clipper2-ts';
import type { Contour, Point } from '../outline.js';
import { cornersOf, joinSpans, pointAt, spansOf, type Span } from './flatten.js';
import type { Meter } from './limits.js';

/** Clipper's units to a twip. */
export const GRID = 16;

/** What it costs to sweep past an edge, and to cross one. */
const STEPS_PER_NEIGHBOUR = 0.01;
const STEPS_PER_CROSSING = 4;

/** What it costs to remember which curve a chord is of. */
const STEPS_PER_CHORD = 3;

const snapped = ([x, y]: Point): Point64 => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) });
const inTwips = ({ x, y }: Point64): Point => [x / GRID, y / GRID];
const chordKey = (a: Point64, b: Point64): string => `${a.x} ${a.y} ${b.x} ${b.y}`;

/** Contours as polygons. */
export const polygonsOf = (contours: readonly Contour[], spend: Meter): Paths64 =>
  contours.map((contour) => cornersOf(contour, spend).map(snapped));

/** A function of each side of a polygon. */
export const mapSides = <A>(polygon: Path64, each: (from: Point64, to: Point64) => A): A[] =>
  polygon.map((from, index) => each(from, polygon[(index + 1) % polygon.length]!));

/** Polygons as contours. A side that is a whole chord of one of the `sources` gets its curve back. */
export const contoursOfPolygons = (
  polygons: Paths64,
  sources: readonly Contour[],
  spend: Meter,
): Contour[] => {
  const chords = new Map<string, Span>();
  for (const span of sources.flatMap((contour) => spansOf(contour, spend))) {
    const { curve, from, to } = span;
    if (curve.length === 2) continue;
    spend(STEPS_PER_CHORD);
    const [a, b] = [snapped(pointAt(curve, from)), snapped(pointAt(curve, to))];
    chords.set(chordKey(a, b), span).set(chordKey(b, a), { curve, from: to, to: from });
  }
  const spanOf = (a: Point64, b: Point64): Span =>
    chords.get(chordKey(a, b)) ?? { curve: [inTwips(a), inTwips(b)], from: 0, to: 1 };
  return polygons.map((polygon) => ({ ...joinSpans(mapSides(polygon, spanOf)), closed: true }));
};

/**
 * Charges for clipping some polygons, before it is done: n sides can cross n² times, and Clipper
 * cannot be stopped. Sides may cross if their boxes, grown by `reach`, meet.
 */
export const chargeForCrossings = (polygons: Paths64, spend: Meter, reach = 0): void => {
  const boxes = polygons
    .flatMap((polygon) =>
      mapSides(polygon, (a, b) => ({
        left: Math.min(a.x, b.x),
        right: Math.max(a.x, b.x) + reach,
        top: Math.min(a.y, b.y),
        bottom: Math.max(a.y, b.y) + reach,
      })),
    )
    .sort((a, b) => a.top - b.top);
  boxes.forEach(({ left, right, bottom }, index) => {
    let steps = 0;
    for (let next = index + 1; next < boxes.length && boxes[next]!.top < bottom; next++) {
      const meets = boxes[next]!.left < right && left < boxes[next]!.right;
      steps += meets ? STEPS_PER_CROSSING : STEPS_PER_NEIGHBOUR;
    }
    spend(steps);
  });
};
