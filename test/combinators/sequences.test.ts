import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { fromHex, left } from '../support/index.js';
import {
  expectCanonical,
  expectKept,
  read,
  readError,
  writeError,
  written,
} from '../tags/support.js';

const { struct, u8, u16 } = c;
const boxed = (codec) => struct({ value: codec });

describe('text and bytes', () => {
  it('string ends at a NUL', () => {
    expectCanonical(c.string, '61 c3a9 00', 'aé');
    expectCanonical(c.provide(c.charset, 'windows-1252', c.string), '80 00', '€');
    expect(readError(c.string, '61').message).toBe(
      'expected a NUL to end the string, found the end',
    );
    expect(writeError(c.string, 1).message).toBe('expected a string, found 1');
  });

  it('text fills its region, NULs included', () =>
    expectCanonical(c.lengthPrefixed(u8, c.text), '03 610000', 'a\0\0'));

  it('paddedText does not', () => {
    expectKept(boxed(c.paddedText), '61 00 62 0000', { value: 'a\0b' });
    expect(writeError(c.paddedText, 'a\0').kind).toBe('invalid');
  });

  it('bytes has one length, and rest takes what is left', () => {
    const codec = struct({ head: c.bytes(1), tail: c.rest });
    expectCanonical(codec, 'aa bbcc', { head: fromHex('aa'), tail: fromHex('bbcc') });
    expect(writeError(codec, { head: fromHex('aabb'), tail: fromHex('') }).message).toBe(
      'head: expected 1 byte, found 2 bytes',
    );
    expect(writeError(c.rest, [1]).message).toBe('expected a Uint8Array, found a list of 1');
  });

  it('nothing can follow rest', () => {
    expect(
      writeError(struct({ tail: c.rest, more: u8 }), { tail: fromHex('aa'), more: 1 }).kind,
    ).toBe('description');
    const mayBeEmpty = struct({ tail: c.rest, more: c.text });
    expect(writeError(mayBeEmpty, { tail: fromHex('aa'), more: 'b' }).kind).toBe('invalid');
  });
});

describe('counted lists', () => {
  it('countPrefixed derives its count', () => {
    expectCanonical(c.countPrefixed(u8, u16), '02 0100 0200', [1, 2]);
    expect(writeError(c.countPrefixed(u8, u8), Array(256).fill(0)).message).toBe(
      '256 items are more than the 255 that fit',
    );
    expect(readError(c.countPrefixed(c.u32, u8), 'ffffffff 01')).toMatchObject({
      kind: 'truncated',
      path: [1],
    });
  });

  it('countPrefixed may end early, and keeps the count until the list changes length', () => {
    const codec = boxed(c.countPrefixed(u8, u8, { mayEndEarly: true }));
    expectKept(codec, '09 01', { value: [1] });
    expect(written(codec, { ...read(codec, '09 01'), value: [1, 2] })).toBe('020102');
  });

  it('count serves several lists, which must agree', () => {
    const codec = struct({ n: c.count(u8), a: c.array('n', u8), b: c.bytes('n') });
    expectCanonical(codec, '02 0102 aabb', { a: [1, 2], b: fromHex('aabb') });
    expect(writeError(codec, { a: [1], b: fromHex('aabb') }).path).toEqual(['b']);
  });

  it('stop at the limit on records, even if the items take no bits', () => {
    const decode = c.decode(c.countPrefixed(c.u32, struct({})), { limits: { maxRecords: 100 } });
    expect(left(decode(fromHex('ffffffff'))).kind).toBe('limit');
  });
});

describe('open lists', () => {
  it('repeated runs to the end of its region', () => {
    expectCanonical(c.repeated(u16), '0100 0200', [1, 2]);
    expect(readError(c.repeated(u16), '0100 02')).toMatchObject({ kind: 'truncated', path: [1] });
    expectKept(boxed(c.repeated(u16, { keepRemainder: true })), '0100 02', { value: [1] });
    expect(readError(c.repeated(struct({})), '00').kind).toBe('description');
  });

  it('terminated ends at zeros, which no item may start with', () => {
    const codec = c.terminated(8, u16);
    expectCanonical(codec, '0100 0200 00', [1, 2]);
    expect(readError(codec, '0100').kind).toBe('truncated');
    expect(writeError(codec, [1, 256]).message).toBe(
      '[1]: it starts with 8 zero bits, which would end the list',
    );
    expectKept(boxed(c.terminated(8, u16, { mayEndEarly: true })), '0100', { value: [1] });
  });
});

describe('lengths', () => {
  it('lengthPrefixed must be used up exactly', () => {
    const codec = c.lengthPrefixed(u8, u16);
    expectCanonical(codec, '02 0100', 1);
    expect(readError(codec, '03 0100 00').kind).toBe('invalid');
    expect(readError(codec, '01 0100').kind).toBe('truncated');
    expect(readError(codec, '09 0100').kind).toBe('truncated');
  });

  it('lengthPrefixed grows a prefix of varying size, and refuses to overflow another', () => {
    expectCanonical(
      c.lengthPrefixed(c.encodedU32, c.text),
      `8001 ${'61'.repeat(128)}`,
      'a'.repeat(128),
    );
    expect(writeError(c.lengthPrefixed(u8, c.text), 'a'.repeat(256)).kind).toBe('range');
  });

  it('byteLength measures a field further on', () => {
    expectCanonical(
      struct({ size: c.byteLength(u8), n: u8, name: c.sized('size', c.text) }),
      '02 07 6162',
      { n: 7, name: 'ab' },
    );
  });

  it('within covers some fields, and keeps what they leave', () => {
    const codec = struct({ ...c.within(u8, { a: u8 }), b: u8 });
    expectCanonical(codec, '01 01 02', { a: 1, b: 2 });
    expectKept(codec, '02 01 ff 02', { a: 1, b: 2 });
  });

  it('within may count itself, and be 0 for the last of a list', () => {
    const codec = c.repeated(
      struct(c.within(u8, { a: u8 }, { includesItself: true, zeroIfLast: true })),
    );
    expectCanonical(codec, '02 01 00 02', [{ a: 1 }, { a: 2 }]);
    expectKept(codec, '02 01 02 02', [{ a: 1 }, { a: 2 }]);
  });
});

describe('a list of chunks with its own header', () => {
  it('finds its end whatever bytes follow', () => {
    const options = { header: struct({ code: u8, length: u8 }) };
    const codec = boxed(c.chunkList(c.chunks([], options), options));
    const bytes = Uint8Array.of(0, 0, 1, 2, 3, 4, 5);
    const read = c.decode(codec)(bytes).right;
    expect(Object.values(read.wire)).toEqual([{ trailing: bytes.slice(2) }]);
  });
});

describe('offsets', () => {
  it('may be shared by items, which then have one value', () => {
    const codec = boxed(c.offsetTable(c.text, { mayShare: true }));
    const bytes = Uint8Array.of(6, 0, 6, 0, 7, 0, 0x61);
    const read = c.decode(codec)(bytes).right;
    expect(Object.values(c.withoutWire(read))).toEqual([['a', 'a', '']]);
    expect(c.encode(codec)(read).right).toEqual(bytes);
  });

  const pointing = (options) =>
    struct({ at: c.offset(u8, options), name: c.string, tail: c.located('at', c.text) });

  it('count from their end, or from their start', () => {
    expectCanonical(pointing(), '02 6100 62', { name: 'a', tail: 'b' });
    expectCanonical(pointing({ from: 'start' }), '03 6100 62', { name: 'a', tail: 'b' });
    expectCanonical(pointing({ zeroIfEmpty: true }), '00 6100', { name: 'a', tail: '' });
  });

  it('keep a wrong value, and refuse one that does not fit', () => {
    expectKept(pointing(), '09 6100 62', { name: 'a', tail: 'b' });
    expect(writeError(pointing(), { name: 'a'.repeat(255), tail: '' }).kind).toBe('range');
  });

  it('in a table give the count by the first, unless a count is named', () => {
    expectCanonical(c.offsetTable(c.text), '0400 0500 61 6263', ['a', 'bc']);
    expectCanonical(
      struct({ n: c.count(u8), names: c.offsetTable(c.text, { count: 'n' }), end: u8 }),
      '02 0600 0700 0900 61 6263 07',
      { names: ['a', 'bc'], end: 7 },
    );
  });

  it('in a table must point past it and inside the region', () => {
    const codec = boxed(c.offsetTable(c.text));
    expect(readError(codec, '0400 0200 61').message).toBe(
      'value: expected offsets in 4..5, found 2',
    );
    expect(readError(codec, '0400 0900 61').message).toBe(
      'value: expected offsets in 4..5, found 9',
    );
  });
});
