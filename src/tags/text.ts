import {
  any,
  bit,
  defaultAtEnd,
  enumeration,
  f32,
  flag,
  reserved,
  s16,
  storeWidth,
  string,
  struct,
  terminated,
  u16,
  u8,
  ubN,
  when,
  widthScope,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Rgba, opaque } from '../records/color.js';
import { definedId, extendedId, usedId } from '../records/context.js';
import { Matrix, Rect } from '../records/geometry.js';
import { TextRecord, advanceBits, glyphBits } from '../records/text-records.js';
import { strayZeros } from '../records/stray-zeros.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

const staticText = {
  /** The id that this tag gives the text. */
  id: definedId,
  /** The box around the text, in twips. */
  bounds: Rect,
  ...strayZeros('StrayZeros', 1),
  /** Positions, scales and rotates the glyphs inside the text. */
  matrix: Matrix,
  /** How many bits the `index` of each glyph takes. */
  glyphBits: storeWidth(glyphBits, u8),
  /** How many bits the `advance` of each glyph takes. */
  advanceBits: storeWidth(advanceBits, u8),
  /** The runs of glyphs. */
  records: terminated(8, TextRecord, { mayEndEarly: true }),
};

const withGlyphWidths = <A>(body: Codec<A>): Codec<A> => widthScope([glyphBits, advanceBits], body);

/** Static text in opaque colours: glyphs of embedded fonts at fixed places. */
export const DefineText = tag(11, 'DefineText', staticText, {
  around: (body) => opaque(withGlyphWidths(body)),
});
export interface DefineText extends TypeOf<typeof DefineText> {}

/** Static text whose colours have alpha. */
export const DefineText2 = tag(33, 'DefineText2', staticText, {
  since: 3,
  around: withGlyphWidths,
});
export interface DefineText2 extends TypeOf<typeof DefineText2> {}

const textLayout = struct({
  /** How lines are aligned between the margins. */
  align: enumeration(u8, ['left', 'right', 'center', 'justify']),
  /** The space to the left of each line, in twips. */
  leftMargin: u16,
  /** The space to the right of each line, in twips. */
  rightMargin: u16,
  // The specification calls it unsigned.
  /** More space to the left of a paragraph's first line, in twips. */
  indent: s16,
  /** The gap between two lines, in twips. */
  leading: s16,
});

/** How the paragraphs of a text field are set. */
export interface TextLayout extends TypeOf<typeof textLayout> {}
export const TextLayout: Codec<TextLayout> = textLayout;

/** A text field, whose text scripts or the user can change. */
export const DefineEditText = tag(
  37,
  'DefineEditText',
  {
    /** The id that this tag gives the field. */
    id: definedId,
    /** The field's box, in twips. */
    bounds: Rect,
    ...strayZeros('StrayZeros', 2),
    hasText: flag,
    /** Lines break at the right edge of the box. */
    wordWrap: bit,
    /** The text may have more than one line. */
    multiline: bit,
    /** Each character shows as an asterisk. */
    password: bit,
    /** The user cannot type in it. Scripts can still change it. */
    readOnly: bit,
    hasColor: flag,
    hasMaxLength: flag,
    hasFont: flag,
    hasFontClass: flag,
    /** The box grows and shrinks to fit the text. */
    autoSize: bit,
    hasLayout: flag,
    /** The user cannot select the text. */
    noSelect: bit,
    /** It has a black outline and a white background. */
    border: bit,
    /** It was static text in the authoring tool. */
    wasStatic: bit,
    /** `text` is in Flash's subset of HTML. */
    html: bit,
    /** It is drawn with the glyphs in the movie, instead of a font of the system. */
    useOutlines: bit,
    /** The id of its font. */
    fontId: when('hasFont', usedId),
    /** The ActionScript 3 class of its font, in place of a `fontId`. */
    fontClass: when('hasFontClass', string),
    /** The font size, in twips. It comes with `fontId` or `fontClass`. */
    height: when(any('hasFont', 'hasFontClass'), u16),
    /** The colour of the text. */
    color: when('hasColor', Rgba),
    /** The most characters that the user may type. */
    maxLength: when('hasMaxLength', u16),
    /** The alignment, margins and spacing of its paragraphs. */
    layout: when('hasLayout', TextLayout),
    /** The path of a script variable that mirrors the text, or an empty string. */
    variable: lastString,
    /** What it shows at first. */
    text: when('hasText', lastString),
  },
  { since: 4 },
);
export interface DefineEditText extends TypeOf<typeof DefineEditText> {}

/** How a text is anti-aliased. */
export const CSMTextSettings = tag(
  74,
  'CSMTextSettings',
  {
    /** The id of the text or text field. */
    id: extendedId,
    /** `advanced` is the engine of SWF 8, which keeps small text readable. */
    renderer: enumeration(ubN(2), ['normal', 'advanced']),
    /** What strong lines snap to: nothing, whole pixels, or the thirds of an LCD's pixel. */
    gridFit: enumeration(ubN(3), ['none', 'pixel', 'subPixel']),
    reserved: reserved(ubN(3)),
    /** Makes the glyphs' edges thinner or thicker, from -200 to 200. */
    thickness: f32,
    /** Makes the glyphs' edges softer or sharper, from -400 to 400. */
    sharpness: f32,
    reservedByte: reserved(defaultAtEnd(u8, 0)),
  },
  { since: 8 },
);
export interface CSMTextSettings extends TypeOf<typeof CSMTextSettings> {}
