// A tint is a colour transform.
import {
  IDENTITY_COLOR_TRANSFORM as NO_TINT,
  type Color,
  type ColorTransform,
} from '../records/color.js';
import type { FillStyle } from '../records/fill-styles.js';

export { NO_TINT };

/** The channels of a colour, in the order of a pixel's bytes. */
export const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;

/** Whether a tint leaves red, green and blue as they are, and adds nothing to alpha. */
export const onlyFades = (tint: ColorTransform): boolean =>
  tint.redMultiplier === 1 &&
  tint.greenMultiplier === 1 &&
  tint.blueMultiplier === 1 &&
  tint.alphaMultiplier <= 1 &&
  !(tint.redOffset || tint.greenOffset || tint.blueOffset || tint.alphaOffset);

/** Whether a tint changes nothing. */
export const isNoTint = (tint: ColorTransform): boolean =>
  tint === NO_TINT || (tint.alphaMultiplier === 1 && onlyFades(tint));

/** `inner`, then `outer`. Nothing is clamped in between. */
export const bothTints = (inner: ColorTransform, outer: ColorTransform): ColorTransform => {
  if (inner === NO_TINT || outer === NO_TINT) return inner === NO_TINT ? outer : inner;
  return {
    redMultiplier: inner.redMultiplier * outer.redMultiplier,
    greenMultiplier: inner.greenMultiplier * outer.greenMultiplier,
    blueMultiplier: inner.blueMultiplier * outer.blueMultiplier,
    alphaMultiplier: inner.alphaMultiplier * outer.alphaMultiplier,
    redOffset: inner.redOffset * outer.redMultiplier + outer.redOffset,
    greenOffset: inner.greenOffset * outer.greenMultiplier + outer.greenOffset,
    blueOffset: inner.blueOffset * outer.blueMultiplier + outer.blueOffset,
    alphaOffset: inner.alphaOffset * outer.alphaMultiplier + outer.alphaOffset,
  };
};

/** Opaque white, which `colouring` turns into any colour. */
export const WHITE: Color = { red: 255, green: 255, blue: 255, alpha: 255 };

/** A fill of that white. */
export const WHITE_FILL: FillStyle = { type: 'Solid', color: WHITE };

/** The colour of text that states none. */
export const BLACK: Color = { red: 0, green: 0, blue: 0, alpha: 255 };

/** The tint that makes white a colour. */
export const colouring = ({ red, green, blue, alpha }: Color): ColorTransform => ({
  ...NO_TINT,
  redMultiplier: red / 255,
  greenMultiplier: green / 255,
  blueMultiplier: blue / 255,
  alphaMultiplier: alpha / 255,
});

const byte = (value: number): number => Math.min(Math.max(Math.round(value), 0), 255);

/** A colour under a tint. */
export const tintColor = (color: Color, tint: ColorTransform): Color => ({
  red: byte(color.red * tint.redMultiplier + tint.redOffset),
  green: byte(color.green * tint.greenMultiplier + tint.greenOffset),
  blue: byte(color.blue * tint.blueMultiplier + tint.blueOffset),
  alpha: byte(color.alpha * tint.alphaMultiplier + tint.alphaOffset),
});

/**
 * A fill with a colour transform applied. A bitmap fill is unchanged: its pixels are tinted later.
 */
export const tintFill = (fill: FillStyle, tint: ColorTransform): FillStyle => {
  if (tint === NO_TINT || fill.type === 'Bitmap') return fill;
  if (fill.type === 'Solid') return { type: 'Solid', color: tintColor(fill.color, tint) };
  const stops = fill.stops.map(({ ratio, color }) => ({ ratio, color: tintColor(color, tint) }));
  return { ...fill, stops };
};
