import { IDENTITY_MATRIX, place, rect, rgb } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { from, line, lossless, shape, solid } from '../media/extract/support.js';
import { atlas, gfx, image, options as scaleform, subImage } from '../scaleform/support.js';
import {
  BLUE,
  CLEAR,
  GREEN,
  RED,
  WHITE,
  at,
  box,
  clip,
  inked,
  outline,
  paint,
  range,
  stage,
  svgOf,
} from './support.js';

describe('shapes', () => {
  it("are drawn on the stage's colour, from the stage's corner", () => {
    const movie = stage(
      { type: 'SetBackgroundColor', color: rgb(0, 0, 255) },
      box(1, RED),
      place(1, 1),
    );
    const { pixel, width, origin } = paint(
      { ...movie, frameSize: rect(-100, 0, 400, 400) },
      { zoom: 2 },
    );
    expect([width, origin, pixel(9, 0), pixel(10, 0), pixel(29, 19), pixel(30, 19)]).toEqual([
      40,
      { x: 10, y: 0 },
      BLUE,
      RED,
      RED,
      BLUE,
    ]);
  });

  it('leave no seam where they meet inside a pixel', () => {
    const { pixel } = paint(stage(box(1, RED), place(1, 1, at(0.5)), place(1, 2, at(10.5))));
    expect([pixel(10, 5), pixel(0, 5)]).toEqual([RED, [255, 127, 127, 255]]);
  });

  it('are whole across the tiles of a large picture', () => {
    const { data, width } = paint(stage(box(1, RED, 600, 2)), { symbol: 1 });
    expect([width, new Set(new Uint32Array(data.buffer)).size]).toEqual([600, 1]);
  });

  it('are tinted one by one, and clamped only once', () => {
    const overlapping = clip(3, [place(1, 1), place(2, 2, at(5))]);
    const faded = paint(
      stage(
        box(1, RED),
        box(2, BLUE),
        overlapping,
        place(3, 1, { colorTransform: { alphaMultiplier: 0.5 } }),
      ),
    );
    expect(faded.pixel(7, 5).map((value) => Math.round(value / 4))).toEqual([32, 16, 48, 64]);
    const doubled = clip(3, [place(1, 1, { colorTransform: { redMultiplier: 2 } })]);
    expect(
      paint(
        stage(box(1, RED), doubled, place(3, 1, { colorTransform: { redMultiplier: 0.5 } })),
      ).pixel(5, 5),
    ).toEqual(RED);
  });

  it('morph in outline and colour', () => {
    const morph = {
      type: 'DefineMorphShape',
      ...{
        id: 1,
        startBounds: rect(0, 0, 200, 200),
        endBounds: rect(0, 0, 600, 200),
        lineStyles: [],
      },
      fillStyles: [{ type: 'Solid', startColor: rgb(200, 0, 0), endColor: rgb(0, 0, 100) }],
      startEdges: { records: outline(0, 0, 200, 200) },
      endEdges: { records: outline(0, 0, 600, 200, {}) },
    };
    const half = paint(stage(morph, place(1, 1, { ratio: 32768 })));
    expect([inked(half, 5), half.pixel(5, 5)]).toEqual([range(0, 19), [100, 0, 50, 255]]);
    expect(paint(stage(morph), { symbol: 1, ratio: 0 }).width).toBe(30);
  });
});

describe('lines', () => {
  const upright = (style) =>
    shape({
      lineStyles: [{ color: rgb(0, 0, 0), ...style }],
      records: [from(0, 0, { lineStyle: 1 }), line(0, 400)],
    });
  const widthOf = (style, terms, zoom = 1) => {
    const { pixel, width } = paint(stage(upright(style), place(1, 1, at(15, 0, terms))), { zoom });
    return Math.round(range(0, width - 1).reduce((sum, x) => sum + 1 - pixel(x, 4)[0] / 255, 0));
  };

  it.each([
    ['a hairline is one pixel at any zoom', { width: 1 }, {}, 8, 1],
    ['a hairline is one pixel when shrunk', { width: 20 }, { scaleX: 0.25, scaleY: 0.25 }, 1, 1],
    ['a line grows with the zoom', { width: 20 }, {}, 4, 4],
    ['the pen stays round under an uneven scale', { width: 40 }, { scaleX: 7 }, 1, 10],
    [
      'a line that does not scale follows only the zoom',
      { width: 40, noHScale: true, noVScale: true },
      { scaleX: 5, scaleY: 5 },
      2,
      4,
    ],
  ])('%s', (_, style, terms, zoom, pixels) => expect(widthOf(style, terms, zoom)).toBe(pixels));

  it("count towards a symbol's bounds", () => {
    expect(paint(stage(upright({ width: 80 })), { symbol: 1 })).toMatchObject({
      width: 4,
      height: 24,
      origin: { x: 2, y: 2 },
    });
  });
});

describe('masks', () => {
  const SHAPES = [box(1, RED, 30), box(2, BLUE), box(3, GREEN, 2)];

  it('clip the depths up to theirs, intersect, and are not painted', () => {
    const masks = [place(2, 1, { clipDepth: 3 }), place(2, 2, { clipDepth: 3, ...at(6) })];
    const picture = paint(stage(...SHAPES, ...masks, place(1, 3), place(3, 4, at(20))));
    expect([inked(picture, 1), picture.pixel(7, 1)]).toEqual([[...range(6, 9), 20, 21], RED]);
  });

  it('can be sprites, whose masks do not count', () => {
    const mask = clip(4, [
      place(3, 1, { clipDepth: 2 }),
      place(2, 2, { visible: false }),
      place(3, 3, at(15)),
    ]);
    expect(
      inked(paint(stage(...SHAPES, mask, place(4, 1, { clipDepth: 2 }), place(1, 2))), 1),
    ).toEqual([...range(0, 9), 15, 16]);
  });

  it('clip nothing if they are empty sprites', () => {
    expect(
      inked(paint(stage(...SHAPES, clip(4, []), place(4, 1, { clipDepth: 2 }), place(2, 2))), 1),
    ).toEqual(range(0, 9));
  });

  it("cut a symbol's bounds, and let what they clip blend with what is below", () => {
    const masked = clip(4, [place(2, 1, { clipDepth: 2 }), place(1, 2, { blendMode: 'add' })]);
    expect(paint(stage(...SHAPES, masked), { symbol: 4 }).width).toBe(10);
    expect(paint(stage(...SHAPES, masked, place(3, 1), place(4, 2))).pixel(1, 1)).toEqual([
      255, 255, 0, 255,
    ]);
  });
});

describe('buttons', () => {
  const record = (states, id, depth) => ({ states, id, depth, matrix: IDENTITY_MATRIX });
  const button = {
    type: 'DefineButton',
    id: 9,
    records: [
      record(['over'], 2, 2),
      record(['up', 'over'], 1, 1),
      record(['down'], 3, 1),
      record(['hitTest'], 4, 1),
    ],
    actions: [],
  };
  const movie = stage(
    box(1, RED),
    box(2, BLUE, 5),
    box(3, GREEN, 12),
    box(4, RED, 25),
    button,
    place(9, 1),
  );

  it.each([
    ['up', RED, 12],
    ['over', BLUE, 12],
    ['down', GREEN, 12],
    ['hitTest', RED, 25],
  ])('show their %s state', (buttonState, color, width) => {
    const picture = paint(movie, { symbol: 9, buttonState });
    expect([picture.pixel(1, 1), picture.width]).toEqual([color, width]);
  });

  it('are up inside anything else', () =>
    expect(inked(paint(movie, { buttonState: 'down' }), 1)).toEqual(range(0, 9)));
});

describe('a scale-9 grid', () => {
  const framed = shape({
    bounds: rect(0, 0, 120, 120),
    fillStyles: [solid(...RED)],
    records: [...outline(0, 0, 120, 120), ...outline(40, 40, 40, 40)],
  });
  const scaled = (terms) =>
    paint(
      stage(
        framed,
        clip(2, [place(1, 1)]),
        { type: 'DefineScalingGrid', id: 2, center: rect(40, 40, 40, 40) },
        place(2, 1, at(0, 0, terms)),
      ),
    );

  it('keeps the size of the corners', () =>
    expect(inked(scaled({ scaleX: 4, scaleY: 2 }), 3)).toEqual([0, 1, 22, 23]));
  it('shrinks corners that do not fit', () =>
    expect(inked(scaled({ scaleX: 0.5, scaleY: 2 }), 5)).toEqual([0, 1, 2]));
  it('is off when the sprite is turned', () => {
    expect(inked(scaled({ scaleX: 0, scaleY: 0, skew0: 2, skew1: 2 }), 5)).toEqual([
      ...range(0, 3),
      ...range(8, 11),
    ]);
  });
});

describe('bitmaps', () => {
  const pair = lossless('rgb32', 2, 1, [255, 255, 0, 0, 0, 0, 0, 0], {
    type: 'DefineBitsLossless2',
    id: 5,
  });
  const fill = (fields) => ({
    type: 'Bitmap',
    bitmapId: 5,
    matrix: { ...IDENTITY_MATRIX, scaleX: 40, scaleY: 40 },
    tiled: false,
    smoothed: false,
    ...fields,
  });

  it('can be placed without a shape, and keep clear pixels clear under a tint', () => {
    const tinted = place(5, 1, {
      ...at(0, 0, { scaleX: 3 }),
      colorTransform: { greenOffset: 255, alphaOffset: 255 },
    });
    const picture = paint(stage(pair, tinted));
    expect([inked(picture, 0), picture.pixel(2, 0)]).toEqual([
      [0, 1, 2],
      [255, 255, 0, 255],
    ]);
  });

  it('repeat as tiles, or else stretch their last pixel', () => {
    expect(inked(paint(stage(pair, box(1, fill({ tiled: true })), place(1, 1))), 7)).toEqual([
      0, 1, 4, 5, 8, 9,
    ]);
    expect(inked(paint(stage(pair, box(1, fill()), place(1, 1))), 7)).toEqual([0, 1]);
  });

  it('are smoothed on request', () => {
    const { pixel } = paint(stage(pair, box(1, fill({ smoothed: true }))), { symbol: 1 });
    expect([0, 1, 2, 3].map((x) => pixel(x, 0)[3])).toEqual([255, 191, 64, 0]);
  });

  it('fill only the inside of a shape that is no rectangle', () => {
    const triangle = shape({
      fillStyles: [fill({ tiled: true })],
      records: [from(0, 0, { fillStyle1: 1 }), line(200, 0), line(-200, 200), line(0, -200)],
    });
    const { pixel } = paint(stage(pair, triangle, place(1, 1)));
    expect([pixel(4, 1), pixel(4, 8)]).toEqual([RED, WHITE]);
  });

  it('are named if they are missing', () => {
    const movie = stage(box(1, fill()), place(1, 1));
    const warnings = ['the fill with bitmap 5 is left out: no tag defines it'];
    expect([paint(movie).warnings, svgOf(movie).warnings]).toEqual([warnings, warnings]);
  });
});

describe("Scaleform's external images", () => {
  /** Red up to a column, and clear from there. */
  const file = (width, height, redColumns) => ({
    ...{ width, height },
    data: Uint8Array.from(
      range(0, width * height - 1).flatMap((pixel) => (pixel % width < redColumns ? RED : CLEAR)),
    ),
  });
  const movie = gfx(image(1), atlas(0), subImage(2, 0));

  it('are scaled to the size that the movie gives', () => {
    const { width, pixel } = paint(movie, {
      ...scaleform,
      symbol: 1,
      externalImage: () => file(16, 8, 8),
    });
    expect([width, pixel(29, 0), pixel(34, 0)]).toEqual([64, RED, CLEAR]);
  });

  it('are cut from their atlas', () => {
    const externalImage = ({ fileName }) => (fileName === 'pack.dds' ? file(64, 32, 5) : undefined);
    const { width, height, pixel } = paint(movie, { ...scaleform, symbol: 2, externalImage });
    expect([width, height, pixel(2, 0), pixel(3, 0)]).toEqual([8, 4, RED, CLEAR]);
    expect(svgOf(movie, { ...scaleform, symbol: 2, externalImage }).svg).toContain(
      'data:image/png',
    );
  });

  it('are named if they are not given', () => {
    expect(paint(movie, { ...scaleform, symbol: 1 }).warnings).toEqual([
      expect.stringMatching(/"a.dds", which is not given/),
    ]);
  });
});
