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
  id: definedId,
  bounds: Rect,
  ...strayZeros('StrayZeros', 1),
  matrix: Matrix,
  glyphBits: storeWidth(glyphBits, u8),
  advanceBits: storeWidth(advanceBits, u8),
  records: terminated(8, TextRecord, { mayEndEarly: true }),
};

const withGlyphWidths = <A>(body: Codec<A>): Codec<A> => widthScope([glyphBits, advanceBits], body);

/** Static text in opaque colours. */
export const DefineText = tag(11, 'DefineText', staticText, {
  around: (body) => opaque(withGlyphWidths(body)),
});
/** The value of {@link DefineText}. */
export interface DefineText extends TypeOf<typeof DefineText> {}

/** Static text whose colours have alpha. */
export const DefineText2 = tag(33, 'DefineText2', staticText, {
  since: 3,
  around: withGlyphWidths,
});
/** The value of {@link DefineText2}. */
export interface DefineText2 extends TypeOf<typeof DefineText2> {}

const textLayout = struct({
  align: enumeration(u8, ['left', 'right', 'center', 'justify']),
  leftMargin: u16,
  rightMargin: u16,
  // The specification calls it unsigned.
  indent: s16,
  leading: s16,
});

/** The paragraphs of a text field, in twips. */
export interface TextLayout extends TypeOf<typeof textLayout> {}
/** The codec of {@link TextLayout}. */
export const TextLayout: Codec<TextLayout> = textLayout;

/** A text field. It has a `height` if it has a `fontId` or a `fontClass`. */
export const DefineEditText = tag(
  37,
  'DefineEditText',
  {
    id: definedId,
    bounds: Rect,
    ...strayZeros('StrayZeros', 2),
    hasText: flag,
    wordWrap: bit,
    multiline: bit,
    password: bit,
    readOnly: bit,
    hasColor: flag,
    hasMaxLength: flag,
    hasFont: flag,
    hasFontClass: flag,
    autoSize: bit,
    hasLayout: flag,
    noSelect: bit,
    border: bit,
    wasStatic: bit,
    html: bit,
    useOutlines: bit,
    fontId: when('hasFont', usedId),
    fontClass: when('hasFontClass', string),
    height: when(any('hasFont', 'hasFontClass'), u16),
    color: when('hasColor', Rgba),
    maxLength: when('hasMaxLength', u16),
    layout: when('hasLayout', TextLayout),
    variable: lastString,
    text: when('hasText', lastString),
  },
  { since: 4 },
);
/** The value of {@link DefineEditText}. */
export interface DefineEditText extends TypeOf<typeof DefineEditText> {}

/** How a text is anti-aliased. */
export const CSMTextSettings = tag(
  74,
  'CSMTextSettings',
  {
    id: extendedId,
    renderer: enumeration(ubN(2), ['normal', 'advanced']),
    gridFit: enumeration(ubN(3), ['none', 'pixel', 'subPixel']),
    reserved: reserved(ubN(3)),
    thickness: f32,
    sharpness: f32,
    reservedByte: reserved(defaultAtEnd(u8, 0)),
  },
  { since: 8 },
);
/** The value of {@link CSMTextSettings}. */
export interface CSMTextSettings extends TypeOf<typeof CSMTextSettings> {}
