import fc from 'fast-check';
import { IDENTITY_MATRIX, rect, rgb } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { shapeToSvg } from '../../../src/media/extract/index.js';
import { right } from '../../support/index.js';
import {
  assetsOf,
  elements,
  fileOf,
  from,
  line,
  lossless,
  movieOf,
  shape,
  solid,
  square,
  textOf,
} from './support.js';

const svgOf = (fields, ...others) => right(shapeToSvg(1)(movieOf(...others, shape(fields))));
const pathsOf = (fields) => elements(svgOf(fields), 'path');
const [red, blue] = [solid(255, 0, 0), solid(0, 0, 255, 51)];
const filled = (fill, ...others) =>
  svgOf({ fillStyles: [fill], records: square(0, 0, 200, { fillStyle1: 1 }) }, ...others);

/** The signed area of each closed piece of a path of straight lines. */
const areas = (d) =>
  d
    .split('Z')
    .slice(0, -1)
    .map((piece) => {
      const points = piece.match(/-?\d+ -?\d+/g).map((point) => point.split(' ').map(Number));
      const cross = ([x, y], index) => x * points.at(index - 1)[1] - y * points.at(index - 1)[0];
      return -points.map(cross).reduce((sum, term) => sum + term) / 2;
    });

describe('fills', () => {
  it('writes a document of the size of the bounds', () => {
    const curve = { type: 'Curve', controlX: 100, controlY: 100, anchorX: -100, anchorY: 100 };
    const records = [from(0, 0, { fillStyle1: 1 }), curve, line(0, -200)];
    expect(svgOf({ fillStyles: [blue], records, bounds: rect(-10, 0, 110, 200) })).toBe(
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
        'width="5.5" height="10" viewBox="-10 0 110 200">\n' +
        '<path d="M0 0Q100 100 0 200L0 0Z" fill="#0000ff" fill-opacity="0.2" fill-rule="evenodd"/>\n' +
        '</svg>\n',
    );
  });

  it('widens bounds that would cut the shape off', () => {
    const records = square(-40, 0, 400, { fillStyle1: 1 });
    expect(svgOf({ fillStyles: [red], records })).toContain('viewBox="-40 0 400 400"');
  });

  it('gives an edge between two fills to both, and turns left edges round', () => {
    const records = [
      from(100, 0, { fillStyle0: 2, fillStyle1: 1 }),
      line(0, 100),
      from(100, 100, { fillStyle0: 0 }),
      ...[line(-100, 0), line(0, -100), line(100, 0)],
      from(100, 100, { fillStyle0: 2, fillStyle1: 0 }),
      ...[line(50, 0), line(0, -100), line(-50, 0)],
    ];
    const paths = pathsOf({ fillStyles: [red, blue], records, nonZeroWinding: true });
    expect(paths.map(({ d }) => areas(d))).toEqual([[10000], [5000]]);
    expect(paths[0]['fill-rule']).toBe('nonzero');
  });

  it('keeps a hole in the same path', () => {
    const records = [
      ...square(0, 0, 200, { fillStyle1: 1 }),
      ...square(50, 50, 10, { fillStyle0: 1, fillStyle1: 0 }),
    ];
    expect(areas(pathsOf({ fillStyles: [red], records })[0].d)).toEqual([40000, -100]);
  });

  it('joins edges in any order and direction, even with one missing', () => {
    const corners = [
      [0, 0],
      [90, 0],
      [90, 30],
      [30, 30],
      [30, 90],
      [0, 90],
    ];
    const sides = corners.map((corner, index) => [corners.at(index - 1), corner]);
    const flips = fc.array(fc.boolean(), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(fc.shuffledSubarray(sides, { minLength: 5 }), flips, (some, flipped) => {
        const records = some.flatMap((side, index) => {
          const [[x, y], [toX, toY]] = flipped[index] ? side.toReversed() : side;
          return [from(x, y, { fillStyle1: 1 }), line(toX - x, toY - y)];
        });
        expect(areas(pathsOf({ fillStyles: [red], records })[0].d).map(Math.abs)).toEqual([4500]);
      }),
    );
  });

  it('joins many loose edges that meet in one point', () => {
    const count = 20_000;
    const ends = Array.from({ length: count }, (_, index) => index + 1);
    const records = [
      ...ends.flatMap((x) => [from(0, 0, { fillStyle1: 1 }), line(x, 1)]),
      ...ends.flatMap((x) => [from(x, 1), line(-x, -1)]),
    ];
    const { d } = pathsOf({ fillStyles: [red], records })[0];
    expect([d.split('L').length - 1, d.split('Z').length - 1]).toEqual([2 * count, count]);
  });

  it('draws what follows new styles over the strokes before them', () => {
    const newStyles = { fillStyles: [blue], lineStyles: [] };
    const paths = pathsOf({
      fillStyles: [red],
      lineStyles: [{ width: 40, color: rgb(0, 255, 0) }],
      records: [
        ...square(0, 0, 200, { fillStyle1: 1, lineStyle: 1 }),
        ...square(0, 0, 100, { fillStyle1: 1, newStyles }),
      ],
    });
    expect(paths.map(({ fill, stroke }) => stroke ?? fill)).toEqual([
      '#ff0000',
      '#00ff00',
      '#0000ff',
    ]);
  });

  it('warns of a style that is not there', () => {
    const file = fileOf(shape({ records: square(0, 0, 9, { fillStyle1: 3 }) }));
    expect(file.warnings).toEqual(['it uses fill style 3, which it does not define']);
  });
});

describe('gradients', () => {
  const matrix = { scaleX: 1, skew0: 2, skew1: 3, scaleY: 4, translateX: 5, translateY: 6 };
  const stops = [
    { ratio: 0, color: rgb(0, 0, 0, 0) },
    { ratio: 255, color: rgb(255, 255, 255) },
  ];
  const gradient = { type: 'Linear', matrix, spread: 'reflect', interpolation: 'rgb', stops };

  it('places the gradient square, with its spread', () => {
    expect(elements(filled(gradient), 'linearGradient')).toMatchObject([
      { gradientTransform: 'matrix(1 2 3 4 5 6)', spreadMethod: 'reflect', x1: '-16384' },
    ]);
  });

  it('moves the focus along x', () => {
    const svg = filled({ ...gradient, type: 'Focal', focalPoint: -0.5 });
    expect(elements(svg, 'radialGradient')).toMatchObject([{ r: '16384', fx: '-8192', fy: '0' }]);
  });

  it('gives stops of one ratio an entry each, and pads with the first at 255', () => {
    const shared = [0, 0, 255, 255].map((ratio, index) => ({
      ratio,
      color: rgb(index * 80, 0, 0),
    }));
    const written = elements(filled({ ...gradient, stops: shared }), 'stop');
    expect(
      written.map((stop) => [Math.round(stop.offset * 256), stop['stop-color'].slice(1, 3)]),
    ).toEqual([
      [0, '00'],
      [1, '00'],
      [1, '50'],
      [2, '50'],
      [255, 'a0'],
      [256, 'a0'],
    ]);
  });

  it('adds stops to blend in linear RGB', () => {
    const svg = filled({ ...gradient, interpolation: 'linearRgb' });
    const middle = { offset: '0.5', 'stop-color': '#bcbcbc', 'stop-opacity': '0.5' };
    expect(elements(svg, 'stop')).toContainEqual(middle);
  });

  it('paints nothing without stops, and the last colour without a size', () => {
    expect(filled({ ...gradient, stops: [] })).not.toContain('<path');
    const flat = { ...IDENTITY_MATRIX, scaleX: 0 };
    expect(filled({ ...gradient, matrix: flat })).toContain('fill="#ffffff"');
  });
});

describe('bitmap fills', () => {
  const bitmap = lossless('rgb32', 2, 2, Array(16).fill(9), { id: 2 });
  const matrix = { ...IDENTITY_MATRIX, scaleX: 20, scaleY: 100, translateX: 40 };
  const fill = { type: 'Bitmap', bitmapId: 2, matrix, tiled: true, smoothed: false };

  it('embeds the bitmap, and tiles it', () => {
    const svg = filled(fill, bitmap);
    const png = Buffer.from(fileOf({ ...bitmap, id: 1 }).data).toString('base64');
    expect(elements(svg, 'image')[0]['xlink:href']).toBe(`data:image/png;base64,${png}`);
    expect(elements(svg, 'pattern')).toMatchObject([
      { width: '2', height: '2', style: 'image-rendering:pixelated' },
    ]);
  });

  it('draws out the border of a clipped one as far as the shape goes', () => {
    const svg = filled({ ...fill, tiled: false }, bitmap);
    expect(elements(svg, 'pattern')).toMatchObject([{ x: '-2', y: '0', width: '10', height: '2' }]);
    expect(elements(svg, 'svg').map(({ width }) => width)).toEqual(['10', '2', '2', '6']);
  });

  it('warns of a missing bitmap, but not of the id that means none', () => {
    const records = square(0, 0, 9, { fillStyle1: 1 });
    const warnings = (bitmapId) =>
      fileOf(shape({ fillStyles: [{ ...fill, bitmapId }], records })).warnings;
    expect([warnings(7).length, warnings(0xffff).length]).toEqual([1, 0]);
  });
});

describe('strokes', () => {
  const stroked = (style, records) =>
    pathsOf({ lineStyles: [{ width: 40, color: rgb(0, 0, 0), ...style }], records });
  const loop = square(0, 0, 100, { lineStyle: 1 });

  it('is round by default, closed, and at least a pixel wide', () => {
    expect(stroked({ width: 1 }, loop)).toEqual([
      {
        d: 'M0 0L100 0L100 100L0 100L0 0Z',
        fill: 'none',
        stroke: '#000000',
        'stroke-width': '20',
        'stroke-linecap': 'round',
        'stroke-linejoin': 'round',
      },
    ]);
  });

  it('has caps and joins, and stays open if asked', () => {
    const style = { startCap: 'none', endCap: 'none', join: 'miter', miterLimit: 3, noClose: true };
    expect(stroked(style, loop)).toMatchObject([
      { d: 'M0 0L100 0L100 100L0 100L0 0', 'stroke-linecap': 'butt', 'stroke-miterlimit': '3' },
    ]);
  });

  it('draws caps that differ', () => {
    const records = [from(0, 0, { lineStyle: 1 }), line(100, 0)];
    const [, caps] = stroked({ startCap: 'round', endCap: 'square' }, records);
    expect(caps.d).toBe('M0 20A20 20 0 0 1 0 -20ZM100 -20L120 -20L120 20L100 20Z');
  });

  it('cuts a miter off at its limit', () => {
    // The edges meet at an angle whose half has the sine 0.6, so the whole miter would reach 1.67.
    const records = [from(-80, -60, { lineStyle: 1 }), line(80, 60), line(-80, 60)];
    const [, miter] = stroked({ join: 'miter', miterLimit: 1.5 }, records);
    expect(miter.d).toBe('M12 -16L30 -2.5L30 2.5L12 16L0 0Z');
  });
});

it('draws both ends of a morph', () => {
  const files = assetsOf({
    type: 'DefineMorphShape',
    id: 1,
    startBounds: rect(0, 0, 100, 100),
    endBounds: rect(20, 20, 40, 40),
    fillStyles: [{ type: 'Solid', startColor: rgb(255, 0, 0), endColor: rgb(0, 0, 255) }],
    lineStyles: [],
    startEdges: { records: square(0, 0, 100, { fillStyle1: 1 }) },
    endEdges: { records: square(20, 20, 40) },
  }).map(({ file }) => right(file));
  expect(files.map(({ name }) => name)).toEqual(['1-start.svg', '1-end.svg']);
  expect(files.flatMap((file) => elements(textOf(file), 'path'))).toMatchObject([
    { d: 'M0 0L100 0L100 100L0 100L0 0Z', fill: '#ff0000' },
    { d: 'M20 20L60 20L60 60L20 60L20 20Z', fill: '#0000ff' },
  ]);
});

it('a zoom enlarges the document, and a hairline stays one of its pixels', () => {
  const hairline = shape({
    lineStyles: [{ width: 1, color: rgb(0, 0, 0) }],
    records: square(0, 0, 200, { lineStyle: 1 }),
  });
  const svg = right(shapeToSvg(1, { zoom: 4 })(movieOf(hairline)));
  expect([elements(svg, 'svg')[0].width, elements(svg, 'path')[0]['stroke-width']]).toEqual([
    '40',
    '5',
  ]);
});
