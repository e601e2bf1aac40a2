import {
  array,
  fixed8,
  not,
  struct,
  u16,
  u8,
  ubN,
  union,
  variant,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Rgba } from './color.js';
import { bitmapHead, gradientHead } from './fill-styles.js';
import { Matrix } from './geometry.js';
import { lineFlags } from './line-styles.js';

const colors = {
  /** The colour at the start of the morph. */
  startColor: Rgba,
  /** The colour at the end of the morph. */
  endColor: Rgba,
};
const matrices = {
  /** Places the gradient or bitmap at the start of the morph, as `matrix` does in a shape. */
  startMatrix: Matrix,
  /** Places it at the end of the morph. */
  endMatrix: Matrix,
};
const widths = {
  /** The line's thickness at the start of the morph, in twips. */
  startWidth: u16,
  /** The line's thickness at the end of the morph, in twips. */
  endWidth: u16,
};

const morphGradient = struct({
  /** Where the stop lies at the start of the morph, from 0 to 255. */
  startRatio: u8,
  /** The colour at the start of the morph. */
  startColor: Rgba,
  /** Where the stop lies at the end of the morph, from 0 to 255. */
  endRatio: u8,
  /** The colour at the end of the morph. */
  endColor: Rgba,
});

/** One stop of a gradient, at both ends of a morph. */
export interface MorphGradient extends TypeOf<typeof morphGradient> {}
export const MorphGradient: Codec<MorphGradient> = morphGradient;

const gradientFields = {
  ...matrices,
  ...gradientHead,
  /** Up to 15 colours, by rising ratio. */
  stops: array('stopCount', MorphGradient),
};

const morphSolidFill = variant('Solid', colors);
/** One colour at each end of a morph. */
export interface MorphSolidFill extends TypeOf<typeof morphSolidFill> {}

const morphLinearFill = variant('Linear', gradientFields);
/** A linear gradient at each end of a morph. */
export interface MorphLinearFill extends TypeOf<typeof morphLinearFill> {}

const morphRadialFill = variant('Radial', gradientFields);
/** A radial gradient at each end of a morph. */
export interface MorphRadialFill extends TypeOf<typeof morphRadialFill> {}

const morphFocalFill = variant('Focal', {
  ...gradientFields,
  /** Where the focus lies along x at the start of the morph, from -1 to 1. */
  startFocalPoint: fixed8,
  /** Where the focus lies along x at the end of the morph, from -1 to 1. */
  endFocalPoint: fixed8,
});
/** A focal gradient at each end of a morph. */
export interface MorphFocalFill extends TypeOf<typeof morphFocalFill> {}

const morphBitmapFill = variant('Bitmap', { ...bitmapHead, ...matrices });
/** One bitmap, placed at each end of a morph. */
export interface MorphBitmapFill extends TypeOf<typeof morphBitmapFill> {}

/** A fill at both ends of a morph. */
export type MorphFillStyle =
  MorphSolidFill | MorphLinearFill | MorphRadialFill | MorphFocalFill | MorphBitmapFill;
export const MorphFillStyle: Codec<MorphFillStyle> = union(ubN(4), {
  0: union(ubN(4), { 0: morphSolidFill }),
  1: union(ubN(4), { 0: morphLinearFill, 2: morphRadialFill, 3: morphFocalFill }),
  4: morphBitmapFill,
});

const morphLineStyle = struct({ ...widths, ...colors });

/** A line of DefineMorphShape, at both ends. */
export interface MorphLineStyle extends TypeOf<typeof morphLineStyle> {}
export const MorphLineStyle: Codec<MorphLineStyle> = morphLineStyle;

const morphLineStyle2 = struct({
  ...widths,
  ...lineFlags,
  /** What paints the line, in place of `startColor` and `endColor`. */
  fill: when('hasFill', MorphFillStyle),
  /** The colour at the start of the morph. */
  startColor: when(not('hasFill'), Rgba),
  /** The colour at the end of the morph. */
  endColor: when(not('hasFill'), Rgba),
});

/** A line of DefineMorphShape2. It has either a `fill` or two colours. */
export interface MorphLineStyle2 extends TypeOf<typeof morphLineStyle2> {}
export const MorphLineStyle2: Codec<MorphLineStyle2> = morphLineStyle2;
