import type { Rect } from '../../records/geometry.js';
import type { DefineEditText, TextLayout } from '../../tags/text.js';

/** The settings of a text field, in twips. A flag that is left out is off, but for `readOnly`. */
export interface TextFieldOptions extends Partial<
  Omit<DefineEditText, 'type' | 'id' | 'bounds' | 'layout' | 'wire'>
> {
  /** The terms left out are those of plain, left-aligned text. */
  readonly layout?: Partial<TextLayout>;
}

/** 12 pixels, which is also what a player gives a field that has no font. */
const DEFAULT_HEIGHT = 240;

const PLAIN_LAYOUT: TextLayout = {
  align: 'left',
  leftMargin: 0,
  rightMargin: 0,
  indent: 0,
  leading: 0,
};

/**
 * A field that shows `text`, or the value of a `variable`. With `readOnly: false` it takes input. A
 * `height` needs a `fontId` or `fontClass`, whose own glyphs are drawn only with `useOutlines`.
 */
export const textField = (
  id: number,
  bounds: Rect,
  {
    wordWrap = false,
    multiline = false,
    password = false,
    readOnly = true,
    autoSize = false,
    noSelect = false,
    border = false,
    wasStatic = false,
    html = false,
    useOutlines = false,
    variable = '',
    layout,
    ...others
  }: TextFieldOptions = {},
): DefineEditText => ({
  type: 'DefineEditText',
  id,
  bounds,
  ...{ wordWrap, multiline, password, readOnly, autoSize },
  ...{ noSelect, border, wasStatic, html, useOutlines },
  variable,
  ...others,
  ...((others.fontId ?? others.fontClass) !== undefined && {
    height: others.height ?? DEFAULT_HEIGHT,
  }),
  ...(layout && { layout: { ...PLAIN_LAYOUT, ...layout } }),
});
