import {
  context,
  fbN,
  flag,
  ifElse,
  implied,
  pad,
  provide,
  sbN,
  struct,
  u8,
  ubN,
  when,
  width,
  type Codec,
  type Context,
  type TypeOf,
} from '../combinators/index.js';

const NO_ALPHA = 'this tag stores no alpha';

const rgba = struct({
  /** Red, from 0 to 255. */
  red: u8,
  /** Green, from 0 to 255. */
  green: u8,
  /** Blue, from 0 to 255. */
  blue: u8,
  /** Opacity, from 0 (clear) to 255 (opaque). */
  alpha: u8,
});

/** A colour, each channel from 0 to 255. An alpha of 255 is opaque. */
export interface Color extends TypeOf<typeof rgba> {}

/** A colour in four bytes. */
export const Rgba: Codec<Color> = rgba;

/** A colour in three bytes. A translucent one is an error. */
export const Rgb: Codec<Color> = struct({
  /** Red, from 0 to 255. */
  red: u8,
  /** Green, from 0 to 255. */
  green: u8,
  /** Blue, from 0 to 255. */
  blue: u8,
  /** Always 255, which is opaque. */
  alpha: implied<number>(255, NO_ALPHA),
});

/** Whether the tag around a style or a text record stores alpha. */
export const alphaStored: Context<boolean> = context('swf.alphaStored', true);

/** It is stored without alpha in DefineShape, DefineShape2 and DefineText; see `alphaStored`. */
export const Color: Codec<Color> = ifElse(alphaStored, Rgba, Rgb);

/** Wraps a tag whose colours have no alpha. */
export const opaque = <A>(body: Codec<A>): Codec<A> => provide(alphaStored, false, body);

const multiplier = when('hasMultipliers', fbN('bits', 8), 1);
const addend = when('hasOffsets', sbN('bits'), 0);

const transformFields = {
  hasOffsets: flag,
  hasMultipliers: flag,
  bits: width(ubN(4)),
  /** What red is multiplied by, in steps of 1/256. */
  redMultiplier: multiplier,
  /** What green is multiplied by, in steps of 1/256. */
  greenMultiplier: multiplier,
  /** What blue is multiplied by, in steps of 1/256. */
  blueMultiplier: multiplier,
  /** What alpha is multiplied by, in steps of 1/256. 0.5 makes it half as opaque. */
  alphaMultiplier: multiplier,
  /** What is then added to red, on its scale of 0 to 255. */
  redOffset: addend,
  /** What is then added to green, on its scale of 0 to 255. */
  greenOffset: addend,
  /** What is then added to blue, on its scale of 0 to 255. */
  blueOffset: addend,
  /** What is then added to alpha, on its scale of 0 to 255. */
  alphaOffset: addend,
  padding: pad,
};

const colorTransform = struct(transformFields);

/** Takes each channel to channel · multiplier + offset. Multipliers go in steps of 1/256. */
export interface ColorTransform extends TypeOf<typeof colorTransform> {}
export const ColorTransform: Codec<ColorTransform> = colorTransform;

/** A colour transform without the alpha terms. One that changes alpha is an error. */
export const RgbTransform: Codec<ColorTransform> = struct({
  ...transformFields,
  /** Always 1. */
  alphaMultiplier: implied<number>(1, NO_ALPHA),
  /** Always 0. */
  alphaOffset: implied<number>(0, NO_ALPHA),
});

/** The colour transform that changes nothing. */
export const IDENTITY_COLOR_TRANSFORM: ColorTransform = Object.freeze({
  redMultiplier: 1,
  greenMultiplier: 1,
  blueMultiplier: 1,
  alphaMultiplier: 1,
  redOffset: 0,
  greenOffset: 0,
  blueOffset: 0,
  alphaOffset: 0,
});
