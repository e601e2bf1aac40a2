/** A word of the Layout column, with the type of its values and what it stands for. */
export interface Term {
  readonly type: string;
  readonly meaning: string;
}

/** The constants of the source that the pages name instead of spelling them out. */
export const TERMS: Readonly<Record<string, Term>> = {
  definedId: { type: '`number`', meaning: 'A `u16`: the id of a character that the tag defines.' },
  usedId: { type: '`number`', meaning: 'A `u16`: the id of a character that the tag uses.' },
  extendedId: { type: '`number`', meaning: 'A `u16`: the id of a character that the tag adds to.' },
  lastString: {
    type: '`string`',
    meaning: 'A `string` whose zero byte may be missing if the tag ends there.',
  },
  characterCode: {
    type: '`number`',
    meaning: "A `u16` if the font's `wideCodes` is set, or else a `u8`.",
  },
  glyph: {
    type: '[Outline](record-fields.md#outline)',
    meaning: 'An [Outline](record-fields.md#outline), or no bytes for an empty one.',
  },
  tagList: {
    type: '`Tag[]`',
    meaning: 'Tags, each behind its header, then an End tag, which is not in the list.',
  },
  actionScript: {
    type: '`Action[]` or `Bytes`',
    meaning:
      '[Actions](action-fields.md) up to the end. The last is End, which is not in the list.',
  },
  actionBlock: { type: '`Action[]`', meaning: '[Actions](action-fields.md), without an End.' },
  emptyTable: { type: '`object`', meaning: 'The `u16` 0 and 4, or the `u32` 0 and 8.' },
};

const FONT_LAYOUT = 'a [FontLayout](record-fields.md#fontlayout)';

/** Layouts that are told in words, since their rows would mislead or only repeat others. */
export const LAYOUTS_IN_WORDS: Readonly<Record<string, string>> = {
  'StyleChange.newStyles':
    'bits up to the next byte, then `fillStyles`, `lineStyles`, `fillBits` and `lineBits` as in ' +
    'the tag. A glyph or a morph would have those of DefineShape3',
  'DefineStrippedFont2.layout': FONT_LAYOUT,
  'DefineStrippedFont3.layout': FONT_LAYOUT,
  CompactedFont:
    'It starts with `name` (`string`), `flags` and `nominalSize` (`u16`), and `ascent`, `descent` ' +
    'and `leading` (`s16`). Then come the number of glyphs and the size of their packed outlines ' +
    '(`u32`), those outlines, a `u16` code, `s16` advance and `u32` offset for each glyph, and the ' +
    'kerning pairs. Hover over the type `CompactedFont` for its fields.',
};

const PRIMITIVES: readonly (readonly [string, string])[] = [
  ['`u8`, `u16`, `u32`, `u64`', 'An unsigned integer of so many bits, low byte first.'],
  ['`s16`, `s32`', "The same with a sign, in two's complement."],
  ['`encodedU32`', 'An unsigned integer in 1 to 5 bytes, 7 bits in each, the lowest first.'],
  ['`fixed8`, `ufixed8`', 'An `s16` or a `u16`, divided by 256.'],
  ['`fixed16`', 'An `s32`, divided by 65536.'],
  ['`f32`, `f64Swapped`', 'An IEEE 754 number. The second has its two halves exchanged.'],
  ['`bit`, `invertedBit`', 'One bit. The second is true when the bit is clear.'],
  ['`bool8`', 'A byte that is true unless it is 0.'],
  ['`ubN(n)`, `sbN(n)`', 'An unsigned or signed integer of n bits. An earlier field may give n.'],
  ['`fbN(n)`, `fbN(n, 8)`', 'An `sbN(n)` divided by 65536, or by 256.'],
  ['`string`', 'Text, then a zero byte. It is UTF-8 from SWF 6 on, and in a code page before.'],
  ['`paddedText`', 'Text that fills its place. Zero bytes at its end are not part of it.'],
  ['`bytes(n)`, `rest`', 'So many bytes, or all that are left.'],
];

/** Each word of the Layout column, with its meaning. */
export const NOTATION: readonly (readonly [string, string])[] = [
  ...PRIMITIVES,
  ...Object.entries(TERMS).map(([name, { meaning }]) => [`\`${name}\``, meaning] as const),
];
