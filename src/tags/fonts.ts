import {
  array,
  bit,
  computed,
  count,
  countPrefixed,
  defaultAtEnd,
  enumeration,
  flag,
  lengthPrefixed,
  offsetTable,
  optional,
  paddedText,
  repeated,
  reserved,
  rest,
  runningWidth,
  s16,
  storeWidth,
  struct,
  u16,
  u8,
  ubN,
  when,
  widthScope,
  type Codec,
  type Hidden,
  type TypeOf,
} from '../combinators/index.js';
import { definedId, extendedId, swfVersion } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { Kerning, characterCode, glyph, wideCodes } from '../records/glyphs.js';
import { Outline } from '../records/shape-records.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

const wideOffsets = runningWidth('swf.wideOffsets', 1);
const around = <A>(body: Codec<A>): Codec<A> => widthScope([wideOffsets, wideCodes], body);

const alwaysWide = storeWidth(wideCodes, ubN(1), 1);
const wideFromVersion6 = storeWidth(
  wideCodes,
  ubN(1),
  computed('SWF 6', [swfVersion], (version: number) => (version >= 6 ? 1 : 0)),
);

const fontName = lengthPrefixed(u8, paddedText);
const language = enumeration(u8, [
  'none',
  'latin',
  'japanese',
  'korean',
  'simplifiedChinese',
  'traditionalChinese',
]);

const fontLayout = struct({
  ascent: u16,
  descent: u16,
  leading: s16,
  advances: array('glyphCount', u16),
  bounds: optional(array('glyphCount', Rect)),
  kerning: defaultAtEnd(countPrefixed(u16, Kerning, { mayEndEarly: true }), []),
});
/** A font's metrics, in its own units. `advances` and `bounds` have an entry for each glyph. */
export interface FontLayout extends TypeOf<typeof fontLayout> {}

const layout: Codec<FontLayout> = fontLayout;
const leastSizeAfterGlyphs = computed(
  'the size of the codes, or of an empty layout',
  ['glyphCount', wideCodes, 'hasLayout'],
  (glyphs: number, wide: number, hasLayout: boolean) => glyphs * (wide + 1) || (hasLayout ? 8 : 0),
);

const font = (codeWidth: Hidden) => ({
  id: definedId,
  hasLayout: flag,
  shiftJis: bit,
  smallText: bit,
  ansi: bit,
  wideOffsets: storeWidth(wideOffsets, ubN(1)),
  wideCodes: codeWidth,
  italic: bit,
  bold: bit,
  language,
  name: fontName,
  glyphCount: count(u16),
  glyphs: offsetTable(glyph, {
    count: 'glyphCount',
    wide: wideOffsets,
    bytesAfter: leastSizeAfterGlyphs,
    mayShare: true,
    measure: Outline,
  }),
  codes: array('glyphCount', characterCode),
  layout: when('hasLayout', optional(layout)),
});

const fontInfo = (codeWidth: Hidden) => ({
  id: extendedId,
  name: fontName,
  reserved: reserved(ubN(2)),
  smallText: bit,
  shiftJis: bit,
  ansi: bit,
  italic: bit,
  bold: bit,
  wideCodes: codeWidth,
});

const codes = repeated(characterCode, { keepRemainder: true });

/** Glyphs on an em square of 1024 units. A DefineFontInfo gives their codes. */
export const DefineFont = tag(10, 'DefineFont', {
  id: definedId,
  glyphs: offsetTable(glyph, { mayShare: true }),
});
/** The value of {@link DefineFont}. */
export interface DefineFont extends TypeOf<typeof DefineFont> {}

/** The name of a DefineFont, and the character code of each of its glyphs. */
export const DefineFontInfo = tag(
  13,
  'DefineFontInfo',
  { ...fontInfo(wideFromVersion6), codes },
  { around },
);
/** The value of {@link DefineFontInfo}. */
export interface DefineFontInfo extends TypeOf<typeof DefineFontInfo> {}

/** Glyphs on an em square of 1024 units, with one entry of `codes` for each. */
export const DefineFont2 = tag(48, 'DefineFont2', font(wideFromVersion6), { since: 3, around });
/** The value of {@link DefineFont2}. */
export interface DefineFont2 extends TypeOf<typeof DefineFont2> {}

/** DefineFontInfo with a language. */
export const DefineFontInfo2 = tag(
  62,
  'DefineFontInfo2',
  { ...fontInfo(alwaysWide), language, codes },
  { since: 6, around },
);
/** The value of {@link DefineFontInfo2}. */
export interface DefineFontInfo2 extends TypeOf<typeof DefineFontInfo2> {}

const alignZone = struct({
  spans: countPrefixed(u8, struct({ position: u16, range: u16 })),
  reserved: reserved(ubN(6)),
  alignY: bit,
  alignX: bit,
});

/** Where a glyph snaps to pixels: along x, then y. The numbers are the bits of 16-bit floats. */
export interface AlignZone extends TypeOf<typeof alignZone> {}
/** The codec of {@link AlignZone}. */
export const AlignZone: Codec<AlignZone> = alignZone;

/** Hints for a DefineFont3, one zone for each glyph. */
export const DefineFontAlignZones = tag(
  73,
  'DefineFontAlignZones',
  {
    id: extendedId,
    thickness: enumeration(ubN(2), ['thin', 'medium', 'thick']),
    reserved: reserved(ubN(6)),
    zones: repeated(AlignZone, { keepRemainder: true }),
  },
  { since: 8 },
);
/** The value of {@link DefineFontAlignZones}. */
export interface DefineFontAlignZones extends TypeOf<typeof DefineFontAlignZones> {}

/** Glyphs on an em square of 20480 units, with one entry of `codes` for each. */
export const DefineFont3 = tag(75, 'DefineFont3', font(alwaysWide), { since: 8, around });
/** The value of {@link DefineFont3}. */
export interface DefineFont3 extends TypeOf<typeof DefineFont3> {}

/** The full name and the copyright of a font. */
export const DefineFontName = tag(
  88,
  'DefineFontName',
  { id: extendedId, name: lastString, copyright: lastString },
  { since: 9 },
);
/** The value of {@link DefineFontName}. */
export interface DefineFontName extends TypeOf<typeof DefineFontName> {}

/** An OpenType font with CFF outlines. */
export const DefineFont4 = tag(
  91,
  'DefineFont4',
  {
    id: definedId,
    reserved: reserved(ubN(5)),
    hasData: flag,
    italic: bit,
    bold: bit,
    name: lastString,
    data: when('hasData', rest),
  },
  { since: 10 },
);
/** The value of {@link DefineFont4}. */
export interface DefineFont4 extends TypeOf<typeof DefineFont4> {}
