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
  /** How far a line reaches above its baseline, in the font's units. */
  ascent: u16,
  /** How far a line reaches below its baseline, in the font's units. */
  descent: u16,
  /** The gap between two lines, in the font's units. */
  leading: s16,
  /** For each glyph, how far the pen moves after it, in the font's units. */
  advances: array('glyphCount', u16),
  /** For each glyph, the box around it, in the font's units. Many writers leave them empty. */
  bounds: optional(array('glyphCount', Rect)),
  /** Corrections to the space between pairs of characters. */
  kerning: defaultAtEnd(countPrefixed(u16, Kerning, { mayEndEarly: true }), []),
});
/** A font's metrics. Its units are 1/1024 of the font size, or 1/20480 in a DefineFont3. */
export interface FontLayout extends TypeOf<typeof fontLayout> {}

const layout: Codec<FontLayout> = fontLayout;
const leastSizeAfterGlyphs = computed(
  'the size of the codes, or of an empty layout',
  ['glyphCount', wideCodes, 'hasLayout'],
  (glyphs: number, wide: number, hasLayout: boolean) => glyphs * (wide + 1) || (hasLayout ? 8 : 0),
);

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
  /** Set if the offsets of the glyphs take 32 bits instead of 16. */
  wideOffsets: storeWidth(wideOffsets, ubN(1)),
  /** Set if each character code takes two bytes instead of one. */
  wideCodes: codeWidth,
  /** It is the italic face of its family. */
  italic: bit,
  /** It is the bold face of its family. */
  bold: bit,
  /** Chooses the rules for breaking lines, from SWF 6 on. */
  language,
  /** The family, by which HTML text and scripts ask for the font. */
  name: fontName,
  /** The number of glyphs. */
  glyphCount: count(u16),
  /** The outline of each glyph, in the font's units, with the baseline at y = 0. */
  glyphs: offsetTable(glyph, {
    count: 'glyphCount',
    wide: wideOffsets,
    bytesAfter: leastSizeAfterGlyphs,
    mayShare: true,
    measure: Outline,
  }),
  /** The character code of each glyph: a UTF-16 code unit from SWF 6 on. They should rise. */
  codes: array('glyphCount', characterCode),
  /** The metrics that a text field needs to set text in this font. */
  layout: when('hasLayout', optional(layout)),
});

const fontInfo = (codeWidth: Hidden) => ({
  /** The id of the font. */
  id: extendedId,
  /** The family, by which HTML text and scripts ask for the font. */
  name: fontName,
  reserved: reserved(ubN(2)),
  /** The glyphs are made for small sizes, and are drawn on whole pixels. */
  smallText: bit,
  /** Before SWF 6: the character codes are Shift-JIS. */
  shiftJis: bit,
  /** Before SWF 6: the character codes are in the Windows code page. */
  ansi: bit,
  /** It is the italic face of its family. */
  italic: bit,
  /** It is the bold face of its family. */
  bold: bit,
  /** Set if each character code takes two bytes instead of one. */
  wideCodes: codeWidth,
});

const codes = repeated(characterCode, { keepRemainder: true });

/**
 * A font of outlines alone, with 1024 units to the font size. A DefineFontInfo gives their codes.
 */
export const DefineFont = tag(10, 'DefineFont', {
  /** The id that this tag gives the font. */
  id: definedId,
  /** The outline of each glyph, in the font's units, with the baseline at y = 0. */
  glyphs: offsetTable(glyph, { mayShare: true }),
});
export interface DefineFont extends TypeOf<typeof DefineFont> {}

/** The name of a DefineFont, and the character code of each of its glyphs. */
export const DefineFontInfo = tag(
  13,
  'DefineFontInfo',
  {
    ...fontInfo(wideFromVersion6),
    /** The character code of each glyph: a UTF-16 code unit from SWF 6 on. They should rise. */
    codes,
  },
  { around },
);
export interface DefineFontInfo extends TypeOf<typeof DefineFontInfo> {}

/** A font with its name, codes and metrics, and 1024 units to the font size. */
export const DefineFont2 = tag(48, 'DefineFont2', font(wideFromVersion6), { since: 3, around });
export interface DefineFont2 extends TypeOf<typeof DefineFont2> {}

/** DefineFontInfo with a language. */
export const DefineFontInfo2 = tag(
  62,
  'DefineFontInfo2',
  {
    ...fontInfo(alwaysWide),
    /** Chooses the rules for breaking lines, from SWF 6 on. */
    language,
    /** The character code of each glyph: a UTF-16 code unit from SWF 6 on. They should rise. */
    codes,
  },
  { since: 6, around },
);
export interface DefineFontInfo2 extends TypeOf<typeof DefineFontInfo2> {}

const alignZone = struct({
  /** Normally two: the zone along x, then the zone along y. */
  spans: countPrefixed(
    u8,
    struct({
      /** Where the zone starts, as the bits of a 16-bit float. */
      position: u16,
      /** The zone's size, as the bits of a 16-bit float. */
      range: u16,
    }),
  ),
  reserved: reserved(ubN(6)),
  /** The zone along y is used. */
  alignY: bit,
  /** The zone along x is used. */
  alignX: bit,
});

/** The edges of a glyph that snap to pixels. */
export interface AlignZone extends TypeOf<typeof alignZone> {}
export const AlignZone: Codec<AlignZone> = alignZone;

/** Hints that keep the small text of a DefineFont3 sharp. */
export const DefineFontAlignZones = tag(
  73,
  'DefineFontAlignZones',
  {
    /** The id of the font. */
    id: extendedId,
    /** How heavy the font's strokes are. */
    thickness: enumeration(ubN(2), ['thin', 'medium', 'thick']),
    reserved: reserved(ubN(6)),
    /** One for each glyph, in the order of the glyphs. */
    zones: repeated(AlignZone, { keepRemainder: true }),
  },
  { since: 8 },
);
export interface DefineFontAlignZones extends TypeOf<typeof DefineFontAlignZones> {}

/** DefineFont2 with finer outlines: 20480 units to the font size. */
export const DefineFont3 = tag(75, 'DefineFont3', font(alwaysWide), { since: 8, around });
export interface DefineFont3 extends TypeOf<typeof DefineFont3> {}

/** The full name and the copyright of a font. */
export const DefineFontName = tag(
  88,
  'DefineFontName',
  {
    /** The id of the font. */
    id: extendedId,
    /** The font's full name, as its file has it. */
    name: lastString,
    /** The font's copyright notice. */
    copyright: lastString,
  },
  { since: 9 },
);
export interface DefineFontName extends TypeOf<typeof DefineFontName> {}

/** An OpenType font with CFF outlines. */
export const DefineFont4 = tag(
  91,
  'DefineFont4',
  {
    /** The id that this tag gives the font. */
    id: definedId,
    reserved: reserved(ubN(5)),
    hasData: flag,
    /** It is the italic face of its family. */
    italic: bit,
    /** It is the bold face of its family. */
    bold: bit,
    /** The family, by which HTML text and scripts ask for the font. */
    name: lastString,
    /** The OpenType file. Without it, the tag only names the font. */
    data: when('hasData', rest),
  },
  { since: 10 },
);
export interface DefineFont4 extends TypeOf<typeof DefineFont4> {}
