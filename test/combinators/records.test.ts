import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { fromHex, left, right } from '../support/index.js';
import {
  bin,
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const { struct, u8, u16 } = c;
const edited = (codec, hex, fields) => written(codec, { ...read(codec, hex), ...fields });

describe('struct', () => {
  const codec = struct({ a: u8, inner: struct({ list: c.array(2, u16) }) });

  it('keeps the order of its fields', () =>
    expectCanonical(codec, '01 0200 0300', { a: 1, inner: { list: [2, 3] } }));

  it('gives an error as data', () => {
    expect(readError(codec, '01 0200 03')).toStrictEqual({
      kind: 'truncated',
      path: ['inner', 'list', 1],
      offset: 3,
      expected: '2 bytes',
      found: expect.any(String),
      message: expect.stringMatching(/^inner\.list\[1\]: expected 2 bytes, found /),
    });
    expect(writeError(codec, { a: 1, inner: { list: [2, 65536] } })).toStrictEqual({
      kind: 'range',
      path: ['inner', 'list', 1],
      offset: 3,
      expected: 'an integer in 0..65535',
      found: '65536',
      message: 'inner.list[1]: 65536 is outside 0..65535',
    });
    expect(writeError(codec, { a: 1 })).toMatchObject({
      kind: 'missing',
      message: 'inner: expected an object, found nothing',
    });
  });

  it('refuses a reserved name, and a reference to no field', () => {
    expect(readError(struct({ wire: u8 }), '00').kind).toBe('description');
    expect(readError(struct({ list: c.array('n', u8) }), '').message).toBe(
      'expected an earlier field named n, found none',
    );
  });

  it('sees the fields of the records around it', () => {
    expectCanonical(struct({ n: u8, inner: struct({ data: c.bytes('n') }) }), '01 aa', {
      n: 1,
      inner: { data: fromHex('aa') },
    });
  });
});

describe('running a codec', () => {
  it('refuses bytes left over, unless it is asked for a prefix', () => {
    expect(readError(u8, '0102')).toMatchObject({ kind: 'invalid', offset: 1 });
    expect(right(c.decodePrefix(c.ubN(3))(fromHex('ffff')))).toEqual({ value: 7, bits: 3 });
  });

  it('refuses what is not bytes', () =>
    expect(left(c.decode(u8)([1])).message).toBe('expected a Uint8Array, found a list of 1'));

  it('writes paths as code would', () =>
    expect(c.formatPath(['a', 0, 'b c', 'd'])).toBe('a[0]["b c"].d'));
});

describe('hidden fields', () => {
  it('constant must be there', () => {
    const codec = struct({ magic: c.constant(u8, 7) });
    expectCanonical(codec, '07', {});
    expect(readError(codec, '08').message).toBe('magic: expected 7, found 8');
  });

  it('reserved and pad keep what is not usual', () => {
    const codec = struct({ reserved: c.reserved(u8, 1), on: c.bit, padding: c.pad });
    expectCanonical(codec, '01 80', { on: true });
    expectKept(codec, '00 80', { on: true });
    expectKept(codec, '01 85', { on: true });
  });

  it('declared keeps a wrong number only while the right one stays', () => {
    const codec = struct({ total: c.declared(u8, ({ a, b }) => a + b), a: u8, b: u8 });
    expectCanonical(codec, '03 01 02', { a: 1, b: 2 });
    expect(edited(codec, '09 01 02', { a: 2, b: 1 })).toBe('090201');
    expect(edited(codec, '09 01 02', { a: 2 })).toBe('040202');
  });

  it('derived keeps another value while it is allowed', () => {
    const codec = struct({
      limit: c.derived(
        u8,
        ({ n }) => n,
        (limit, { n }) => limit >= n,
      ),
      n: u8,
    });
    expectCanonical(codec, '02 02', { n: 2 });
    expect(edited(codec, '05 02', { n: 4 })).toBe('0504');
    expect(edited(codec, '05 02', { n: 6 })).toBe('0606');
  });

  it('width is the least that fits all who share it', () => {
    const codec = struct({
      bits: c.width(c.ubN(2), { plus: 1 }),
      x: c.ubN('bits'),
      y: c.sbN('bits'),
    });
    expectCanonical(codec, bin('00 0 0'), { x: 0, y: 0 });
    expectCanonical(codec, bin('10 011 010'), { x: 3, y: 2 });
    expectKept(codec, bin('11 0001 0000'), { x: 1, y: 0 });
    expect(writeError(codec, { x: 16, y: 0 }).message).toBe('x: 16 is outside 0..15');
  });
});

describe('flags and conditions', () => {
  const codec = struct({
    hasA: c.flag,
    hasB: c.flag,
    a: c.when('hasA', u8),
    b: c.when('hasB', u8, 9),
  });

  it('derive each flag from its field', () => {
    expectCanonical(codec, '00', { b: 9 });
    expectCanonical(codec, '80 00', { a: 0, b: 9 });
    expectCanonical(codec, 'c0 01 02', { a: 1, b: 2 });
    expectCanonical(struct({ has: c.flagOf(c.bool8), a: c.when('has', u8) }), '01 05', { a: 5 });
  });

  it('keep a default that was written out', () => expectKept(codec, '40 09', { b: 9 }));

  it('refuse a flag that announces nothing', () =>
    expect(readError(struct({ has: c.flag }), '00').kind).toBe('description'));

  it('refuse a value that disagrees with its condition', () => {
    const sized = struct({ kind: u8, size: c.when(c.is('kind', 1), u8) });
    expectCanonical(sized, '01 02', { kind: 1, size: 2 });
    expect(writeError(sized, { kind: 0, size: 2 }).message).toBe(
      'size: expected nothing unless kind is 1, found 2',
    );
    expect(writeError(sized, { kind: 1 })).toMatchObject({ kind: 'missing', path: ['size'] });
  });
});

describe('fields at the end', () => {
  const codec = struct({ a: c.optional(u8), b: c.optional(u16), surplus: c.surplus });

  it('optional ones are absent from the first that does not fit', () => {
    expectCanonical(codec, '', {});
    expectCanonical(codec, '01 0200', { a: 1, b: 2 });
    expectKept(codec, '01 02', { a: 1 });
    expect(writeError(codec, { b: 2 }).message).toBe(
      'b: expected nothing, as a field before it is absent, found 2',
    );
  });

  it('surplus is dropped if it would read as a field', () => {
    expect(edited(codec, '01 0200 aabb', { a: 3 })).toBe('030200aabb');
    expect(edited(codec, '01 0200 aabb', { b: undefined })).toBe('01');
  });

  it('defaultAtEnd is left out again only while it has its default', () => {
    const defaulted = struct({ a: c.defaultAtEnd(u8, 7) });
    expectKept(defaulted, '', { a: 7 });
    expect(edited(defaulted, '', { a: 8 })).toBe('08');
  });
});

describe('contexts', () => {
  const wide = c.context('test.wide', false);
  const number = c.ifElse(wide, u16, u8);

  it('hold inside their provide and no further', () => {
    expectCanonical(
      struct({ a: number, b: c.provide(wide, true, number), c: number }),
      '01 0200 03',
      { a: 1, b: 2, c: 3 },
    );
    expect(writeError(number, 256).message).toBe('256 is outside 0..255');
  });

  it('can be combined with fields', () => {
    const length = c.computed('the length', ['n', wide], (n, isWide) => (isWide ? 2 * n : n));
    expectCanonical(c.provide(wide, true, struct({ n: u8, data: c.bytes(length) })), '01 aabb', {
      n: 1,
      data: fromHex('aabb'),
    });
  });

  it('a running width grows for a field at any depth', () => {
    const bits = c.runningWidth('test.bits', 8);
    const body = struct({
      bits: c.storeWidth(bits, u8),
      items: c.array(2, struct({ n: c.ubN(bits) })),
    });
    const codec = c.widthScope([bits], body);
    const items = (...values) => ({ items: values.map((n) => ({ n })) });
    expectCanonical(codec, `03 ${bin('001 101')}`, items(1, 5));
    expectKept(codec, '04 15', items(1, 5));
    expect(edited(codec, '04 15', items(1, 255))).toBe('0801ff');
    expect(writeError(codec, items(1, 256)).message).toBe('items[1].n: 256 is outside 0..255');
    expect(readError(body, '0000').kind).toBe('description');
  });

  it('byWidth picks the narrowest codec that fits', () => {
    const size = c.runningWidth('test.size', 1);
    const codec = c.widthScope(
      [size],
      struct({ size: c.storeWidth(size, u8), values: c.array(2, c.byWidth(size, [u8, u16])) }),
    );
    expectCanonical(codec, '00 01 ff', { values: [1, 255] });
    expectCanonical(codec, '01 0100 0001', { values: [1, 256] });
  });
});
