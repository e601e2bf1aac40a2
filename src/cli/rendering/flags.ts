import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import { InvalidArgumentError } from 'commander';
import type { Color } from '../../records/color.js';
import type { ButtonState, RenderLimits } from '../../render/index.js';
import type { ManyFilesFlags } from '../parallel/model.js';

/** The kinds of file, by their extensions. */
export const FORMATS = ['png', 'svg', 'apng', 'gif'] as const;

/** One of `FORMATS`. */
export type Format = (typeof FORMATS)[number];

/** The options of `render`. */
export interface RenderFlags extends ManyFilesFlags, RenderLimits {
  readonly output: string;
  readonly symbol?: readonly string[];
  readonly frame?: string;
  readonly zoom?: number;
  readonly background?: Color;
  readonly format?: Format;
  readonly sheet?: boolean;
  readonly ignoreStop?: boolean;
  readonly state?: ButtonState;
  readonly ratio?: number;
  readonly font?: readonly string[];
  readonly images?: string;
  readonly force?: boolean;
}

/** Parses a colour as CSS writes it. The `#` may be left out, as a shell takes it for a comment. */
export const parseColor = (text: string): Color => {
  extend([names]);
  const css = text === 'none' ? 'transparent' : text.replace(/^(0x)?(?=[\da-f]+$)/i, '#');
  if (!colord(css).isValid()) {
    throw new InvalidArgumentError('Expected a colour such as white, ff8800, #ff880080 or none.');
  }
  const { r, g, b, a } = colord(css).toRgb();
  return { red: r, green: g, blue: b, alpha: Math.round(a * 255) };
};
