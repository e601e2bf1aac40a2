import {
  computed,
  countPrefixed,
  enumeration,
  flagSet,
  s16,
  terminated,
  u16,
  u32,
  u8,
  ubN,
  union,
  variant,
  when,
  type TypeOf,
} from '../combinators/index.js';
import { Rgba } from '../records/color.js';
import { extendedId, usedId } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { lastString } from '../records/strings.js';
import { tag } from './tag.js';

const formatRecord = union(ubN(1), {
  0: variant('Characters', {
    /** Two-byte character codes. */
    codes: countPrefixed(ubN(7), u16),
  }),
  1: union(ubN(7), {
    0: variant('Style', {
      /** The style of the characters that follow. Its values are not documented. */
      style: u8,
    }),
    1: variant('Font', {
      /** The id of the font of the characters that follow. */
      fontId: usedId,
    }),
    2: variant('Height', {
      /** Their font size. Its unit is not documented. */
      height: u16,
    }),
    3: variant('Color', {
      /** Their colour. */
      color: Rgba,
    }),
    4: variant('Script', {
      /** Their position as subscript or superscript. Its values are not documented. */
      script: u8,
    }),
    5: variant('Kerning', {
      /** Their extra spacing. Its unit is not documented. */
      kerning: s16,
    }),
    8: variant('Align', {
      /** The paragraph's alignment. Its values are not documented. */
      align: u8,
    }),
    9: variant('Indent', {
      /** The indent of the paragraph's first line. Its unit is not documented. */
      indent: s16,
    }),
    10: variant('LeftMargin', {
      /** The paragraph's left margin. Its unit is not documented. */
      leftMargin: s16,
    }),
    11: variant('RightMargin', {
      /** The paragraph's right margin. Its unit is not documented. */
      rightMargin: s16,
    }),
    12: variant('LineSpacing', {
      /** The space between the paragraph's lines. Its unit is not documented. */
      lineSpacing: s16,
    }),
  }),
});

/** The editable form of a text, in a template for the server product Macromedia Generator. */
export const DefineTextFormat = tag(
  42,
  'DefineTextFormat',
  {
    /** The id of the text. */
    id: extendedId,
    /** The text's box, in twips. */
    bounds: Rect,
    /** Runs of characters, and the changes of format between them. */
    records: terminated(8, formatRecord, { mayEndEarly: true }),
  },
  { since: 3 },
);
export interface DefineTextFormat extends TypeOf<typeof DefineTextFormat> {}

const onGraphic = computed('targets has graphic', ['targets'], (targets: readonly unknown[]) =>
  targets.includes('graphic'),
);

/** A command in a template for Macromedia Generator. */
export const GenCommand = tag(
  49,
  'GenCommand',
  {
    /** What kind of thing the command acts on. */
    targets: flagSet(u16, ['movieClip', 'button', 'graphic', 'global']),
    /** The depth of the placed object that it acts on. */
    depth: u16,
    /** How the graphic's frames are played. */
    play: when(onGraphic, enumeration(u16, { 0x10: 'loop', 0x20: 'once', 0x40: 'singleFrame' })),
    /** The frame that the graphic starts on. */
    frame: when(onGraphic, u16),
    /** The command's name, then `key="value"` pairs. */
    command: lastString,
  },
  { since: 3 },
);
export interface GenCommand extends TypeOf<typeof GenCommand> {}

/** Found in templates for Macromedia Generator. What it does is not known. */
export const CharacterSet = tag(
  51,
  'CharacterSet',
  {
    /** A number whose meaning is not known. */
    value: u32,
  },
  { since: 3 },
);
export interface CharacterSet extends TypeOf<typeof CharacterSet> {}

/** Names a font's file, in a template for Macromedia Generator. */
export const FontRef = tag(
  52,
  'FontRef',
  {
    /** The id of the font. */
    id: extendedId,
    /** The file that holds the font. */
    fileName: lastString,
  },
  { since: 3 },
);
export interface FontRef extends TypeOf<typeof FontRef> {}
