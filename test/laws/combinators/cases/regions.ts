import * as c from 'swf-codec/combinators';
import { between, last } from './support.js';

const { struct, u8, u16, string } = c;

const pointing = (options) =>
  struct({ at: c.offset(u8, options), name: string, items: c.located('at', c.repeated(u8)) });

const sumOf = (bytes) => [...bytes].reduce((sum, byte) => (sum + byte) & 0xff, 0);

const tableAfter = (offset) =>
  struct({
    start: c.origin,
    names: c.countPrefixed(u8, c.indexed('start', c.string)),
    table: c.countPrefixed(u8, c.offsetOf('start', offset)),
  });

export const regions = {
  offset: { 'from its end': pointing(), 'from its start': pointing({ from: 'start' }) },
  checksummed: {
    'a sum of bytes': c.checksummed(c.string, u8, sumOf),
    'a wrong one kept': struct({ name: c.checksummed(c.string, u8, sumOf, { keepWrong: true }) }),
  },
  origin: { 'a table after its items': tableAfter(u8) },
  indexed: { 'offsets of varying size': tableAfter(c.encodedU32) },
  offsetOf: { 'offsets in bits': tableAfter(c.ubN(12)) },
  located: { 'zero if empty': pointing({ zeroIfEmpty: true }) },
  lengthPrefixed: {
    'a varint': between(c.lengthPrefixed(c.encodedU32, c.repeated(c.encodedU32))),
    nested: between(c.lengthPrefixed(c.escaped(u8, u16), last(c.lengthPrefixed(u8, c.rest)))),
  },
  byteLength: {
    'two apart': struct({
      m: c.byteLength(u8),
      n: c.byteLength(u16),
      a: c.sized('m', c.text),
      b: c.sized('n', c.rest),
    }),
  },
  sized: {
    'with a tail': struct({
      n: c.byteLength(u8),
      a: c.sized('n', struct({ b: c.optional(u8) })),
      after: u8,
    }),
  },
  surplus: { 'after a tail': struct({ a: u8, b: c.optional(u16), surplus: c.surplus }) },
  within: {
    plain: struct({ ...c.within(u8, { a: u8, b: c.optional(u16) }), after: u8 }),
    'counting itself': last(
      c.repeated(
        struct(c.within(u16, { name: string }, { includesItself: true, zeroIfLast: true })),
      ),
    ),
  },
};
