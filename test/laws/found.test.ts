import { DefineFont2, DefineVideo, standardTagSet, tagCodecOf } from 'swf-codec';
import { chunk, decode, encode, optional, u8, ubN } from 'swf-codec/combinators';
import { expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../support/index.js';

// Counterexamples that the law tests meet too seldom to rely on.

it.each([
  ['a lone tag that is cut short', tagCodecOf(standardTagSet), '4100'],
  ['a tail left out after bit fields', chunk(5, 'Bits', { a: ubN(3), b: optional(u8) }), '00'],
  ['an empty tail before surplus bytes', DefineFont2, '0000 84 00 00 0000 0200 0000 0000 0000 00'],
])('gives back %s', (_, codec, hex) => {
  const bytes = fromHex(hex);
  expect(toHex(right(encode(codec)(right(decode(codec)(bytes)))))).toBe(toHex(bytes));
});

it('refuses a value that a lookahead would misread', () => {
  expect(left(encode(DefineVideo)({ type: 'DefineVideo', path: 'a\n' })).kind).toBe('invalid');
});
