import { describe, expect, it } from 'vitest';
import * as c from 'swf-codec/combinators';
import { fromHex } from '../support/index.js';
import { bin, expectCanonical, expectKept, writeError, written } from '../tags/support.js';

const { struct, u8, ubN } = c;

const pair = c.imap(
  c.array(2, u8),
  ([high, low]) => high * 256 + low,
  (n) => [n >> 8, n & 255],
);

describe.each([
  ['a mapped list', pair, '0002'],
  ['a lazy number', c.lazy(() => c.u16), '0200'],
  ['a bit field', ubN(16), '0002'],
  ['a number of varying size', c.encodedU32, '02'],
  ['an escaped number', c.escaped(ubN(1), ubN(7)), '82'],
  ['a float', c.f32, '00000040'],
])('%s', (_, number, two) => {
  const list = [7, 8];

  it('is a count', () => {
    expectCanonical(c.countPrefixed(number, u8), `${two} 0708`, list);
    expectCanonical(struct({ n: c.count(number), list: c.array('n', u8) }), `${two} 0708`, {
      list,
    });
  });

  it('is a length', () => {
    expectCanonical(c.lengthPrefixed(number, c.text), `${two} 4142`, 'AB');
    const apart = struct({ n: c.byteLength(number), k: u8, s: c.sized('n', c.text) });
    expectCanonical(apart, `${two} 09 4142`, { k: 9, s: 'AB' });
    expectCanonical(struct(c.within(number, { k: c.u16 })), `${two} 0900`, { k: 9 });
  });

  it('is an offset', () => {
    const codec = struct({ at: c.offset(number), k: c.u16, x: c.located('at', u8) });
    expectCanonical(codec, `${two} 0900 05`, { k: 9, x: 5 });
  });

  it('is a width, a code, a name, a mask and a fraction', () => {
    expectCanonical(struct({ n: c.width(number), x: ubN('n') }), `${two} c0`, { x: 3 });
    expectCanonical(c.union(number, { 2: c.variant('A', {}) }), two, { type: 'A' });
    expectCanonical(c.enumeration(number, { 2: 'a' }), two, 'a');
    expectCanonical(c.flagSet(number, ['a', 'b']), two, ['b']);
    expectCanonical(c.fixed(number, 2), two, 0.5);
  });
});

describe('a length', () => {
  it('may share its byte with the field before it', () => {
    const codec = struct({ kind: ubN(3), s: c.lengthPrefixed(ubN(5), c.text) });
    expectCanonical(codec, `${bin('101 00010')} 4142`, { kind: 5, s: 'AB' });
    expect(writeError(codec, { kind: 5, s: 'A'.repeat(32) }).message).toBe(
      's: its length, 32, is outside 0..31',
    );
  });

  it('of varying size counts the lengths inside it as they grow', () => {
    const field = (inner) => struct({ n: c.byteLength(c.encodedU32), x: c.sized('n', inner) });
    const hex = written(field(field(c.text)), { x: { x: 'A'.repeat(128) } });
    expect(hex).toBe(`82018001${'41'.repeat(128)}`);
  });

  it('that counts itself takes the least of two right values', () => {
    const codec = struct(c.within(c.encodedU32, { s: c.text }, { includesItself: true }));
    expectCanonical(codec, `7f${'41'.repeat(126)}`, { s: 'A'.repeat(126) });
    expectCanonical(codec, `8101${'41'.repeat(127)}`, { s: 'A'.repeat(127) });
  });

  it('is kept where the field that it measures is absent', () => {
    const codec = struct({
      n: c.byteLength(u8),
      has: c.flagOf(c.bool8),
      s: c.when('has', c.sized('n', c.text)),
    });
    expectKept(codec, '05 00', {});
  });
});

describe('fields that are nested', () => {
  it('share a width', () => {
    const codec = struct({ bits: c.width(ubN(4)), xs: c.array(2, ubN('bits')), padding: c.pad });
    expectCanonical(codec, bin('0010 01 10'), { xs: [1, 2] });
    expectKept(codec, bin('0011 001 010'), { xs: [1, 2] });
    expect(writeError(codec, { xs: [1, 2 ** 15] }).message).toBe(
      'xs[1]: 32768 is outside 0..32767',
    );
  });

  it('share a count, and must agree', () => {
    const codec = struct({ n: c.count(u8), rows: c.array(2, c.bytes('n')) });
    expectCanonical(codec, '01 07 08', { rows: [fromHex('07'), fromHex('08')] });
    expect(writeError(codec, { rows: [fromHex('07'), fromHex('0809')] }).path).toEqual(['rows', 1]);
  });
});

it('a fallback inside a recursion stops at a limit, instead of trying every path', () => {
  const link = (code) =>
    struct({
      k: c.constant(u8, code),
      next: c.countPrefixed(
        u8,
        c.lazy(() => chain),
      ),
    });
  const chain = struct({ link: c.orElse(link(1), link(2)) });
  let value = { link: { next: 'no list' } };
  for (let depth = 0; depth < 60; depth++) value = { link: { next: [value] } };
  expect(writeError(chain, value).kind).toBe('limit');
});
