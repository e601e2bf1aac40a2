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

const colors = { startColor: Rgba, endColor: Rgba };
const matrices = { startMatrix: Matrix, endMatrix: Matrix };
const widths = { startWidth: u16, endWidth: u16 };

const morphGradient = struct({ startRatio: u8, startColor: Rgba, endRatio: u8, endColor: Rgba });

/** One stop of a gradient, at both ends of a morph. */
export interface MorphGradient extends TypeOf<typeof morphGradient> {}
/** The codec of {@link MorphGradient}. */
export const MorphGradient: Codec<MorphGradient> = morphGradient;

const gradientFields = { ...matrices, ...gradientHead, stops: array('stopCount', MorphGradient) };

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
  startFocalPoint: fixed8,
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
/** The codec of {@link MorphFillStyle}. */
export const MorphFillStyle: Codec<MorphFillStyle> = union(ubN(4), {
  0: union(ubN(4), { 0: morphSolidFill }),
  1: union(ubN(4), { 0: morphLinearFill, 2: morphRadialFill, 3: morphFocalFill }),
  4: morphBitmapFill,
});

const morphLineStyle = struct({ ...widths, ...colors });

/** A line of DefineMorphShape, at both ends. */
export interface MorphLineStyle extends TypeOf<typeof morphLineStyle> {}
/** The codec of {@link MorphLineStyle}. */
export const MorphLineStyle: Codec<MorphLineStyle> = morphLineStyle;

const morphLineStyle2 = struct({
  ...widths,
  ...lineFlags,
  fill: when('hasFill', MorphFillStyle),
  startColor: when(not('hasFill'), Rgba),
  endColor: when(not('hasFill'), Rgba),
});

/** A line of DefineMorphShape2. It has either a `fill` or two colours. */
export interface MorphLineStyle2 extends TypeOf<typeof morphLineStyle2> {}
/** The codec of {@link MorphLineStyle2}. */
export const MorphLineStyle2: Codec<MorphLineStyle2> = morphLineStyle2;
