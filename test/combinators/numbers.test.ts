import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { right } from '../support/index.js';
import {
  bin,
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const boxed = (codec) => c.struct({ value: codec });

describe.each([
  ['u8', '00', 0, 'ff', 255],
  ['s8', '80', -128, '7f', 127],
  ['u16', '0000', 0, 'ffff', 65535],
  ['s16', '0080', -32768, 'ff7f', 32767],
  ['s24', '000080', -8388608, 'ffff7f', 8388607],
  ['u32', '00000000', 0, 'ffffffff', 4294967295],
  ['s32', '00000080', -2147483648, 'ffffff7f', 2147483647],
  ['fixed8', '0080', -128, 'ff7f', 128 - 1 / 256],
  ['ufixed8', '0000', 0, 'ffff', 256 - 1 / 256],
  ['fixed16', '00000080', -32768, 'ffffff7f', 32768 - 1 / 65536],
  ['encodedU32', '00', 0, 'ffffffff0f', 4294967295],
])('%s', (name, minHex, min, maxHex, max) => {
  const codec = c[name];

  it('holds both ends of its range', () => {
    expectCanonical(codec, minHex, min);
    expectCanonical(codec, maxHex, max);
  });

  it('refuses what is beyond them, between two steps or no number', () => {
    for (const value of [min - 1, max + 1])
      expect(writeError(codec, value)).toMatchObject({
        kind: 'range',
        message: `${value} is outside ${min}..${max}`,
      });
    for (const value of [0.1, NaN]) expect(writeError(codec, value).kind).toBe('range');
    for (const value of ['1', null, 1n]) expect(writeError(codec, value).kind).toBe('invalid');
    expect(writeError(codec, undefined).kind).toBe('missing');
  });

  it('is truncated without its last byte', () =>
    expect(readError(codec, maxHex.slice(0, -2)).kind).toBe('truncated'));
});

it('integers are little-endian', () => {
  expectCanonical(c.u32, '01020304', 0x04030201);
  expectCanonical(c.u64, '01020304050607f8', 0xf807060504030201n);
  expectCanonical(c.fixed(c.u8, 2), '07', 1.75);
});

it('u64 takes bigints in its range alone', () => {
  expect(writeError(c.u64, 2n ** 64n).kind).toBe('range');
  expect(writeError(c.u64, -1n).kind).toBe('range');
  expect(writeError(c.u64, 1).kind).toBe('invalid');
});

describe('floats', () => {
  it.each([
    ['f32', '0000c03f', 1.5],
    ['f32', '00000080', -0],
    ['f32', '0000807f', Infinity],
    ['f32', '01000000', 2 ** -149],
    ['f64', '9a999999 9999b93f', 0.1],
    ['f64Swapped', '9999b93f 9a999999', 0.1],
    ['f64', '00000000 0000f87f', NaN],
  ])('%s reads %s', (name, hex, value) => expectCanonical(c[name], hex, value));

  it.each([
    ['f32', '0100a0ff'],
    ['f64', '01000000 0000f0ff'],
  ])('%s keeps the NaN %s', (name, hex) => expectKept(boxed(c[name]), hex, { value: NaN }));

  it('f32 does not round', () => {
    expect(writeError(c.f32, 0.1).message).toBe(
      '0.1 is not a 32-bit float; the nearest is 0.10000000149011612',
    );
  });
});

describe('bit fields', () => {
  it('run from the highest bit, across bytes', () => {
    const codec = c.struct({
      a: c.ubN(3),
      b: c.sbN(7),
      c: c.bit,
      d: c.bits(3),
      e: c.fbN(4, 2),
      f: c.invertedBit,
    });
    expectCanonical(codec, bin('101 1111110 1 001 1011 1'), {
      a: 5,
      b: -2,
      c: true,
      d: [false, false, true],
      e: -1.25,
      f: false,
    });
  });

  it('hold both ends of every width from 1 to 32, at every alignment, and nothing beyond', () => {
    for (let width = 1; width <= 32; width++) {
      const skip = width % 8;
      const codec = c.struct({ skip: c.ubN(skip), u: c.ubN(width), s: c.sbN(width) });
      const [ones, half] = ['1'.repeat(width), 2 ** (width - 1)];
      expectCanonical(codec, bin(`${'0'.repeat(skip)} ${ones} ${'1'.padEnd(width, '0')}`), {
        skip: 0,
        u: 2 * half - 1,
        s: -half,
      });
      expectCanonical(codec, bin(`${'0'.repeat(skip + width)} 0${ones.slice(1)}`), {
        skip: 0,
        u: 0,
        s: half - 1,
      });
      expect(writeError(codec, { skip: 0, u: 2 * half, s: 0 }).path).toEqual(['u']);
      expect(writeError(codec, { skip: 0, u: 0, s: half }).path).toEqual(['s']);
    }
  });

  it.each(['ubN', 'sbN'])('%s(0) holds 0 in no bits', (name) => {
    expectCanonical(c[name](0), '', 0);
    expect(writeError(c[name](0), 1).kind).toBe('range');
  });

  it.each([33, -1, 1.5])('have no width %d', (width) => {
    expect(readError(c.ubN(width), '00')).toMatchObject({
      kind: 'description',
      message: `expected a width from 0 to 32, found ${width}`,
    });
  });

  it('give way to a byte boundary before whole bytes', () => {
    expectCanonical(c.struct({ a: c.bit, b: c.u8 }), '80 07', { a: true, b: 7 });
    expect(right(c.sizeInBits(c.struct({ b: c.u8, a: c.bit }))({ a: true, b: 7 }))).toBe(9);
  });

  it('refuse a run of the wrong length', () => {
    expect(writeError(c.bits(2), [true]).message).toBe('expected a list of 2, found a list of 1');
    expect(writeError(c.bits(2), [true, 1]).message).toBe('[1]: expected a boolean, found 1');
  });
});

describe('encodedU32', () => {
  it.each([
    ['7f', 127],
    ['8001', 128],
    ['ff7f', 16383],
    ['808001', 16384],
    ['8080808001', 2 ** 28],
  ])('reads %s', (hex, value) => expectCanonical(c.encodedU32, hex, value));

  it.each([
    ['8000', 0],
    ['81808000', 1],
    ['ffffffffff', 2 ** 32 - 1],
  ])('keeps the form %s', (hex, value) => expectKept(boxed(c.encodedU32), hex, { value }));

  it('outgrows a kept form', () => {
    const codec = boxed(c.encodedU32);
    expect(written(codec, { ...read(codec, '8000'), value: 16384 })).toBe('808001');
  });

  it('refuses an unusual form where no record can keep it', () =>
    expect(readError(c.encodedU32, '8000').kind).toBe('invalid'));
});

it('escaped takes the wide form from its greatest narrow value on', () => {
  const codec = c.escaped(c.u8, c.u16);
  expectCanonical(codec, 'fe', 254);
  expectCanonical(codec, 'ff ff00', 255);
  expectKept(boxed(codec), 'ff 0100', { value: 1 });
  expect(writeError(codec, 65536).message).toBe('65536 is outside 0..65535');
});

describe('names for numbers', () => {
  it('enumeration stays open, but not to a number that has a name', () => {
    const codec = c.enumeration(c.u8, { 1: 'one', 5: 'five' });
    expectCanonical(codec, '05', 'five');
    expectCanonical(codec, '02', 2);
    expect(writeError(codec, 'six').message).toBe(
      'expected one of "one", "five" or a number without a name, found "six"',
    );
    expect(writeError(codec, 5).kind).toBe('invalid');
  });

  it('lookup is closed', () => {
    const codec = c.lookup(c.u8, [8, 16]);
    expectCanonical(codec, '01', 16);
    expect(readError(codec, '02').message).toBe('expected the code of one of 8, 16, found 2');
    expect(writeError(codec, 1).message).toBe('expected one of 8, 16, found 1');
  });

  it('flagSet lists the lowest bit first, and takes any order', () => {
    const codec = c.flagSet(c.u8, ['a', 'b']);
    expectCanonical(codec, '82', ['b', 7]);
    expect(written(codec, ['b', 'a'])).toBe('03');
    expect(writeError(codec, ['c']).message).toBe('expected a list of "a", "b", found "c"');
  });

  it('bool8 keeps another byte for true only while the value is true', () => {
    expectKept(boxed(c.bool8), '07', { value: true });
    expect(written(boxed(c.bool8), { ...read(boxed(c.bool8), '07'), value: false })).toBe('00');
    expect(writeError(c.bool8, 1).message).toBe('expected a boolean, found 1');
  });
});
