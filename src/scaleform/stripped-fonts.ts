// Fonts whose outlines the exporter removed. They have the codes of the standard font tags, and are
// told from those by a glyph offset of 0, which a standard font cannot have.
import {
  array,
  bit,
  byWidth,
  computed,
  constant,
  count,
  countPrefixed,
  defaultAtEnd,
  enumeration,
  flag,
  imap,
  optional,
  orElse,
  refine,
  reserved,
  s16,
  storeWidth,
  struct,
  u16,
  u32,
  u8,
  ubN,
  when,
  widthScope,
  type Bytes,
  type Codec,
  type Hidden,
  type TypeOf,
} from '../combinators/index.js';
import {
  Kerning,
  Rect,
  definedId,
  swfVersion,
  wideCodes,
  type CustomFont,
  type FontLayout,
} from '../index.js';
import { scaleformTag, shortString } from './common.js';

const holds = (body: Bytes, at: number, expected: readonly number[]): boolean =>
  expected.every((byte, index) => body[at + index] === byte);

// A count of 1 is refused: the same bytes are a valid DefineFont with one empty glyph.
const isGlyphCount = (glyphs: number): boolean => Number.isInteger(glyphs) && glyphs !== 1;

/**
 * A DefineFont without its outlines. A FontTextureInfo has pictures of them, and a DefineFontInfo
 * gives the name and codes.
 */
export const DefineStrippedFont = scaleformTag(
  10,
  'DefineStrippedFont',
  {
    /** The id that this tag gives the font. */
    id: definedId,
    /**
     * How many glyphs it had. The file stores the size of their offset table, which is twice that.
     */
    glyphCount: refine(
      imap(
        u16,
        (size) => size / 2,
        (glyphs) => glyphs * 2,
      ),
      isGlyphCount,
      'a whole number of glyphs other than 1',
    ),
    secondOffset: constant(u16, 0),
  },
  {
    recognizes: (body) => holds(body, 4, [0, 0]) && !holds(body, 2, [2, 0]),
    defines: ({ glyphCount }) => ({ kind: 'font', glyphCount }),
  },
);
export interface DefineStrippedFont extends TypeOf<typeof DefineStrippedFont> {}

// A first glyph offset of 0, then the offset of the codes, which follow at once.
const emptyTable = orElse(
  struct({ first: constant(u16, 0), codes: constant(u16, 4) }),
  struct({ first: constant(u32, 0), codes: constant(u32, 8) }),
);

const hasEmptyTable = (body: Bytes): boolean => {
  const countAt = 5 + (body[4] ?? 0);
  const tableAt = countAt + 2;
  // The 32-bit first offset of an ordinary font of 65,535 glyphs has the same four bytes.
  const isFull = ((body[2] ?? 0) & 0x08) !== 0 && holds(body, countAt, [0xff, 0xff]);
  return (
    (holds(body, tableAt, [0, 0, 4, 0]) && !isFull) ||
    holds(body, tableAt, [0, 0, 0, 0, 8, 0, 0, 0])
  );
};

const layout: Codec<FontLayout> = struct({
  ascent: u16,
  descent: u16,
  leading: s16,
  advances: array('glyphCount', u16),
  bounds: optional(array('glyphCount', Rect)),
  kerning: defaultAtEnd(countPrefixed(u16, Kerning, { mayEndEarly: true }), []),
});

const font = (codeWidth: Hidden) => ({
  /** The id that this tag gives the font. */
  id: definedId,
  hasLayout: flag,
  /** Before SWF 6: the character codes are Shift-JIS. */
  shiftJis: bit,
  /** The glyphs are made for small sizes, and are drawn on whole pixels. */
  smallText: bit,
  /** Before SWF 6: the character codes are in the Windows code page. */
  ansi: bit,
  wideOffsets: reserved(ubN(1)),
  /** Set if each character code takes two bytes instead of one. */
  wideCodes: codeWidth,
  /** It is the italic face of its family. */
  italic: bit,
  /** It is the bold face of its family. */
  bold: bit,
  /** Chooses the rules for breaking lines, from SWF 6 on. */
  language: enumeration(u8, [
    'none',
    'latin',
    'japanese',
    'korean',
    'simplifiedChinese',
    'traditionalChinese',
  ]),
  /** The family, by which HTML text and scripts ask for the font. */
  name: shortString,
  /** The number of glyphs. */
  glyphCount: count(u16),
  /** What is left of the offset table. */
  offsets: constant(emptyTable, {}),
  /** The character code of each glyph: a UTF-16 code unit from SWF 6 on. */
  codes: array('glyphCount', byWidth(wideCodes, [u8, u16])),
  /** The metrics that a text field needs to set text in this font. */
  layout: when('hasLayout', layout),
});

const options = {
  recognizes: hasEmptyTable,
  around: <A>(body: Codec<A>): Codec<A> => widthScope([wideCodes], body),
  defines: ({ name, codes }: { name: string; codes: readonly number[] }): CustomFont => ({
    kind: 'font',
    glyphCount: codes.length,
    name,
    codes,
  }),
};

const fromVersion6 = computed('SWF 6', [swfVersion], (version: number) => (version >= 6 ? 1 : 0));

/** A DefineFont2 without its outlines, with 1024 units to the font size. */
export const DefineStrippedFont2 = scaleformTag(
  48,
  'DefineStrippedFont2',
  font(storeWidth(wideCodes, ubN(1), fromVersion6)),
  { ...options, since: 3 },
);
export interface DefineStrippedFont2 extends TypeOf<typeof DefineStrippedFont2> {}

/** A DefineFont3 without its outlines, with 20480 units to the font size. */
export const DefineStrippedFont3 = scaleformTag(
  75,
  'DefineStrippedFont3',
  font(storeWidth(wideCodes, ubN(1), 1)),
  { ...options, since: 8 },
);
export interface DefineStrippedFont3 extends TypeOf<typeof DefineStrippedFont3> {}
