import * as c from 'swf-codec/combinators';
import { between, choosy } from './support.js';

const { struct, variant, ubN, sbN, u8, u16, string } = c;

const total = ({ items }) => items?.length ?? 0;

export const records = {
  struct: {
    empty: struct({}),
    nested: struct({ size: ubN(3), padding: c.pad, inner: struct({ items: c.array('size', u8) }) }),
  },
  variant: { 'with fields': variant('Point', { x: u8, y: c.encodedU32 }) },
  constant: { 'a signature': struct({ magic: c.constant(u16, 0x5346), value: u8 }) },
  reserved: {
    bits: struct({ spare: c.reserved(ubN(5)), value: ubN(3) }),
    'with a form': struct({ spare: c.reserved(c.encodedU32, 7), value: u8 }),
  },
  pad: { 'after bits': struct({ value: ubN(3), padding: c.pad, after: ubN(8) }) },
  derived: {
    'a size class': struct({
      wide: c.derived(
        c.lookup(u8, [false, true]),
        ({ value }) => value > 0xff,
        (wide) => wide === true,
      ),
      value: c.ifElse('wide', u16, u8),
    }),
  },
  declared: { 'a total': struct({ total: c.declared(u16, total), items: c.repeated(u8) }) },
  flag: {
    'for two fields': struct({
      has: c.flag,
      padding: c.pad,
      a: c.when('has', u8),
      b: c.when('has', string),
    }),
    'for a default': struct({ has: c.flag, padding: c.pad, a: c.when('has', u8, 1) }),
  },
  flagOf: {
    'a byte': struct({ has: c.flagOf(c.lookup(u8, [false, true])), a: c.when('has', u16) }),
  },
  when: {
    'a visible field': struct({
      on: c.bool8,
      a: c.when('on', c.encodedU32),
      b: c.when('on', u8, 3),
    }),
    'a hidden field': struct({ on: c.bool8, spare: c.when('on', c.reserved(u8)) }),
    'a tail': struct({ has: c.flag, padding: c.pad, a: c.when('has', c.optional(u16)) }),
  },
  optional: { 'two in a row': struct({ a: u8, b: c.optional(u16), c: c.optional(string) }) },
  defaultAtEnd: {
    'two in a row': struct({ a: u8, b: c.defaultAtEnd(u8, 0), c: c.defaultAtEnd(c.encodedU32, 1) }),
    'after an optional': struct({ a: c.optional(u8), b: c.defaultAtEnd(u8, 0) }),
  },
  width: {
    signed: struct({ n: c.width(ubN(5)), x: sbN('n'), y: c.fbN('n', 4), padding: c.pad }),
    'plus a constant': struct({ n: c.width(ubN(3), { plus: 2 }), x: ubN('n'), padding: c.pad }),
  },
  imap: {
    'one to one': between(
      c.imap(
        u8,
        (n) => n + 1000,
        (n) => n - 1000,
      ),
    ),
    'many to one': between(
      c.imap(
        u8,
        (n) => n >> 1,
        (n) => n << 1,
      ),
    ),
    'of a record': between(
      c.imap(
        struct({ x: u8, y: u8 }),
        ({ x, y }) => [x, y],
        ([x, y]) => ({ x, y }),
      ),
    ),
  },
  refine: {
    'a number': between(c.refine(u16, (n) => n % 7 === 3, '3 more than a multiple of 7')),
    'a string': between(c.refine(string, (text) => text !== '', 'some text')),
  },
  implied: { 'in a record': between(c.implied(5)) },
  marked: choosy(c.marked('test.mark', c.encodedU32)),
};
