import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arbitraryDescription } from './descriptions.js';
import { COMBINATORS, combinatorsIn, judge } from './judge.js';

const COUNT = 400;

it('law 5 holds for random descriptions, which use every combinator and mostly work', () => {
  const unseen = new Set(COMBINATORS);
  let workable = 0;
  fc.assert(
    fc.property(arbitraryDescription, (source) => {
      if (judge(source) === 'workable') workable++;
      for (const name of combinatorsIn(source)) unseen.delete(name);
    }),
    { numRuns: COUNT },
  );
  expect([...unseen]).toEqual([]);
  expect(workable).toBeGreaterThanOrEqual(COUNT * 0.9);
});

it('the judge fails a description that breaks a law', () => {
  const lossy = `c.leaf({
    read: (bits) => ({ _tag: 'Right', right: bits(8) & 0x7f }),
    write: (value, bits) => ({ _tag: 'Right', right: bits(8, value) }),
    toJson: (value) => value,
    fromJson: (json) => ({ _tag: 'Right', right: json }),
    generate: (pick) => pick(0, 127),
  })`;
  expect(() => judge(lossy)).toThrow();
});

const FRAMED = '{ header: c.struct({ code: c.u8, length: c.u8 }) }';
const PAIR = 'c.imap(c.array(2, c.u8), ([a, b]) => a * 256 + b, (n) => [n >> 8, n & 255])';

describe('descriptions that are easy to get wrong', () => {
  it.each([
    'c.checksummed(c.u8, c.u8, h.sumOf)',
    'c.struct({ x: c.orElse(c.fixed(c.u8, 2, { eitherSign: true }), c.fixed(c.s8, 0)) })',
    'c.widthScope([h.bits], c.struct({ w: c.storeWidth(h.bits, c.ubN(4)), a: c.widthScope([h.bits], c.sbN(h.bits)), b: c.ubN(h.bits) }))',
    "c.struct({ a: c.rest, b: c.defaultAtEnd(c.string, 'x'), c: c.defaultAtEnd(c.u32, 12345) })",
    `c.struct({ a: c.lengthPrefixed(c.u8, c.chunkList(c.chunks([], ${FRAMED}), ${FRAMED})), b: c.u32 })`,
    'c.struct({ x: c.array(9, c.imap(c.u64, Number, BigInt)) })',
    "c.union(c.encodedU32, { 0: c.variant('A', {}) }, { otherwise: (code) => c.variant('B', { code }) })",
    'c.orBytes(c.struct({ k: c.constant(c.u8, 2) }))',
    'c.orBytes(c.lengthPrefixed(c.u8, c.bytes(0)))',
    `c.enumeration(${PAIR}, ['a', 'b'])`,
    `c.escaped(c.u8, ${PAIR})`,
    "c.struct({ n: c.offset(c.u8, { zeroIfEmpty: true }), x: c.located('n', c.u8) })",
    'c.struct({ x: c.array(2, c.orElse(c.refine(c.u8, (n) => n < 100, "small"), c.bigEndian(c.u16))) })',
    'c.struct({ a: c.bit, b: c.optional(c.repeated(c.u16)) })',
    'c.struct({ x: c.orElse(c.struct({ a: c.u8 }), c.struct({ a: c.u8, b: c.u8 })) })',
    'c.struct({ x: c.orElse(h.supplying(c, c.struct({ k: c.constant(c.u8, 9) })), c.struct({ a: c.u8 })) })',
    'c.imap(c.terminated(8, c.struct({ k: c.u8 })), (x) => [x], ([x]) => x)',
    `c.chunkList(c.chunks([], { header: c.struct({ code: ${PAIR}, length: c.u8 }) }), { header: c.struct({ code: ${PAIR}, length: c.u8 }) })`,
    'c.struct({ x: c.when(h.switched, h.grayCode, -1) })',
    "c.struct({ n: c.count(c.ubN(1)), low: c.ubN(7), x: c.imap(c.array('n', c.u8), (x) => x.length, (n) => Array(n).fill(0)) })",
  ])('%s works', (source) => {
    for (const seed of [1, 2, 3, 4]) expect(judge(source, seed)).toBe('workable');
  });
});

// Each needs its own seed to reach the value that shows the fault.
it.each([
  ["c.orBytes(c.provide(c.strict, true, c.chunks([c.chunk(1, 'K0', { c0: c.u8 })])))", 1016564],
  [
    'c.orElse(c.lengthPrefixed(c.u8, c.terminated(8, c.struct({ k: c.u8, x: c.struct({ b0: c.optional(c.u64) }) }))), c.bit)',
    1017181,
  ],
  [
    "c.orBytes(c.offsetTable(c.widthScope([h.bits, h.wide], c.struct({ c0: c.offset(c.u8, { zeroIfEmpty: true }), c0X: c.located('c0', c.ubN(h.bits)) })), { mayShare: false }))",
    1017610,
  ],
])('%s works', (source, seed) => expect(judge(source, seed)).toBe('workable'));
