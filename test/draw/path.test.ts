import fc from 'fast-check';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { defineShape, path, shape } from 'swf-codec/draw';
import { expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { edgesOf, pointAt, tagOf } from './support.js';

const traced = (outline, options) => edgesOf(tagOf({ path: outline, stroke: {} }, options));
const pointsOf = (outline) => traced(outline).map((edge) => edge.join(' '));
const TIMES = [0, 0.1, 0.21, 0.35, 0.5, 0.65, 0.79, 0.9, 1];

it('works in pixels or twips, and leaves the path it extends alone', () => {
  const start = path().moveTo(1, 2);
  expect(pointsOf(start.lineTo(3, 4))).toEqual(['20,40 60,80']);
  expect(pointsOf(start.lineBy(3, 4))).toEqual(['20,40 80,120']);
  expect(pointsOf(path('twips').lineTo(3, 4))).toEqual(['0,0 3,4']);
});

it('mirrors the control point of a curve of the same kind only', () => {
  const curve = path('twips').quadraticTo(10, 20, 30, 20);
  expect(pointsOf(curve.smoothQuadraticBy(30, 30))[1]).toBe('30,20 50,20 60,50');
  expect(pointsOf(curve.lineBy(0, 5).smoothQuadraticTo(60, 50))[2]).toBe('30,25 60,50');
  expect(traced(curve.smoothCubicTo(90, 0, 90, 90))).toEqual(
    traced(curve.cubicTo(30, 20, 90, 0, 90, 90)),
  );
  const cubic = path().cubicTo(0, 5, 5, 10, 10, 10);
  expect(traced(cubic.smoothCubicBy(9, 0, 9, 9))).toEqual(traced(cubic.cubicBy(5, 0, 9, 0, 9, 9)));
});

it('reads SVG path data as its own steps', () => {
  const built = path().moveTo(1, 1).lineTo(9, 1).lineTo(9, 5).quadraticBy(2, 2, 0, 4).close();
  expect(traced(path().svg('m1 1h8V5q2 2 0 4zl3 3m1 0 1 1'))).toEqual(
    traced(built.lineTo(4, 4).moveBy(1, 0).lineBy(1, 1)),
  );
});

it.each([
  ['M00 00L10 05 00 10z', 'M0 0L10 5L0 10z'],
  ['M-007.50+01e01L1.-.5.5 1E+01', 'M-7.5 10L1 -0.5L0.5 10'],
  ['M0 0a05 05 00 0110 00', 'M0 0a5 5 0 0 1 10 0'],
  ['M0 0a5,5,0,1,0,.5.5\f', 'M0 0a5 5 0 1 0 0.5 0.5'],
])('reads the numbers of %s', (data, plainly) => {
  expect(traced(path().svg(data))).toEqual(traced(path().svg(plainly)));
  expect(traced(path().svg(data))).not.toEqual([]);
});

it('draws rectangles and polygons', () => {
  expect(pointsOf(path('twips').rectangle(1, 2, 3, 4))).toEqual([
    '1,2 4,2',
    '4,2 4,6',
    '4,6 1,6',
    '1,6 1,2',
  ]);
  expect(
    pointsOf(
      path('twips').polygon([
        [0, 0],
        [5, 0],
        [0, 5],
      ]),
    ),
  ).toEqual(['0,0 5,0', '5,0 0,5', '0,5 0,0']);
});

it.each([5, 100, 5000])('keeps a circle of %i pixels within a twip', (radius) => {
  const points = traced(path().ellipse(0, 0, radius)).flatMap((edge) =>
    TIMES.map((time) => pointAt(edge, time)),
  );
  expect(
    Math.max(...points.map((point) => Math.abs(Math.hypot(...point) - radius * 20))),
  ).toBeLessThanOrEqual(1);
});

it('makes a quarter circle of a few curves, and fewer with more tolerance', () => {
  const quarter = path().moveTo(100, 0).cubicTo(100, 55.23, 55.23, 100, 0, 100);
  expect(traced(quarter).map(({ length }) => length)).toEqual([3, 3, 3, 3, 3, 3]);
  expect(traced(quarter, { tolerance: 10 })).toHaveLength(2);
});

const coordinate = (most) =>
  fc.integer({ min: -most * 7, max: most * 7 }).map((value) => value / 7);
const point = (most) => fc.tuple(coordinate(most), coordinate(most));

const distanceToSegment = ([x, y], [ax, ay], [bx, by]) => {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  const time = Math.min(Math.max(along || 0, 0), 1);
  return Math.hypot(x - ax - time * (bx - ax), y - ay - time * (by - ay));
};

it('keeps any cubic within the tolerance', () => {
  const cubics = fc.array(point(5000), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(cubics, fc.constantFrom(1, 5), ([start, ...rest], tolerance) => {
      const fine = Array.from({ length: 1001 }, (_, step) =>
        pointAt([start, ...rest], step / 1000),
      );
      const edges = traced(
        path('twips')
          .moveTo(...start)
          .cubicTo(...rest.flat()),
        { tolerance },
      );
      for (const near of edges.flatMap((edge) => TIMES.map((time) => pointAt(edge, time)))) {
        const distances = fine.slice(1).map((to, at) => distanceToSegment(near, fine[at], to));
        expect(Math.min(...distances)).toBeLessThanOrEqual(tolerance);
      }
    }),
    { numRuns: 30 },
  );
});

it('does not let rounding add up', () => {
  let stairs = path('twips');
  for (let step = 0; step < 10_000; step++) stairs = stairs.lineBy(1.4, 0.3);
  expect(traced(stairs).at(-1).at(-1)).toEqual([14_000, 3000]);
});

it('closes any path exactly, in edges that a file holds', () => {
  const steps = fc.array(fc.array(point(20_000), { minLength: 1, maxLength: 3 }), { maxLength: 5 });
  fc.assert(
    fc.property(steps, (segments) => {
      const outline = segments.reduce(
        (so, points) =>
          so[['lineBy', 'quadraticBy', 'cubicBy'][points.length - 1]](...points.flat()),
        path().moveTo(0.33, -0.01).lineBy(1, 1),
      );
      const tag = tagOf({ path: outline.close(), fill: '#000' });
      expect(edgesOf(tag).at(-1).at(-1)).toEqual([7, 0]);
      const file = right(encodeMovie(createMovie({ tags: [tag], compression: 'none' })));
      expect(right(decodeMovie(file)).tags).toEqual([tag]);
    }),
  );
});

it('splits an edge that is too long', () => {
  expect(pointsOf(path().lineTo(5000, 1))).toEqual(['0,0 50000,10', '50000,10 100000,20']);
});

it.each([
  [
    path().lineTo(1, 1).lineTo(NaN, 0),
    'figures[0].path[1]: expected a finite coordinate, found NaN',
  ],
  [path().svg('M0 0L5'), 'figures[0].path[0]: expected SVG path data'],
  [path().svg('M0 0R1 1 2 2'), 'found "R1 1 2 2" at character 5'],
  [path().svg('L1 1'), 'found "L1 1" at character 1'],
  [path().lineTo(1e12, 0), 'figures[0].path: expected a coordinate in twips from'],
])('refuses bad path %#', (outline, message) => {
  expect(left(defineShape(shape({ path: outline, fill: '#000' }))).message).toContain(message);
});
