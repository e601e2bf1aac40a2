import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Curve, Line, encodeMovie } from 'swf-codec';
import { sizeInBits } from 'swf-codec/combinators';
import { left, right } from '../support/index.js';
import {
  NO_BOX,
  bin,
  digits,
  expectCanonical,
  expectKept,
  read,
  writeError,
  written,
} from '../tags/support.js';

const FIELDS = ['controlX', 'controlY', 'anchorX', 'anchorY'];
const curve = (controlX = 0, controlY = 0, anchorX = 0, anchorY = 0) => ({
  type: 'Curve',
  controlX,
  controlY,
  anchorX,
  anchorY,
});
const curveHex = (width, values) =>
  bin(`10 ${digits(4, width - 2)} ${values.map((value) => digits(width, value)).join('')}`);

describe('Curve', () => {
  it('stores the control point, then the anchor, at one width', () => {
    expectCanonical(Curve, bin('10 0010 0001 1110 0011 1011'), curve(1, -2, 3, -5));
    expect(right(sizeInBits(Curve)(curve(1, -2, 3, -5)))).toBe(22);
  });

  it('stores zeros at the least width, 2', () => {
    expectCanonical(Curve, '80 00', curve());
  });

  it('holds 65535 in all sixteen combinations of sign', () => {
    for (let signs = 0; signs < 16; signs++) {
      const values = FIELDS.map((_, index) => ((signs >> index) & 1 ? -65535 : 65535));
      expectCanonical(Curve, curveHex(17, values), curve(...values));
    }
    expectCanonical(Curve, 'bd ff ff 00 01 7f ff c0 00 40', curve(65535, -65535, 65535, -65535));
  });

  it.each(FIELDS)('widens exactly when %s needs it, as far as -65536', (field) => {
    const only = (value) => FIELDS.map((name) => (name === field ? value : 0));
    const expectWidth = (width, value) =>
      expectCanonical(Curve, curveHex(width, only(value)), curve(...only(value)));
    for (let width = 2; width <= 17; width++) {
      const limit = 2 ** (width - 1);
      expectWidth(width, limit - 1);
      expectWidth(width, -limit);
      if (width === 17) break;
      expectWidth(width + 1, limit);
      expectWidth(width + 1, -limit - 1);
    }
  });

  it.each([
    [65536, '65536 is outside -65536..65535'],
    [-65537, '-65537 is outside -65536..65535'],
    [2 ** 32, '4294967296 is outside -65536..65535'],
    [Infinity, 'Infinity is outside -65536..65535'],
    [0.5, '0.5 is not an integer'],
    [NaN, 'NaN is not an integer'],
  ])('refuses %d in any field', (value, cause) => {
    for (const field of FIELDS) {
      expect(writeError(Curve, { ...curve(), [field]: value })).toMatchObject({
        kind: 'range',
        path: [field],
        message: `${field}: ${cause}`,
      });
    }
  });

  it('names a field that is missing', () => {
    const { anchorY, ...partial } = curve();
    expect(writeError(Curve, partial)).toMatchObject({ kind: 'missing', path: ['anchorY'] });
  });

  it('gives the whole path inside a movie', () => {
    const records = [...Array(17).fill(curve(1, 1, 1, 1)), curve(65536)];
    const shape = {
      type: 'DefineShape',
      id: 1,
      bounds: NO_BOX,
      fillStyles: [],
      lineStyles: [],
      records,
    };
    const tags = [...Array(3).fill({ type: 'ShowFrame' }), shape];
    const movie = { version: 6, compression: 'none', frameSize: NO_BOX, frameRate: 12, tags };
    expect(left(encodeMovie(movie)).message).toBe(
      'tags[3].records[17].controlX: 65536 is outside -65536..65535',
    );
  });

  it('keeps a width greater than it needs, until a value needs more', () => {
    expectKept(Curve, curveHex(8, [1, 0, 0, 0]), curve(1));
    const wide = read(Curve, curveHex(8, [1, 0, 0, 0]));
    expect(written(Curve, { ...wide, anchorY: 127 })).toBe(curveHex(8, [1, 0, 0, 127]));
    expect(written(Curve, { ...wide, anchorY: 128 })).toBe(curveHex(9, [1, 0, 0, 128]));
  });

  it('gives back any coordinates', () => {
    const twips = fc.integer({ min: -65536, max: 65535 });
    fc.assert(
      fc.property(fc.tuple(twips, twips, twips, twips), (values) => {
        expect(read(Curve, written(Curve, curve(...values)))).toStrictEqual(curve(...values));
      }),
    );
  });
});

describe('Line', () => {
  const line = (dx, dy) => ({ type: 'Line', dx, dy });

  it.each([
    ['diagonal', '11 0001 1 011 100', line(3, -4)],
    ['horizontal', '11 0001 0 0 011', line(3, 0)],
    ['vertical', '11 0001 0 1 100', line(0, -4)],
    ['empty', '11 0000 0 0 00', line(0, 0)],
    ['longest', `11 1111 1 0${'1'.repeat(16)} 1${'0'.repeat(16)}`, line(65535, -65536)],
  ])('has a %s form', (_, bits, value) => expectCanonical(Line, bin(bits), value));

  it.each([
    ['horizontal in the general form', '11 0000 1 01 00', line(1, 0)],
    ['vertical in the general form', '11 0000 1 00 01', line(0, 1)],
    ['empty in the general form', '11 0000 1 00 00', line(0, 0)],
    ['empty in the vertical form', '11 0000 0 1 00', line(0, 0)],
    ['wider than needed', '11 0011 0 0 00001', line(1, 0)],
  ])('keeps a line that is %s', (_, bits, value) => expectKept(Line, bin(bits), value));

  it('leaves a remembered form that no longer holds the line', () => {
    const vertical = read(Line, bin('11 0000 0 1 00'));
    expect(written(Line, { ...vertical, dx: 1 })).toBe(bin('11 0000 0 0 01'));
    expect(written(Line, { ...vertical, dx: 1, dy: 1 })).toBe(bin('11 0000 1 01 01'));
  });

  it('refuses a line that is too long', () => {
    expect(writeError(Line, line(0, 65536)).message).toBe('dy: 65536 is outside -65536..65535');
  });
});
