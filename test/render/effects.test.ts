import { place, rgb } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import {
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  RED,
  WHITE,
  at,
  box,
  clip,
  paint,
  range,
  stage,
  svgOf,
} from './support.js';

describe('blend modes', () => {
  const [below, above] = [box(1, [200, 100, 50, 255]), box(2, [100, 200, 0, 255])];

  it.each([
    ['layer', [100, 200, 0]],
    ['multiply', [78, 78, 0]],
    ['screen', [222, 222, 50]],
    ['lighten', [200, 200, 50]],
    ['darken', [100, 100, 0]],
    ['difference', [100, 100, 50]],
    ['add', [255, 255, 50]],
    ['subtract', [100, 0, 50]],
    ['invert', [55, 155, 205]],
    ['overlay', [188, 157, 0]],
    ['hardLight', [157, 188, 0]],
  ])('%s', (blendMode, color) => {
    expect(paint(stage(below, above, place(1, 1), place(2, 2, { blendMode }))).pixel(5, 5)).toEqual(
      [...color, 255],
    );
  });

  it('add keeps its colour on a clear background', () => {
    const glow = clip(3, [
      place(2, 1, { blendMode: 'add', colorTransform: { alphaMultiplier: 0.2 } }),
    ]);
    expect(paint(stage(above, glow), { symbol: 3 }).pixel(5, 5)).toEqual([100, 200, 0, 51]);
  });

  it.each([
    ['alpha', 51],
    ['erase', 204],
  ])('%s fades the layer around it, and is not drawn without one', (blendMode, alpha) => {
    const parts = [
      box(1, RED),
      box(2, [0, 0, 255, 51], 5),
      clip(3, [place(1, 1), place(2, 2, { blendMode })]),
    ];
    const { pixel } = paint(stage(...parts, clip(4, [place(3, 1, { blendMode: 'layer' })])), {
      symbol: 4,
    });
    expect([pixel(1, 1), pixel(7, 7)]).toEqual([[255, 0, 0, alpha], RED]);
    expect(paint(stage(...parts), { symbol: 3 }).pixel(1, 1)).toEqual(RED);
  });
});

describe('filters', () => {
  const movieWith = (filters, placement = {}, color = RED) =>
    stage(box(1, color), clip(2, [place(1, 1, { filters, ...placement })]));
  /** Reads pixels from the origin of the square. */
  const filtered = (filters, { zoom, color, ...placement } = {}) => {
    const picture = paint(movieWith(filters, placement, color), { symbol: 2, zoom });
    return {
      ...picture,
      pixel: (x, y) => picture.pixel(x + picture.origin.x, y + picture.origin.y),
    };
  };
  const blur = (blurX, blurY = 0, passes = 1) => ({ type: 'Blur', blurX, blurY, passes });
  const SHADE = {
    blurX: 0,
    blurY: 0,
    passes: 1,
    strength: 1,
    inner: false,
    knockout: false,
    composite: true,
    angle: 0,
    distance: 2,
  };
  const shadow = (fields) => ({ type: 'DropShadow', color: rgb(0, 0, 255), ...SHADE, ...fields });
  const alphas = ({ pixel }, first, last) => range(first, last).map((x) => pixel(x, 5)[3]);

  it('blur with a box, whose ends may be part pixels', () => {
    expect(alphas(filtered([blur(3)]), -1, 1)).toEqual([85, 170, 255]);
    expect(alphas(filtered([blur(2)]), -1, 1)).toEqual([63, 191, 255]);
    expect(alphas(filtered([blur(3, 0, 2)]), -2, 2)).toEqual([28, 85, 170, 226, 255]);
  });

  it("grow with the zoom, but not with their object's scale", () => {
    expect(filtered([blur(3)], { zoom: 2 }).width).toBe(24);
    expect(filtered([blur(3)], at(0, 0, { scaleX: 2 })).width).toBe(22);
  });

  it('reach into the stage from outside it', () => {
    expect(
      paint(stage(box(1, RED), place(1, 1, { ...at(-10), filters: [blur(3)] }))).pixel(0, 5),
    ).toEqual([255, 170, 170, 255]);
  });

  it.each([
    ['a shadow', {}, [RED, RED, BLUE]],
    ['a knocked-out shadow', { knockout: true }, [CLEAR, CLEAR, BLUE]],
    ['a shadow without its object', { composite: false }, [CLEAR, BLUE, BLUE]],
    ['an inner shadow', { inner: true }, [BLUE, RED]],
    ['a knocked-out inner shadow', { inner: true, knockout: true }, [BLUE, CLEAR]],
  ])('draw %s', (_, fields, colors) => {
    const { pixel } = filtered([shadow(fields)]);
    expect([1, 5, 11].slice(0, colors.length).map((x) => pixel(x, 5))).toEqual(colors);
  });

  it('strengthen a glow', () => {
    const { angle: _, distance: __, ...glow } = shadow({ type: 'Glow', blurX: 3, strength: 2 });
    expect(filtered([glow]).pixel(-1, 5)).toEqual([0, 0, 255, 170]);
  });

  it('light one side of a bevel and shade the other', () => {
    const bevel = {
      type: 'Bevel',
      ...SHADE,
      inner: true,
      onTop: false,
      highlightColor: rgb(255, 255, 255),
      shadowColor: rgb(0, 0, 0),
    };
    const { pixel } = filtered([bevel]);
    expect([pixel(1, 5), pixel(5, 5), pixel(8, 5)]).toEqual([WHITE, RED, BLACK]);
  });

  it('take the colours of a gradient glow and a gradient bevel from their ramps', () => {
    const ramp = {
      ...SHADE,
      onTop: false,
      colors: [rgb(0, 0, 0, 0), rgb(0, 255, 0), rgb(0, 0, 255)],
      ratios: [0, 85, 170],
    };
    const glow = filtered([{ type: 'GradientGlow', ...ramp, blurX: 3 }]);
    expect([10, 11, 12].map((x) => glow.pixel(x, 5))).toEqual([BLUE, BLUE, GREEN]);
    const colors = [rgb(0, 255, 0), rgb(0, 0, 0, 0), rgb(0, 0, 0, 0), rgb(0, 0, 255)];
    const bevel = filtered([
      { type: 'GradientBevel', ...ramp, inner: true, colors, ratios: [0, 127, 128, 255] },
    ]);
    expect([1, 5, 8].map((x) => bevel.pixel(x, 5))).toEqual([BLUE, RED, GREEN]);
  });

  const redToGreen = {
    type: 'ColorMatrix',
    matrix: [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 40, 0, 0, 0, 1, 0],
  };

  it('apply a colour matrix, and the tint after it', () => {
    expect(
      filtered([redToGreen], { colorTransform: { greenMultiplier: 0.4 } }).pixel(5, 5),
    ).toEqual([0, 102, 40, 255]);
  });

  const kernel = {
    type: 'Convolution',
    columns: 3,
    rows: 1,
    matrix: [2, 0, 0],
    divisor: 2,
    bias: 0,
    defaultColor: rgb(0, 0, 0, 0),
    clamp: true,
    preserveAlpha: false,
  };

  it('convolve', () =>
    expect(alphas(filtered([kernel]), 0, 10)).toEqual([0, ...Array(10).fill(255)]));

  it('are SVG filters in sRGB, with a warning for what differs', () => {
    const { svg, warnings } = svgOf(movieWith([blur(5), redToGreen, kernel]), { symbol: 2 });
    expect(svg).toMatch(
      /"sRGB"><feGaussianBlur stdDeviation="1.414214 0"\/><feColorMatrix values="[^"]* 0.156863 [^"]*"\/><feConvolveMatrix order="3 1" kernelMatrix="0 0 2"/,
    );
    expect(warnings).toEqual([expect.stringContaining('Gaussian')]);
  });
});
