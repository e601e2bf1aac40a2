import { left, right } from 'fp-ts/lib/Either.js';
import * as c from 'swf-codec/combinators';
import { between, choosy, last, straddling, whole } from './support.js';

const { struct, ubN, sbN, u8, u16, bit, string } = c;

export const primitives = {
  bit: { 'at an odd bit': straddling(bit) },
  invertedBit: { 'at an odd bit': straddling(c.invertedBit) },
  bits: { none: straddling(c.bits(0)), 'more than a word': straddling(c.bits(41)) },
  ubN: Object.fromEntries([0, 1, 7, 8, 25, 31, 32].map((n) => [`${n} bits`, straddling(ubN(n))])),
  sbN: Object.fromEntries([0, 1, 7, 8, 25, 31, 32].map((n) => [`${n} bits`, straddling(sbN(n))])),
  fbN: { '16.16': straddling(c.fbN(32)), '3.8': straddling(c.fbN(11, 8)) },
  u8: whole(u8),
  s8: whole(c.s8),
  u16: whole(u16),
  s16: whole(c.s16),
  s24: whole(c.s24),
  u32: whole(c.u32),
  s32: whole(c.s32),
  u64: whole(c.u64),
  fixed: {
    'of a varint': between(c.fixed(c.encodedU32, 4)),
    'of either sign': between(c.fixed(c.u8, 4, { eitherSign: true })),
    'of bits': straddling(c.fixed(sbN(9), 3)),
  },
  fixed8: whole(c.fixed8),
  ufixed8: whole(c.ufixed8),
  fixed16: whole(c.fixed16),
  f32: choosy(c.f32),
  f64: choosy(c.f64),
  f64Swapped: choosy(c.f64Swapped),
  encodedU32: choosy(c.encodedU32),
  escaped: choosy(c.escaped(u8, u16)),
  bool8: choosy(c.bool8),
  enumeration: {
    open: between(c.enumeration(u8, ['a', 'b'])),
    'with an alias': between(c.enumeration(ubN(2), { 0: 'a', 1: 'a', 3: 'b' })),
  },
  lookup: { 'with a gap': straddling(c.lookup(ubN(2), { 0: 8, 1: true, 3: 'x' })) },
  flagSet: {
    'of a word': between(c.flagSet(c.u32, ['a', 'b'])),
    'of bits': straddling(c.flagSet(ubN(2), ['a', 'b'])),
  },
  bytes: {
    fixed: between(c.bytes(3)),
    'by a visible field': struct({ size: u16, data: c.bytes('size') }),
  },
  rest: { 'on its own': c.rest, 'in a record': last(c.rest) },
  string: whole(string),
  text: { 'with a length': between(c.lengthPrefixed(u8, c.text)), 'at the end': last(c.text) },
  paddedText: { 'with a length': between(c.lengthPrefixed(u8, c.paddedText)) },
  textEncoding: { 'a code page': c.provide(c.textEncoding, 'windows-1251', between(string)) },
  charset: Object.fromEntries(
    ['utf-8', 'windows-1252', 'shift-jis', 'gbk', 'big5', 'euc-kr'].map((name) => [
      name,
      c.provide(c.charset, name, between(string)),
    ]),
  ),
  u24: { alone: c.u24 },
  s64: { alone: c.s64 },
  fixedText: { 'four bytes': c.fixedText(4) },
  bigEndian: {
    'integers and floats': c.struct({
      a: c.bigEndian(c.s24),
      b: c.bigEndian(c.f32),
      c: c.bigEndian(c.u64),
      d: c.bigEndian(c.fixed8),
    }),
  },
  lowBitFirst: {
    'fields that straddle bytes': c.lowBitFirst(c.struct({ a: c.ubN(3), b: c.sbN(11), p: c.pad })),
  },
  leaf: {
    'a Gray code': straddling(
      c.leaf({
        read: (bits) => {
          const gray = bits(3);
          return right(gray ^ (gray >> 1) ^ (gray >> 2));
        },
        write: (value, bits) =>
          Number.isInteger(value) && value >= 0 && value < 8
            ? right(bits(3, value ^ (value >> 1)))
            : left('an integer in 0..7'),
        toJson: (value) => value,
        fromJson: (json) => right(json),
        generate: (pick) => pick(0, 7),
      }),
    ),
  },
};
