import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  FillStyle,
  Gradient,
  LineStyle,
  LineStyle2,
  MAX_GRADIENTS,
  MorphFillStyle,
  MorphLineStyle,
  MorphLineStyle2,
  alphaStored,
} from 'swf-codec';
import { provide } from 'swf-codec/combinators';
import {
  MOVED,
  MOVED_HEX,
  NO_BOX,
  STILL,
  anyTag,
  bin,
  digits,
  expectCanonical,
  expectKept,
  le,
  read,
  readError,
  rgba,
  shortTag,
  writeError,
  written,
} from '../tags/support.js';

const stop = { ratio: 128, color: rgba(1, 2, 3, 4) };
const linear = (stops, fields = {}) => ({
  type: 'Linear',
  matrix: STILL,
  spread: 'pad',
  interpolation: 'rgb',
  stops,
  ...fields,
});

describe('Gradient', () => {
  const shape = (type, color) => ({
    type,
    id: 1,
    bounds: NO_BOX,
    fillStyles: [linear([{ ratio: 255, color }])],
    lineStyles: [],
    records: [],
  });

  it('is a ratio and a colour', () => {
    expectCanonical(Gradient, '80 01020304', stop);
    expectCanonical(provide(alphaStored, false, Gradient), '00 010203', {
      ratio: 0,
      color: rgba(1, 2, 3),
    });
  });

  it.each([-1, 256])('refuses the ratio %d', (ratio) => {
    expect(writeError(Gradient, { ...stop, ratio }).message).toBe(
      `ratio: ${ratio} is outside 0..255`,
    );
  });

  it.each([
    ['DefineShape', 2],
    ['DefineShape2', 22],
  ])('has no alpha in %s, where a translucent colour is an error', (type, code) => {
    expectCanonical(
      anyTag,
      shortTag(code, '0100 00 01 10 00 01 ff010203 00 10 00'),
      shape(type, rgba(1, 2, 3)),
    );
    expect(writeError(anyTag, shape(type, rgba(1, 2, 3, 254))).message).toBe(
      'fillStyles[0].stops[0].color.alpha: expected 255 (this tag stores no alpha), found 254',
    );
  });

  it('has alpha in DefineShape3', () => {
    expectCanonical(
      anyTag,
      shortTag(32, '0100 00 01 10 00 01 ff01020304 00 10 00'),
      shape('DefineShape3', rgba(1, 2, 3, 4)),
    );
  });

  it('comes at most 15 to a fill', () => {
    expect(MAX_GRADIENTS).toBe(15);
    expectCanonical(FillStyle, `10 00 0f ${'8001020304'.repeat(15)}`, linear(Array(15).fill(stop)));
    expect(writeError(FillStyle, linear(Array(16).fill(stop))).message).toBe(
      'stops: 16 items are more than the 15 that fit',
    );
  });

  it('keeps every spread and interpolation, the reserved ones as numbers', () => {
    ['pad', 'reflect', 'repeat', 3].forEach((spread, high) =>
      ['rgb', 'linearRgb', 2, 3].forEach((interpolation, low) => {
        const head = bin(`${digits(2, high)} ${digits(2, low)} 0001`);
        expectCanonical(
          FillStyle,
          `10 00 ${head} 8001020304`,
          linear([stop], { spread, interpolation }),
        );
      }),
    );
  });

  it('gives back any ratio and colour', () => {
    const byte = fc.nat(255);
    fc.assert(
      fc.property(byte, fc.tuple(byte, byte, byte, byte), (ratio, channels) => {
        const value = { ratio, color: rgba(...channels) };
        expect(read(Gradient, written(Gradient, value))).toStrictEqual(value);
      }),
    );
  });
});

const BITMAP_TYPES = [
  ['40', true, true],
  ['41', false, true],
  ['42', true, false],
  ['43', false, false],
];

describe('FillStyle', () => {
  it.each([
    ['a solid fill', '00 01020304', { type: 'Solid', color: rgba(1, 2, 3, 4) }],
    ['a linear one', `10 ${MOVED_HEX} 01 8001020304`, linear([stop], { matrix: MOVED })],
    ['a radial one', '12 00 01 8001020304', linear([stop], { type: 'Radial' })],
    [
      'a focal one',
      '13 00 01 8001020304 80ff',
      linear([stop], { type: 'Focal', focalPoint: -0.5 }),
    ],
    ['a focal one without stops', '13 00 00 0001', linear([], { type: 'Focal', focalPoint: 1 })],
  ])('has %s', (_, hex, value) => expectCanonical(FillStyle, hex, value));

  it.each(BITMAP_TYPES)('reads the bitmap type %s', (type, tiled, smoothed) => {
    expectCanonical(FillStyle, `${type} 0201 ${MOVED_HEX}`, {
      type: 'Bitmap',
      smoothed,
      tiled,
      bitmapId: 258,
      matrix: MOVED,
    });
  });

  it('refuses every other type, as its size is unknown', () => {
    const known = [0x00, 0x10, 0x12, 0x13, 0x40, 0x41, 0x42, 0x43];
    for (let type = 0; type < 256; type++) {
      if (!known.includes(type))
        expect(readError(FillStyle, `${le(1, type)} 00000000`).kind).toBe('invalid');
    }
  });
});

const plainLine = {
  startCap: 'round',
  join: 'round',
  noHScale: false,
  noVScale: false,
  pixelHinting: false,
  noClose: false,
  endCap: 'round',
};

describe('line styles', () => {
  const line = { width: 20, ...plainLine, color: rgba(1, 2, 3, 4) };

  it('are a width and a colour before DefineShape4', () => {
    expectCanonical(LineStyle, '1400 01020304', { width: 20, color: rgba(1, 2, 3, 4) });
  });

  it.each([
    ['00 00', {}],
    ['40 00', { startCap: 'none' }],
    ['80 00', { startCap: 'square' }],
    ['c0 00', { startCap: 3 }],
    ['10 00', { join: 'bevel' }],
    ['20 00 8003', { join: 'miter', miterLimit: 3.5 }],
    ['20 00 00ff', { join: 'miter', miterLimit: 255 }],
    ['30 00', { join: 3 }],
    ['04 00', { noHScale: true }],
    ['02 00', { noVScale: true }],
    ['01 00', { pixelHinting: true }],
    ['00 04', { noClose: true }],
    ['00 01', { endCap: 'none' }],
    ['00 02', { endCap: 'square' }],
    ['00 03', { endCap: 3 }],
  ])('read the flags %s as %o', (flags, fields) => {
    expectCanonical(LineStyle2, `1400 ${flags} 01020304`, { ...line, ...fields });
    expectCanonical(MorphLineStyle2, `1400 2800 ${flags} 01020304 05060708`, {
      startWidth: 20,
      endWidth: 40,
      ...plainLine,
      ...fields,
      startColor: rgba(1, 2, 3, 4),
      endColor: rgba(5, 6, 7, 8),
    });
  });

  it('have a fill in place of the colour, after the miter limit', () => {
    expectCanonical(LineStyle2, '1400 2800 0002 10 00 00', {
      width: 20,
      ...plainLine,
      join: 'miter',
      miterLimit: 2,
      fill: linear([]),
    });
  });

  it('keep the reserved bits', () => expectKept(LineStyle2, '1400 00f8 01020304', line));

  it('refuse fields that disagree', () => {
    expect(writeError(LineStyle2, { ...line, miterLimit: 3 }).message).toBe(
      'miterLimit: expected nothing unless join is miter, found 3',
    );
    expect(writeError(LineStyle2, { ...line, join: 'miter' }).path).toEqual(['miterLimit']);
    expect(writeError(LineStyle2, { ...line, fill: linear([]) }).path).toEqual(['color']);
  });
});

describe('morph styles', () => {
  const colors = { startColor: rgba(1, 2, 3, 4), endColor: rgba(5, 6, 7, 8) };
  const matrices = { startMatrix: STILL, endMatrix: MOVED };
  const gradient = {
    ...matrices,
    spread: 'repeat',
    interpolation: 'linearRgb',
    stops: [{ startRatio: 16, endRatio: 32, ...colors }],
  };
  const gradientHex = `00 ${MOVED_HEX} 91 10 01020304 20 05060708`;

  it.each([
    ['Solid', '00 01020304 05060708', colors],
    ['Linear', `10 ${gradientHex}`, gradient],
    ['Radial', `12 ${gradientHex}`, gradient],
    [
      'Focal',
      `13 ${gradientHex} 8000 00ff`,
      { ...gradient, startFocalPoint: 0.5, endFocalPoint: -1 },
    ],
  ])('have a %s fill', (type, hex, fields) =>
    expectCanonical(MorphFillStyle, hex, { type, ...fields }),
  );

  it.each(BITMAP_TYPES)('read the bitmap type %s', (type, tiled, smoothed) => {
    expectCanonical(MorphFillStyle, `${type} 0700 00 ${MOVED_HEX}`, {
      type: 'Bitmap',
      smoothed,
      tiled,
      bitmapId: 7,
      ...matrices,
    });
  });

  it('have lines with both widths first', () => {
    const widths = { startWidth: 20, endWidth: 40 };
    expectCanonical(MorphLineStyle, '1400 2800 01020304 05060708', { ...widths, ...colors });
    expectCanonical(MorphLineStyle2, '1400 2800 0800 00 01020304 05060708', {
      ...widths,
      ...plainLine,
      fill: { type: 'Solid', ...colors },
    });
  });
});
