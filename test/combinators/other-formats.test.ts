import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { jsonTypeOf } from 'swf-codec/json';
import { fromHex } from '../support/index.js';
import {
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const { bigEndian, struct, u8, u16, ubN, variant } = c;

describe('numbers', () => {
  it.each([
    [c.u24, '0102ff', 0xff0201],
    [c.s64, 'feffffffffffffff', -2n],
    [bigEndian(u16), '0102', 0x0102],
    [bigEndian(c.s24), 'ffff53', -173],
    [bigEndian(c.u32), 'ff000001', 0xff000001],
    [bigEndian(c.s64), '8000000000000001', -(2n ** 63n) + 1n],
    [bigEndian(c.f32), '3fc00000', 1.5],
    [bigEndian(c.f64), 'c004000000000000', -2.5],
    [bigEndian(c.fixed8), '0180', 1.5],
  ])('are read and written: %#', expectCanonical);

  it('fill bytes from the low bit, as one little-endian integer', () => {
    const fields = c.lowBitFirst(struct({ a: ubN(3), b: c.sbN(11), on: c.bit, padding: c.pad }));
    // 5 | (2046 << 3) | (1 << 14) is 0x7ff5.
    expectCanonical(struct({ fields, after: ubN(4) }), 'f57f 10', {
      fields: { a: 5, b: -2, on: true },
      after: 1,
    });
  });

  it('choose among nested unions from the low bit too', () => {
    const inner = c.union(ubN(2), { 2: variant('A', {}), 1: variant('B', {}) });
    expectCanonical(c.lowBitFirst(c.union(ubN(2), { 1: inner })), '09', { type: 'A' });
  });
});

describe('text', () => {
  it('of a fixed width is filled with NULs, and never cut', () => {
    expectCanonical(c.fixedText(4), 'c3a94100', 'éA');
    expectCanonical(c.fixedText(4), '41004200', 'A\0B');
    expect(writeError(c.fixedText(4), 'ééA').message).toBe(
      'expected text of at most 4 bytes, found 5',
    );
  });

  it('chooses a case of a union, even if it looks like a number or a method', () => {
    const cases = { 'fmt ': variant('Format', { k: u8 }), 1234: variant('Digits', {}) };
    const codec = c.union(c.string, cases, { otherwise: (name) => variant('Other', { name }) });
    expectCanonical(codec, '666d742000 07', { type: 'Format', k: 7 });
    expectCanonical(codec, '3132333400', { type: 'Digits' });
    expectCanonical(codec, '76616c75654f6600', { type: 'Other', name: 'valueOf' });
    expect(writeError(codec, { type: 'Other', name: 'fmt ' }).path).toEqual(['name']);
  });
});

describe('a checksum', () => {
  const named = (options) =>
    struct({
      name: c.checksummed(c.fixedText(4), bigEndian(c.u32), (bytes) => crc32(bytes), options),
    });

  it("is that of PNG's last chunk", () => {
    expectCanonical(named(), '49454e44 ae426082', { name: 'IEND' });
    expect(readError(named(), '49454e44 00000001').message).toBe(
      'name: expected the checksum 2923585666, found 1',
    );
  });

  it('that is wrong may be kept, until the bytes change', () => {
    const codec = named({ keepWrong: true });
    expectKept(codec, '49454e44 00000001', { name: 'IEND' });
    const edited = { ...read(codec, '49444154 00000001'), name: 'IEND' };
    expect(written(codec, edited)).toBe('49454e44ae426082');
  });
});

describe('a table after its items', () => {
  const codec = struct({
    start: c.origin,
    names: c.countPrefixed(u8, c.indexed('start', c.string)),
    table: c.repeated(c.offsetOf('start', u8)),
  });

  it('holds their numbers, in any order, and follows a change of size', () => {
    expectCanonical(codec, '02 6100 6200 030103', { names: ['a', 'b'], table: [1, 0, 1] });
    expectCanonical(codec, '02 616100 6200 04', { names: ['aa', 'b'], table: [1] });
  });

  it('refuses an offset or a number that has no item', () => {
    expect(readError(codec, '01 6100 02').path).toEqual(['table', 0]);
    expect(writeError(codec, { names: ['a'], table: [1] }).message).toBe(
      'table[0]: expected the number of one of 1 earlier item, found 1',
    );
  });
});

describe('chunks with a header of their own', () => {
  const header = struct({ length: c.encodedU32, code: bigEndian(u16) });
  const one = c.chunks([c.chunk(0x1234, 'Name', { name: c.text })], { header });
  const list = struct({ chunks: c.chunkList(one, { header }) });
  const name = { type: 'Name', name: 'A' };

  it('are read and written, up to the closing one', () => {
    const unknown = { type: 'Unknown', code: 5, data: fromHex('ff') };
    expectCanonical(list, '01 1234 41  01 0005 ff  00 0000', { chunks: [name, unknown] });
    expectCanonical(one, `8001 1234 ${'41'.repeat(128)}`, { ...name, name: 'A'.repeat(128) });
  });

  it("keep the header's unusual form, through JSON too", () => {
    expectKept(one, '8100 1234 41', name);
    const type = jsonTypeOf(one);
    expect(written(one, type.decode(type.encode(read(one, '8100 1234 41'))).right)).toBe(
      '8100123441',
    );
  });
});

describe('a mapped value in JSON', () => {
  const signed = (options) =>
    jsonTypeOf(
      c.imap(
        struct({ low: u8, high: u8 }),
        ({ low, high }) => (((high << 8) | low) << 16) >> 16,
        (n) => ({ low: n & 255, high: (n >> 8) & 255 }),
        options,
      ),
    );

  it('shows what is stored, unless it is given a codec for its meaning', () => {
    expect(signed().encode(-173)).toEqual({ low: 83, high: 255 });
    expect(signed({ json: c.s16 }).encode(-173)).toBe(-173);
  });

  it('is read in either form, and refused if it cannot be stored', () => {
    const type = signed({ json: c.s32 });
    expect([type.decode(-173).right, type.decode({ low: 83, high: 255 }).right]).toEqual([
      -173, -173,
    ]);
    expect(type.decode(40000).left[0].message).toBe(
      'expected a value that can be stored, found 40000',
    );
  });

  it('names its layout where another would read the same JSON as another value', () => {
    const scaled = (by) =>
      c.imap(
        c.array(1, u8),
        ([n]) => n * by,
        (n) => [n / by],
      );
    const type = jsonTypeOf(c.ifElse(c.strict, scaled(2), scaled(3)));
    expect([type.encode(4), type.encode(9)]).toEqual([[2], { $form: 1, value: [3] }]);
    expect(type.decode({ $form: 1, value: [3] }).right).toBe(9);
  });
});
