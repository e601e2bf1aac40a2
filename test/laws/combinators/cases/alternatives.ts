import * as c from 'swf-codec/combinators';
import { between, last, straddling } from './support.js';

const { struct, variant, ubN, u8, u16, bit, string } = c;

const [circle, label] = [
  variant('Circle', { radius: c.encodedU32 }),
  variant('Text', { text: string }),
];
const kinds = c.chunks([
  c.chunk(1, 'Empty', {}),
  c.chunk(2, 'Named', { name: string, size: c.optional(u16) }),
  c.chunk(3, 'Blob', { data: c.rest }, { longHeader: true }),
  c.chunk(4, 'Short', { value: u8 }, { recognizes: (body) => body.length === 1 }),
  c.chunk(4, 'Long', { value: c.u32 }),
]);
const raw = (type) => (code) => variant(type, { code, data: c.rest });

export const alternatives = {
  union: {
    closed: between(c.union(u8, { 1: circle, 9: label })),
    nested: straddling(
      c.union(ubN(1), {
        0: variant('A', {}),
        1: c.union(ubN(2), { 0: variant('B', { b: bit }), 3: variant('C', {}) }),
      }),
    ),
    open: c.union(
      u8,
      { 1: circle, 2: label },
      { otherwise: raw('Other'), unreadable: raw('Broken') },
    ),
  },
  chunk: { 'a body alone': c.chunk(5, 'Bits', { a: ubN(3), b: c.optional(u8) }) },
  chunks: { 'of five kinds': kinds },
  chunkList: { 'in a record': last(c.chunkList(kinds)) },
  strict: { 'a list': c.provide(c.strict, true, last(c.chunkList(kinds))) },
  orBytes: { 'a list': last(c.orBytes(c.repeated(u16))) },
  orElse: {
    'small or tagged': last(
      c.orElse(
        c.refine(u8, (n) => n < 0xff, 'less than 255'),
        c.imap(
          c.refine(c.u32, (n) => (n & 0xff) === 0xff, 'tagged'),
          (n) => n >>> 8,
          (n) => n * 256 + 0xff,
        ),
      ),
    ),
  },
  lookahead: {
    'a flag': struct({
      has: c.flagOf(c.lookahead((ahead) => ahead[1] === 0)),
      id: c.when('has', u16),
      name: c.text,
    }),
  },
};
