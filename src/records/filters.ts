import {
  array,
  bit,
  computed,
  count,
  countPrefixed,
  enumeration,
  f32,
  fixed,
  fixed16,
  reserved,
  u16,
  u8,
  ubN,
  union,
  variant,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Rgba } from './color.js';

const blur = { blurX: fixed16, blurY: fixed16 };
const cast = { angle: fixed16, distance: fixed16 };
// The specification calls it signed, but it runs to 255. Documents made by that reading still open.
const strength = fixed(u16, 8, { eitherSign: true });
const effect = { strength, inner: bit, knockout: bit, composite: bit };
const bevel = { ...blur, ...cast, ...effect, onTop: bit, passes: ubN(4) };
const gradient = {
  stopCount: count(u8),
  colors: array('stopCount', Rgba),
  ratios: array('stopCount', u8),
  ...bevel,
};
const cells = computed(
  'columns × rows',
  ['columns', 'rows'],
  (columns: number, rows: number) => columns * rows,
);

const dropShadowFilter = variant('DropShadow', {
  color: Rgba,
  ...blur,
  ...cast,
  ...effect,
  passes: ubN(5),
});
/** A shadow. Sizes are in pixels, the angle in radians. */
export interface DropShadowFilter extends TypeOf<typeof dropShadowFilter> {}

const blurFilter = variant('Blur', { ...blur, passes: ubN(5), reserved: reserved(ubN(3)) });
/** A box blur, repeated `passes` times. */
export interface BlurFilter extends TypeOf<typeof blurFilter> {}

const glowFilter = variant('Glow', { color: Rgba, ...blur, ...effect, passes: ubN(5) });
/** A shadow on every side. */
export interface GlowFilter extends TypeOf<typeof glowFilter> {}

// The specification has the two colours the other way round; the player does not.
const bevelFilter = variant('Bevel', { highlightColor: Rgba, shadowColor: Rgba, ...bevel });
/** A highlight on one side and a shadow on the other. */
export interface BevelFilter extends TypeOf<typeof bevelFilter> {}

const gradientGlowFilter = variant('GradientGlow', gradient);
/** A glow in a gradient. `colors` and `ratios` are equally long. */
export interface GradientGlowFilter extends TypeOf<typeof gradientGlowFilter> {}

const convolutionFilter = variant('Convolution', {
  columns: u8,
  rows: u8,
  divisor: f32,
  bias: f32,
  matrix: array(cells, f32),
  defaultColor: Rgba,
  reserved: reserved(ubN(6)),
  clamp: bit,
  preserveAlpha: bit,
});
/** A kernel of `columns` × `rows` weights, row by row. */
export interface ConvolutionFilter extends TypeOf<typeof convolutionFilter> {}

const colorMatrixFilter = variant('ColorMatrix', { matrix: array(20, f32) });
/** Four rows of five: the weights of red, green, blue and alpha, then an offset. */
export interface ColorMatrixFilter extends TypeOf<typeof colorMatrixFilter> {}

const gradientBevelFilter = variant('GradientBevel', gradient);
/** A bevel in a gradient. `colors` and `ratios` are equally long. */
export interface GradientBevelFilter extends TypeOf<typeof gradientBevelFilter> {}

/** An effect on a placed character. */
export type Filter =
  | DropShadowFilter
  | BlurFilter
  | GlowFilter
  | BevelFilter
  | GradientGlowFilter
  | ConvolutionFilter
  | ColorMatrixFilter
  | GradientBevelFilter;
/** The codec of {@link Filter}. */
export const Filter: Codec<Filter> = union(u8, {
  0: dropShadowFilter,
  1: blurFilter,
  2: glowFilter,
  3: bevelFilter,
  4: gradientGlowFilter,
  5: convolutionFilter,
  6: colorMatrixFilter,
  7: gradientBevelFilter,
});

/** A list of filters, applied in order. */
export const filters: Codec<readonly Filter[]> = countPrefixed(u8, Filter);

const blendMode = enumeration(u8, [
  'normal',
  'normal',
  'layer',
  'multiply',
  'screen',
  'lighten',
  'darken',
  'difference',
  'add',
  'subtract',
  'invert',
  'alpha',
  'erase',
  'overlay',
  'hardLight',
]);

/** How a character mixes with what is behind it. */
export type BlendMode = TypeOf<typeof blendMode>;
/** The codec of {@link BlendMode}. */
export const BlendMode: Codec<BlendMode> = blendMode;
