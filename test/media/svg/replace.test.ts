import { encode } from 'fast-png';
import { createMovie, encodeMovie, place, showFrame, validate } from 'swf-codec';
import {
  defineShape,
  linearGradient,
  path,
  pattern,
  radialGradient,
  shape,
  translate,
} from 'swf-codec/draw';
import { importImage, replaceShape, shapeToSvg } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { sidesOf, stylesOf, svg } from './support.js';

const pngOf = (blue) =>
  encode({ width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 0, blue, 255) });
const bitmap = right(importImage(pngOf(255), { id: 3 }));
const BOX = path().rectangle(-10, 20, 40, 20);

const movieOf = (figures, version = 10) =>
  createMovie({
    version,
    tags: [bitmap, right(defineShape(shape(figures), { id: 7 })), place(7, 1), showFrame()],
  });
const plain = movieOf({ path: BOX, fill: '#f00' });
const shapeIn = (movie) => movie.tags.find(({ id, records }) => id === 7 && records);
const firstPoint = (movie) => shapeIn(movie).records[0].moveTo;
const extracted = (movie) => right(shapeToSvg(7)(movie));

const FULL = svg('<rect width="100" height="100" fill-rule="evenodd"/>');

it.each([
  [undefined, { x: 0, y: 400 }, 400, [-10, 20, 30, 40]],
  ['stretch', { x: -200, y: 400 }, 800, [-10, 20, 30, 40]],
  ['none', { x: 0, y: 0 }, 2000, [0, 0, 100, 100]],
])('fits a page with the fit %s', (fit, corner, width, sides) => {
  const movie = right(replaceShape(7, FULL, { fit })(plain));
  expect([firstPoint(movie), shapeIn(movie).records[1].dx, sidesOf(shapeIn(movie))]).toEqual([
    corner,
    width,
    sides,
  ]);
  expect(movie.tags.filter((tag) => !plain.tags.includes(tag))).toEqual([shapeIn(movie)]);
});

it('fits a drawing that has no page', () => {
  const movie = right(
    replaceShape(7, '<svg><rect x="500" y="9" width="2" height="1"/></svg>')(plain),
  );
  expect(shapeIn(movie).records.slice(0, 3)).toMatchObject([
    { moveTo: { x: -200, y: 400 } },
    { dx: 800 },
    { dy: 400 },
  ]);
});

it('adds a new image as a bitmap before the shape', () => {
  const image = `<image href="data:image/png;base64,${Buffer.from(pngOf(9)).toString('base64')}"/>`;
  const movie = right(replaceShape(7, svg(image))(plain));
  expect(movie.tags.slice(0, 3)).toMatchObject([
    bitmap,
    { id: 8, width: 2 },
    { id: 7, fillStyles: [{ bitmapId: 8 }] },
  ]);
  expect(validate(movie)).toEqual(validate(plain));
  expect(left(replaceShape(7, svg(image), { limits: { maxPixels: 1 } })(plain)).kind).toBe('limit');
});

const stops = ['#f00', '#00ff0080', '#00f'];

it.each([
  ['a gradient', { fill: linearGradient({ from: [0, 0], to: [9, 30], stops, spread: 'repeat' }) }],
  [
    'linear RGB',
    { fill: linearGradient({ from: [0, 0], to: [9, 0], stops, interpolation: 'linearRgb' }) },
  ],
  [
    'a focus on the rim',
    { fill: radialGradient({ center: [5, 30], radius: 9, focus: [5, 21], stops }) },
  ],
  ['a tiled bitmap', { fill: pattern(bitmap, { matrix: translate(3, 4) }) }],
  [
    'a bitmap with its border',
    { fill: pattern(bitmap, { matrix: translate(3, 25), tiled: false, smoothed: false }) },
  ],
  ['an invisible fill', { fill: '#0000' }],
  ['a hairline', { stroke: { width: 0.05 } }],
  ['a mitred line', { stroke: { width: 3, join: 'miter', cap: 'square' } }],
])('brings back %s as it was', (_, paints) => {
  const movie = movieOf({ path: BOX, ...paints });
  const onWarning = (message) => expect.fail(message);
  const again = right(replaceShape(7, extracted(movie), { onWarning })(movie));
  expect(again.tags).toHaveLength(movie.tags.length);
  const { records: _records, ...rest } = shapeIn(movie);
  expect(shapeIn(again)).toMatchObject(rest);
  right(encodeMovie(again));
});

it('takes an edit of an extracted file in place, and widens the bounds for it', () => {
  const edited = extracted(plain)
    .replace('#ff0000', 'blue')
    .replace('</svg>', '<rect x="600" y="400" width="200" height="20"/></svg>');
  const tag = shapeIn(right(replaceShape(7, edited)(plain)));
  expect(sidesOf(tag)).toEqual([-10, 20, 40, 40]);
  expect(stylesOf(tag).map(({ color }) => color.blue)).toEqual([255, 0]);
});

it('keeps to the tags of an early movie, or says that it cannot', () => {
  const old = movieOf({ path: BOX, fill: '#f00' }, 6);
  const lined = right(
    replaceShape(7, svg('<path d="M20 20h50v50" stroke="red" stroke-width="9"/>'))(old),
  );
  expect(validate(lined)).toEqual(validate(old));
  const warnings = [];
  const focal =
    '<radialGradient id="g" fx="0.2"><stop/><stop offset="1"/></radialGradient><rect width="9" height="9" fill="url(#g)"/>';
  right(replaceShape(7, svg(focal), { onWarning: (text) => warnings.push(text) })(old));
  expect(warnings).toEqual([expect.stringContaining('need a player of SWF 8')]);
});

it('refuses what is not a shape, a file or a fit', () => {
  expect(left(replaceShape(3, FULL)(plain)).expected).toBe('a shape');
  expect(left(replaceShape('none', FULL)(plain)).kind).toBe('missing');
  expect(left(replaceShape(7, '<svg')(plain)).expected).toBe('well-formed XML');
  expect(left(replaceShape(7, FULL, { fit: 'cover' })(plain)).message).toContain('"contain"');
});
