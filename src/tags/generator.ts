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
  0: variant('Characters', { codes: countPrefixed(ubN(7), u16) }),
  1: union(ubN(7), {
    0: variant('Style', { style: u8 }),
    1: variant('Font', { fontId: usedId }),
    2: variant('Height', { height: u16 }),
    3: variant('Color', { color: Rgba }),
    4: variant('Script', { script: u8 }),
    5: variant('Kerning', { kerning: s16 }),
    8: variant('Align', { align: u8 }),
    9: variant('Indent', { indent: s16 }),
    10: variant('LeftMargin', { leftMargin: s16 }),
    11: variant('RightMargin', { rightMargin: s16 }),
    12: variant('LineSpacing', { lineSpacing: s16 }),
  }),
});

/** From Generator templates: the characters of a text, between changes of format. */
export const DefineTextFormat = tag(
  42,
  'DefineTextFormat',
  { id: extendedId, bounds: Rect, records: terminated(8, formatRecord, { mayEndEarly: true }) },
  { since: 3 },
);
/** The value of {@link DefineTextFormat}. */
export interface DefineTextFormat extends TypeOf<typeof DefineTextFormat> {}

const onGraphic = computed('targets has graphic', ['targets'], (targets: readonly unknown[]) =>
  targets.includes('graphic'),
);

/** From Generator templates: a command, as a name and then `key="value"` pairs. */
export const GenCommand = tag(
  49,
  'GenCommand',
  {
    targets: flagSet(u16, ['movieClip', 'button', 'graphic', 'global']),
    depth: u16,
    play: when(onGraphic, enumeration(u16, { 0x10: 'loop', 0x20: 'once', 0x40: 'singleFrame' })),
    frame: when(onGraphic, u16),
    command: lastString,
  },
  { since: 3 },
);
/** The value of {@link GenCommand}. */
export interface GenCommand extends TypeOf<typeof GenCommand> {}

/** From Generator templates: a number whose meaning is not known. */
export const CharacterSet = tag(51, 'CharacterSet', { value: u32 }, { since: 3 });
/** The value of {@link CharacterSet}. */
export interface CharacterSet extends TypeOf<typeof CharacterSet> {}

/** From Generator templates: the file that a font is in. */
export const FontRef = tag(52, 'FontRef', { id: extendedId, fileName: lastString }, { since: 3 });
/** The value of {@link FontRef}. */
export interface FontRef extends TypeOf<typeof FontRef> {}
