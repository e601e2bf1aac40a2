import { describe, expect, it } from 'vitest';
import {
  ColorTransform,
  IDENTITY_COLOR_TRANSFORM,
  IDENTITY_MATRIX,
  Matrix,
  Rect,
  Rgb,
  RgbTransform,
  Rgba,
} from 'swf-codec';
import {
  NO_BOX,
  STILL,
  UNTINTED,
  bin,
  digits,
  expectCanonical,
  expectKept,
  read,
  rgba,
  writeError,
  written,
} from '../tags/support.js';

describe('Rect', () => {
  it('holds the usual stage of 550 by 400 pixels', () => {
    expectCanonical(Rect, '78 00 05 5f 00 00 0f a0 00', {
      xMin: 0,
      xMax: 11000,
      yMin: 0,
      yMax: 8000,
    });
  });

  it('takes no bits for zeros, and one for -1', () => {
    expectCanonical(Rect, '00', NO_BOX);
    expectCanonical(Rect, bin('00001 1 0 0 1'), { xMin: -1, xMax: 0, yMin: 0, yMax: -1 });
  });

  it('ends at 31 bits', () => {
    const [xMin, xMax] = [-(2 ** 30), 2 ** 30 - 1];
    const hex = bin(`11111 ${digits(31, xMin)} ${digits(31, xMax)} ${'0'.repeat(62)}`);
    expectCanonical(Rect, hex, { ...NO_BOX, xMin, xMax });
    expect(writeError(Rect, { ...NO_BOX, yMax: 2 ** 30 }).message).toBe(
      'yMax: 1073741824 is outside -1073741824..1073741823',
    );
  });

  it('keeps a needless width, and padding that is not zero', () => {
    expectKept(Rect, bin('00001 0 0 0 0'), NO_BOX);
    expectKept(Rect, bin('00000 101'), NO_BOX);
  });

  it('does not let kept padding spill into the fields after an edit', () => {
    const padded = read(Rect, bin('00001 0 0 0 0 1111111'));
    const edited = read(Rect, written(Rect, { ...padded, xMax: 1 }));
    expect(edited).toMatchObject({ ...NO_BOX, xMax: 1 });
  });
});

describe('Matrix', () => {
  it('is one byte when it changes nothing', () => {
    expectCanonical(Matrix, '00', STILL);
    expect(IDENTITY_MATRIX).toStrictEqual(STILL);
  });

  it('stores scale, skew and translation, each at its own width', () => {
    const scale = `1 10011 ${digits(19, 0x20000)} ${digits(19, -0x8000)}`;
    const skew = `1 10000 ${digits(16, 0x4000)} ${digits(16, -1)}`;
    expectCanonical(Matrix, bin(`${scale} ${skew} 00110 010100 111101`), {
      scaleX: 2,
      scaleY: -0.5,
      skew0: 0.25,
      skew1: -1 / 65536,
      translateX: 20,
      translateY: -3,
    });
  });

  it('makes room for a scale of 1 beside another', () => {
    expectCanonical(Matrix, bin(`1 10010 ${digits(18, 0x10000)} ${digits(18, 0)} 0 00000`), {
      ...STILL,
      scaleY: 0,
    });
  });

  it('stores a scale of zero in no bits', () => {
    expectCanonical(Matrix, bin('1 00000 0 00000'), { ...STILL, scaleX: 0, scaleY: 0 });
  });

  it.each([
    ['a scale of 1', `1 10010 ${digits(18, 0x10000).repeat(2)} 0 00000`],
    ['a skew of 0', '0 1 00000 00000'],
    ['a wide skew', '0 1 00010 00 00 00000'],
    ['a wide translation', '0 0 00001 0 0'],
    ['padding', '0 0 00000 1'],
  ])('keeps %s', (_, bits) => expectKept(Matrix, bin(bits), STILL));

  it('refuses a scale between two steps, and names the nearest', () => {
    expect(writeError(Matrix, { ...STILL, scaleX: 0.1 }).message).toBe(
      `scaleX: 0.1 is not a multiple of 1/65536; the nearest is ${6554 / 65536}`,
    );
  });
});

describe('colours', () => {
  it('are stored red first', () => {
    expectCanonical(Rgb, '010203', rgba(1, 2, 3));
    expectCanonical(Rgba, '01020304', rgba(1, 2, 3, 4));
  });

  it('refuse a channel above 255', () => {
    expect(writeError(Rgba, rgba(0, 256, 0)).message).toBe('green: 256 is outside 0..255');
  });
});

describe('colour transforms', () => {
  const terms = (...values) => values.map((value) => digits(10, value)).join('');
  const tint = {
    ...UNTINTED,
    redMultiplier: 0.5,
    greenMultiplier: 1,
    blueMultiplier: -1,
    redOffset: 1,
    greenOffset: -2,
    blueOffset: 255,
  };

  it('store the multipliers before the offsets', () => {
    expectCanonical(RgbTransform, bin(`1 1 1010 ${terms(128, 256, -256, 1, -2, 255)}`), tint);
    expectCanonical(ColorTransform, bin(`1 1 1010 ${terms(128, 256, -256, 64, 1, -2, 255, -4)}`), {
      ...tint,
      alphaMultiplier: 0.25,
      alphaOffset: -4,
    });
  });

  it('have the flag of the offsets first', () => {
    expectCanonical(ColorTransform, bin('1 0 0010 01 00 00 11'), {
      ...UNTINTED,
      redOffset: 1,
      alphaOffset: -1,
    });
    expectCanonical(ColorTransform, bin(`0 1 1010 ${terms(256, 256, 256, 0)}`), {
      ...UNTINTED,
      alphaMultiplier: 0,
    });
  });

  it('are one byte when they change nothing', () => {
    expectCanonical(ColorTransform, '00', UNTINTED);
    expect(IDENTITY_COLOR_TRANSFORM).toStrictEqual(UNTINTED);
  });

  it.each([
    ['a width with no terms', '0 0 0001'],
    ['offsets of 0', '1 0 0000'],
    ['multipliers of 1', `0 1 1010 ${terms(256, 256, 256, 256)}`],
    ['padding', '0 0 0000 11'],
  ])('keep %s', (_, bits) => expectKept(ColorTransform, bin(bits), UNTINTED));

  it('refuse a term beyond 15 bits', () => {
    expect(writeError(ColorTransform, { ...UNTINTED, redOffset: 16384 }).message).toBe(
      'redOffset: 16384 is outside -16384..16383',
    );
  });

  it('refuse to change alpha where none is stored', () => {
    expect(writeError(RgbTransform, { ...UNTINTED, alphaOffset: 1 }).path).toEqual(['alphaOffset']);
    expect(writeError(RgbTransform, { ...UNTINTED, alphaMultiplier: 0 }).path).toEqual([
      'alphaMultiplier',
    ]);
  });
});
