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

const gradient = struct({
  /** Where the stop lies, from 0 at the gradient's start to 255 at its end. */
  ratio: u8,
  /** The colour at that place. */
  color: Color,
});

/** One stop of a gradient: a colour at a ratio from 0 to 255. */
export interface Gradient extends TypeOf<typeof gradient> {}
export const Gradient: Codec<Gradient> = gradient;

/** The byte in front of a gradient's stops. */
export const gradientHead = {
  /**
   * What is painted past the gradient's ends: the end colours, its mirror image, or itself again.
   */
  spread: enumeration(ubN(2), ['pad', 'reflect', 'repeat']),
  /** Whether colours are mixed as they are stored (`rgb`) or in linear light. */
  interpolation: enumeration(ubN(2), ['rgb', 'linearRgb']),
  stopCount: count(ubN(4)),
};

/** The low half of a bitmap fill's type byte, and the bitmap. */
export const bitmapHead = {
  kind: constant(ubN(2), 0),
  /** Pixels are blended when the bitmap is scaled, instead of showing as blocks. */
  smoothed: invertedBit,
  /** The bitmap repeats. Otherwise its edge pixels fill what lies outside it. */
  tiled: invertedBit,
  /** The id of the bitmap, or 65535 for none. */
  bitmapId: usedId,
};

const gradientFields = {
  /** Maps the gradient's square, from -16384 to 16384 twips each way, into the shape. */
  matrix: Matrix,
  ...gradientHead,
  /** Up to 15 colours, by rising `ratio`. */
  stops: array('stopCount', Gradient),
};

const solidFill = variant('Solid', {
  /** The colour to paint with. */
  color: Color,
});
/** A fill of one colour. */
export interface SolidFill extends TypeOf<typeof solidFill> {}

const linearFill = variant('Linear', gradientFields);
/** A gradient that runs from left to right across its square. */
export interface LinearFill extends TypeOf<typeof linearFill> {}

const radialFill = variant('Radial', gradientFields);
/** A gradient that runs from the centre of its square outwards. */
export interface RadialFill extends TypeOf<typeof radialFill> {}

const focalFill = variant('Focal', {
  ...gradientFields,
  /**
   * Where the focus lies along x: -1 is the circle's left edge, 0 its centre, 1 its right edge.
   */
  focalPoint: fixed8,
});
/** A radial gradient that starts off its centre. It needs SWF 8. */
export interface FocalFill extends TypeOf<typeof focalFill> {}

const bitmapFill = variant('Bitmap', {
  ...bitmapHead,
  /** Maps the bitmap's pixels to the shape's twips. A scale of 20 shows it at its own size. */
  matrix: Matrix,
});
/** A bitmap, once or as tiles. */
export interface BitmapFill extends TypeOf<typeof bitmapFill> {}

/** How an area or a line is painted. */
export type FillStyle = SolidFill | LinearFill | RadialFill | FocalFill | BitmapFill;
export const FillStyle: Codec<FillStyle> = union(ubN(4), {
  0: union(ubN(4), { 0: solidFill }),
  1: union(ubN(4), { 0: linearFill, 2: radialFill, 3: focalFill }),
  4: bitmapFill,
});
