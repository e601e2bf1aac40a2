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

const blur = {
  /** The width of the blur, in pixels. */
  blurX: fixed16,
  /** The height of the blur, in pixels. */
  blurY: fixed16,
};
const cast = {
  /** The direction of the offset, in radians clockwise from the x axis. */
  angle: fixed16,
  /** The length of the offset, in pixels. */
  distance: fixed16,
};
// The specification calls it signed, but Flash allows up to 255. Negative numbers are still taken,
// since the first release wrote them to JSON.
const strength = fixed(u16, 8, { eitherSign: true });
const effect = {
  /** What the effect's opacity is multiplied by, from 0 to 255 in steps of 1/256. 1 is usual. */
  strength,
  /** The effect is painted inside the object's outline, instead of outside it. */
  inner: bit,
  /** The object's area is cut out, which leaves only the effect. */
  knockout: bit,
  /** The object itself is painted too. It is normally true. */
  composite: bit,
};
const bevel = {
  ...blur,
  ...cast,
  ...effect,
  /** The effect is painted both inside and outside the outline, over the object. */
  onTop: bit,
  /** How many times the blur is applied: 1 is low quality, 3 is high. */
  passes: ubN(4),
};
const gradient = {
  stopCount: count(u8),
  /** The colour of each stop of the gradient. */
  colors: array('stopCount', Rgba),
  /** Where each of `colors` lies, from 0 to 255. The two lists are equally long. */
  ratios: array('stopCount', u8),
  ...bevel,
};
const cells = computed(
  'columns × rows',
  ['columns', 'rows'],
  (columns: number, rows: number) => columns * rows,
);

const dropShadowFilter = variant('DropShadow', {
  /** The colour and opacity of the shadow. */
  color: Rgba,
  ...blur,
  ...cast,
  ...effect,
  /** How many times the blur is applied: 1 is low quality, 3 is high. */
  passes: ubN(5),
});
/** A blurred copy of the object's silhouette, offset from it. */
export interface DropShadowFilter extends TypeOf<typeof dropShadowFilter> {}

const blurFilter = variant('Blur', {
  ...blur,
  /** How many times the blur is applied: 1 is low quality, 3 is high. */
  passes: ubN(5),
  reserved: reserved(ubN(3)),
});
/** A box blur, repeated `passes` times. */
export interface BlurFilter extends TypeOf<typeof blurFilter> {}

const glowFilter = variant('Glow', {
  /** The colour and opacity of the glow. */
  color: Rgba,
  ...blur,
  ...effect,
  /** How many times the blur is applied: 1 is low quality, 3 is high. */
  passes: ubN(5),
});
/** A shadow on every side. */
export interface GlowFilter extends TypeOf<typeof glowFilter> {}

// The specification has the two colours the other way round; the player does not.
const bevelFilter = variant('Bevel', {
  /** The colour of the side that faces the light. */
  highlightColor: Rgba,
  /** The colour of the side away from the light. */
  shadowColor: Rgba,
  ...bevel,
});
/** A highlight on one side and a shadow on the other. */
export interface BevelFilter extends TypeOf<typeof bevelFilter> {}

const gradientGlowFilter = variant('GradientGlow', gradient);
/** A glow whose colour follows a gradient. */
export interface GradientGlowFilter extends TypeOf<typeof gradientGlowFilter> {}

const convolutionFilter = variant('Convolution', {
  /** The width of the kernel, in pixels. */
  columns: u8,
  /** The height of the kernel, in pixels. */
  rows: u8,
  /** What the weighted sum is divided by. */
  divisor: f32,
  /** What is then added to each channel, on its scale of 0 to 255. */
  bias: f32,
  /** The kernel: `columns` × `rows` weights, row by row. */
  matrix: array(cells, f32),
  /** The colour of pixels outside the image, unless `clamp` is set. */
  defaultColor: Rgba,
  reserved: reserved(ubN(6)),
  /** Pixels outside the image repeat the nearest edge. */
  clamp: bit,
  /** Only the colours are filtered, and alpha stays as it is. */
  preserveAlpha: bit,
});
/** Makes each pixel a weighted sum of those around it, to sharpen or emboss for instance. */
export interface ConvolutionFilter extends TypeOf<typeof convolutionFilter> {}

const colorMatrixFilter = variant('ColorMatrix', {
  /**
   * Four rows of five numbers, which give the new red, green, blue and alpha. Each row has the
   * weights of the four old channels, then an offset on the scale of 0 to 255.
   */
  matrix: array(20, f32),
});
/** Mixes the channels of each pixel, to change hue or saturation for instance. */
export interface ColorMatrixFilter extends TypeOf<typeof colorMatrixFilter> {}

const gradientBevelFilter = variant('GradientBevel', gradient);
/** A bevel whose colour follows a gradient. */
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
export const BlendMode: Codec<BlendMode> = blendMode;
