import { summarize } from '../../../combinators/internal.js';
import { refusal, wholeInRange } from '../refusal.js';
import type { Color } from '../../../records/color.js';

/** How many twips make a pixel. */
export const TWIPS = 20;

/** A colour: a `Color`, or hex as in CSS (`#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`). */
export type ColorLike = Color | string;

const HEX_COLOR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

const channelsOf = (color: ColorLike): readonly number[] => {
  if (typeof color === 'object' && color !== null) {
    return [color.red, color.green, color.blue, color.alpha];
  }
  if (!HEX_COLOR.test(color)) {
    throw refusal('invalid', 'a colour such as "#f80" or "#ff8800cc"', summarize(color));
  }
  const digits = color.length > 5 ? color.slice(1) : color.slice(1).replace(/./g, '$&$&');
  return (digits + 'ff').match(/../g)!.map((pair) => parseInt(pair, 16));
};

/** Reads and checks a colour. */
export const colorOf = (color: ColorLike): Color => {
  const channels = channelsOf(color);
  const channel = (index: number) => wholeInRange('a colour channel', channels[index]!, 0, 255);
  return { red: channel(0), green: channel(1), blue: channel(2), alpha: channel(3) };
};
