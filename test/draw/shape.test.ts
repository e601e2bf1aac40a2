import { IDENTITY_MATRIX, rgb } from 'swf-codec';
import * as draw from 'swf-codec/draw';
import { importImage } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { join, jpeg, png } from '../media/import/files.js';
import { left, right } from '../support/index.js';
import { tagOf } from './support.js';

const { compose, linearGradient, path, radialGradient, rotate, scale, translate } = draw;
const box = path().rectangle(0, 0, 10, 10);
const stops = ['#000', '#fff'];
const linear = (options) => linearGradient({ from: [0, 0], to: [10, 0], stops, ...options });
const radial = (options) => radialGradient({ center: [5, 6], radius: 102.4, stops, ...options });
const styleOf = (fill, outline = box) => tagOf({ path: outline, fill }).fillStyles[0];
const matrix = (terms) => ({ ...IDENTITY_MATRIX, ...terms });

it('makes matrices that a file holds, and composes them from first to last', () => {
  expect(rotate(90, 1, 0)).toEqual({
    scaleX: 0,
    scaleY: 0,
    skew0: 1,
    skew1: -1,
    translateX: 20,
    translateY: -20,
  });
  expect(scale(1 / 3, 2)).toEqual(matrix({ scaleX: 21845 / 65536, scaleY: 2 }));
  expect(compose(translate(1, 0.03), scale(2))).toEqual(
    matrix({ scaleX: 2, scaleY: 2, translateX: 40, translateY: 2 }),
  );
  expect(compose(scale(2, 3), rotate(90))).toMatchObject({ skew0: 2, skew1: -3 });
  expect(compose()).toEqual(IDENTITY_MATRIX);
});

it.each([
  ['DefineShape', [{ fill: linear(), stroke: {} }]],
  ['DefineShape', [{ fill: '#000' }, { path: path().rectangle(10, 0, 5, 5), fill: '#fff' }]],
  ['DefineShape2', [{ fill: '#000' }, { fill: '#fff' }]],
  [
    'DefineShape2',
    Array.from({ length: 255 }, (_, x) => ({ path: path().rectangle(x, 0, 1, 1), fill: '#000' })),
  ],
  ['DefineShape3', [{ fill: '#0008' }]],
  ['DefineShape3', [{ stroke: { paint: rgb(0, 0, 0, 1) } }]],
  ['DefineShape3', [{ fill: linear({ stops: ['#0000'] }) }]],
  ['DefineShape4', [{ fill: linear({ stops: Array(9).fill('#000') }) }]],
  ['DefineShape4', [{ fill: linear({ spread: 'repeat' }) }]],
  ['DefineShape4', [{ fill: radial({ focus: [0, 0] }) }]],
  ['DefineShape4', [{ stroke: { cap: 'none' } }]],
  ['DefineShape4', [{ stroke: { paint: linear() } }]],
  ['DefineShape4', [{ fill: '#000' }], { fillRule: 'nonZero' }],
])('chooses %s for case %#', (type, figures, options) => {
  expect(
    tagOf(
      figures.map((figure) => ({ path: box, ...figure })),
      options,
    ).type,
  ).toBe(type);
});

it('closes an open contour for its fill, without a stroke', () => {
  const open = path('twips').lineTo(9, 0).lineTo(9, 9);
  expect(tagOf({ path: open, fill: '#000', stroke: {} }).records.slice(3)).toEqual([
    { type: 'StyleChange', lineStyle: 0 },
    { type: 'Line', dx: -9, dy: -9 },
  ]);
});

const corner = 'M0 0L40 30L0 60';

it.each([
  ['M0 0Q50 100 100 0', undefined, [0, 100, 0, 50]],
  ['M0 0Q50 100 100 0', {}, [-5, 105, -5, 55]],
  ['M0 0H100', { cap: 'none' }, [0, 100, -5, 5]],
  ['M0 0L40 30', { cap: 'square' }, [-7, 47, -7, 37]],
  [corner, { cap: 'none', join: 'bevel' }, [-3, 43, -4, 64]],
  [corner, { cap: 'none', join: 'miter' }, [-3, 49, -4, 64]],
  [corner, { cap: 'none', join: 'miter', miterLimit: 1.2 }, [-3, 46, -4, 64]],
  ['M40 30L0 60V0Z', { cap: 'square', join: 'miter' }, [-5, 49, -10, 70]],
])('bounds %s tightly with the stroke %o', (data, stroke, [xMin, xMax, yMin, yMax]) => {
  const figure = {
    path: path('twips').svg(data),
    fill: '#000',
    stroke: stroke && { width: 10, ...stroke },
  };
  expect(tagOf(figure).bounds).toEqual({ xMin, xMax, yMin, yMax });
});

describe('paint', () => {
  it('reads hex colours', () => {
    expect(['#f80', '#f808', '#12AB56', '#12345678'].map((fill) => styleOf(fill).color)).toEqual([
      rgb(255, 136, 0),
      rgb(255, 136, 0, 136),
      rgb(0x12, 0xab, 0x56),
      rgb(0x12, 0x34, 0x56, 0x78),
    ]);
  });

  it('lays the gradient square along a line, in the units of the path', () => {
    const fill = linear({ from: [10, 0], to: [10, 4096], stops: ['#000', [0.2, '#f00'], '#fff'] });
    const style = styleOf(fill, path('twips').rectangle(0, 0, 9, 9));
    expect(style.matrix).toEqual({
      scaleX: 0,
      scaleY: 0,
      skew0: 0.125,
      skew1: -0.125,
      translateX: 10,
      translateY: 2048,
    });
    expect(style.stops.map(({ ratio }) => ratio)).toEqual([0, 51, 255]);
  });

  it('lays it around a circle, turned towards any focus', () => {
    const placed = { translateX: 100, translateY: 120 };
    expect(styleOf(radial())).toMatchObject({
      type: 'Radial',
      matrix: { scaleX: 0.125, ...placed },
    });
    expect(styleOf(radial({ focus: [5, 6 - 51.2] }))).toMatchObject({
      type: 'Focal',
      focalPoint: 0.5,
      matrix: { scaleX: 0, skew0: -0.125, ...placed },
    });
  });

  it.each([
    [{ fill: 'red' }, 'fill: expected a colour such as'],
    [{ fill: linear({ to: [0, 0] }) }, 'fill: expected a gradient of some length'],
    [
      { fill: linear({ stops: Array(16).fill('#000') }) },
      'fill: expected a number of stops from 1 to 15',
    ],
    [
      {
        fill: linear({
          stops: [
            [0.5, '#000'],
            [0.2, '#fff'],
          ],
        }),
      },
      'fill.stops[1]: expected an offset from 0.5 to 1',
    ],
    [{ fill: radial({ focus: [500, 0] }) }, 'fill: expected a focus'],
    [{ fill: draw.pattern(importImage(jpeg())) }, 'fill: expected a bitmap tag'],
    [{ stroke: { width: -1 } }, 'stroke: expected a width'],
    [{ stroke: { cap: 'butt' } }, 'stroke: expected the cap "round", "none" or "square"'],
    [{ stroke: { join: 'mitre' } }, 'stroke: expected the join'],
    [{ fill: linear({ spread: 'mirror' }) }, 'fill: expected the spread'],
    [{ fill: radial({ interpolation: 'sRGB' }) }, 'fill: expected the interpolation'],
    [{ stroke: '#000' }, 'stroke: expected a stroke such as'],
    [{}, 'figures[0]: expected a fill or a stroke'],
  ])('refuses bad figure %#', (figure, message) => {
    expect(left(draw.defineShape(draw.shape({ path: box, ...figure }))).message).toContain(message);
  });
});

const image = png({ size: [3, 2], type: 0, rows: '00000000 00000000' });

it.each([
  right(importImage(image, { id: 4 })),
  right(importImage(jpeg(), { id: 4 })),
  { type: 'DefineBitsJPEG2', id: 4, data: join([0xff, 0xd9, 0xff, 0xd8], jpeg()) },
  { type: 'DefineBitsJPEG2', id: 4, data: image },
  { type: 'DefineBitsJPEG2', id: 4, data: join('GIF89a', [3, 0, 2, 0]) },
])('shows bitmap %# at its own size', (bitmap) => {
  expect(right(draw.defineShape(draw.picture(bitmap), { id: 5 }))).toMatchObject({
    type: 'DefineShape',
    id: 5,
    bounds: { xMin: 0, xMax: 60, yMin: 0, yMax: 40 },
    fillStyles: [{ type: 'Bitmap', bitmapId: 4, tiled: false, smoothed: true, matrix: scale(20) }],
  });
});
