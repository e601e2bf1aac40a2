import type { DefineFont2, DefineFont3 } from '../../tags/fonts.js';
import type { ColorLike } from '../../media/import/shape/units.js';

/** A font tag with glyphs and their codes: one from `importFont`, or from `fontsOf` a movie. */
export type Font = DefineFont2 | DefineFont3;

/** How text is set. Lengths are in pixels. */
export interface TextStyle {
  /** The font to set it in, from `importFont` or `fontsOf`. */
  readonly font: Font;
  /** The height of an em, as in CSS. */
  readonly size: number;
  /** Black by default. */
  readonly color?: ColorLike;
  /** Where lines start, or by `align` have their middle or their end: 0 by default. */
  readonly x?: number;
  /** The baseline of the first line: 0 by default. */
  readonly y?: number;
  /** `left` by default. */
  readonly align?: 'left' | 'center' | 'right';
  /** From one baseline to the next. By default, what the font asks for. */
  readonly lineHeight?: number;
  /** Added after each character: 0 by default. */
  readonly letterSpacing?: number;
  /** True by default. */
  readonly kerning?: boolean;
}

/** Static text. */
export interface StaticText extends TextStyle {
  readonly type: 'Text';
  /** The words. A line break starts a new line. */
  readonly content: string;
}

/** Static text, on as many lines as `content` has. */
export const text = (content: string, style: TextStyle): StaticText => ({
  ...style,
  type: 'Text',
  content,
});
