import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import {
  countPrefixed,
  lazy,
  lengthPrefixed,
  string,
  struct,
  u16,
  u8,
} from 'swf-codec/combinators';

export const movieOf = (tags, fields = {}) => swf.createMovie({ tags, ...fields });

export const bounds = swf.rect(0, 0, 20, 20);

export const shape = (id, fillStyles = [], records = []) => ({
  type: 'DefineShape3',
  id,
  bounds,
  fillStyles,
  lineStyles: [],
  records,
});

export const bitmap = (id) => ({ type: 'DefineBitsJPEG2', id, data: Uint8Array.of(id) });

export const bitmapFill = (bitmapId) => ({
  type: 'Bitmap',
  smoothed: true,
  tiled: true,
  bitmapId,
  matrix: swf.IDENTITY_MATRIX,
});

const unset = (names) => Object.fromEntries(names.split(' ').map((name) => [name, false]));

export const font = (id, name) => [
  { type: 'DefineFont', id, glyphs: [{ records: [] }] },
  {
    type: 'DefineFontInfo',
    id,
    name,
    codes: [65],
    ...unset('smallText shiftJis ansi italic bold'),
  },
];

export const htmlField = (id, text) => ({
  type: 'DefineEditText',
  id,
  bounds,
  ...unset('wordWrap multiline password readOnly autoSize noSelect border wasStatic useOutlines'),
  html: true,
  variable: '',
  text,
});

export const functionOf = (body) => ({ type: 'DefineFunction', name: '', parameters: [], body });

const Tree = struct({
  id: swf.usedId,
  children: countPrefixed(
    u8,
    lazy(() => Tree),
  ),
});

/** Custom tags that define, use, hold a script, hold tags and refer to themselves; a custom block. */
export const tagSet = pipe(
  swf.standardTagSet,
  swf.addTags(
    swf.tag(700, 'Widget', { id: swf.definedId, skin: swf.usedId, onClick: swf.actionScript }),
    swf.tag(701, 'Group', { name: string, members: swf.tagList }),
    swf.tag(702, 'Forest', { root: Tree }, { since: 11 }),
  ),
  swf.addActions(
    swf.action(0xa0, 'Twice', {}, { after: { body: lengthPrefixed(u16, swf.actionBlock) } }),
  ),
);

export const some = (option) => {
  if (option._tag === 'None') throw new Error('Expected a Some, found None.');
  return option.value;
};

export const deepFreeze = (value) => {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
};
