import {
  array,
  constant,
  count,
  enumeration,
  fixed8,
  invertedBit,
  struct,
  u8,
  ubN,
  union,
  variant,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { Color } from './color.js';
import { usedId } from './context.js';
import { Matrix } from './geometry.js';

/** The most stops that one gradient fill holds. */
export const MAX_GRADIENTS = 15;

const gradient = struct({ ratio: u8, color: Color });

/** One stop of a gradient: a colour at a ratio from 0 to 255. */
export interface Gradient extends TypeOf<typeof gradient> {}
/** The codec of {@link Gradient}. */
export const Gradient: Codec<Gradient> = gradient;

/** The byte in front of a gradient's stops. */
export const gradientHead = {
  spread: enumeration(ubN(2), ['pad', 'reflect', 'repeat']),
  interpolation: enumeration(ubN(2), ['rgb', 'linearRgb']),
  stopCount: count(ubN(4)),
};

/** The low half of a bitmap fill's type byte, and the bitmap. */
export const bitmapHead = {
  kind: constant(ubN(2), 0),
  smoothed: invertedBit,
  tiled: invertedBit,
  bitmapId: usedId,
};

const gradientFields = { matrix: Matrix, ...gradientHead, stops: array('stopCount', Gradient) };

const solidFill = variant('Solid', { color: Color });
/** One colour. */
export interface SolidFill extends TypeOf<typeof solidFill> {}

const linearFill = variant('Linear', gradientFields);
/** A gradient along x. The matrix places a square from -16384 to 16384 twips. */
export interface LinearFill extends TypeOf<typeof linearFill> {}

const radialFill = variant('Radial', gradientFields);
/** A gradient from the centre of the square outwards. */
export interface RadialFill extends TypeOf<typeof radialFill> {}

const focalFill = variant('Focal', { ...gradientFields, focalPoint: fixed8 });
/** A radial gradient whose focus lies along x, from -1 to 1. */
export interface FocalFill extends TypeOf<typeof focalFill> {}

const bitmapFill = variant('Bitmap', { ...bitmapHead, matrix: Matrix });
/** A bitmap. The matrix takes its pixels to twips; an id of 65535 stands for none. */
export interface BitmapFill extends TypeOf<typeof bitmapFill> {}

/** How an area or a line is painted. */
export type FillStyle = SolidFill | LinearFill | RadialFill | FocalFill | BitmapFill;
/** The codec of {@link FillStyle}. */
export const FillStyle: Codec<FillStyle> = union(ubN(4), {
  0: union(ubN(4), { 0: solidFill }),
  1: union(ubN(4), { 0: linearFill, 2: radialFill, 3: focalFill }),
  4: bitmapFill,
});
