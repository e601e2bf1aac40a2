// These share their codes with the standard fonts. Each has an offset of 0, which those cannot have.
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
  type DefineFont2,
  type FontLayout,
} from '../index.js';
import { scaleformTag, shortString } from './common.js';

const holds = (body: Bytes, at: number, expected: readonly number[]): boolean =>
  expected.every((byte, index) => body[at + index] === byte);

// With one glyph, the same bytes are a whole DefineFont.
const isGlyphCount = (glyphs: number): boolean => Number.isInteger(glyphs) && glyphs !== 1;

/** Code 10 with only the start of its offset table. A DefineFontInfo gives its name and codes. */
export const DefineStrippedFont = scaleformTag(
  10,
  'DefineStrippedFont',
  {
    id: definedId,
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
/** A DefineFont without its outlines. A FontTextureInfo has pictures of them. */
export interface DefineStrippedFont extends TypeOf<typeof DefineStrippedFont> {
  /** The character's id, for texts to name. */
  readonly id: number;
  /** How many glyphs it had. The file stores the size of their offset table. */
  readonly glyphCount: number;
}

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
  id: definedId,
  hasLayout: flag,
  shiftJis: bit,
  smallText: bit,
  ansi: bit,
  wideOffsets: reserved(ubN(1)),
  wideCodes: codeWidth,
  italic: bit,
  bold: bit,
  language: enumeration(u8, [
    'none',
    'latin',
    'japanese',
    'korean',
    'simplifiedChinese',
    'traditionalChinese',
  ]),
  name: shortString,
  glyphCount: count(u16),
  offsets: constant(emptyTable, {}),
  codes: array('glyphCount', byWidth(wideCodes, [u8, u16])),
  layout: when('hasLayout', layout),
});

/** What is left of a DefineFont2 or a DefineFont3. */
interface FontFields {
  /** The character's id, for texts to name. */
  readonly id: number;
  /** Its codes are Shift-JIS, before SWF 6. */
  readonly shiftJis: boolean;
  /** Its glyphs are made to sit on whole pixels. */
  readonly smallText: boolean;
  /** Its codes are ANSI, before SWF 6. */
  readonly ansi: boolean;
  /** It is the italic face of its family. */
  readonly italic: boolean;
  /** It is the bold face of its family. */
  readonly bold: boolean;
  /** Chooses the rules for breaking lines. */
  readonly language: DefineFont2['language'];
  /** The family. */
  readonly name: string;
  /** The character code of each glyph. */
  readonly codes: readonly number[];
  /** The metrics, in the font's own units. */
  readonly layout?: FontLayout | undefined;
}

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

/** Code 48 with an empty offset table. */
export const DefineStrippedFont2 = scaleformTag(
  48,
  'DefineStrippedFont2',
  font(storeWidth(wideCodes, ubN(1), fromVersion6)),
  { ...options, since: 3 },
);
/** A DefineFont2 without its outlines, on an em square of 1024 units. */
export interface DefineStrippedFont2 extends FontFields, TypeOf<typeof DefineStrippedFont2> {}

/** Code 75 with an empty offset table. */
export const DefineStrippedFont3 = scaleformTag(
  75,
  'DefineStrippedFont3',
  font(storeWidth(wideCodes, ubN(1), 1)),
  { ...options, since: 8 },
);
/** A DefineFont3 without its outlines, on an em square of 20480 units. */
export interface DefineStrippedFont3 extends FontFields, TypeOf<typeof DefineStrippedFont3> {}
