import {
  fbN,
  flag,
  pad,
  sbN,
  struct,
  ubN,
  when,
  width,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';

const rect = struct({
  bits: width(ubN(5)),
  /** The left edge, in twips. */
  xMin: sbN('bits'),
  /** The right edge, in twips. */
  xMax: sbN('bits'),
  /** The top edge, in twips. The y axis points down. */
  yMin: sbN('bits'),
  /** The bottom edge, in twips. */
  yMax: sbN('bits'),
  padding: pad,
});

/** A rectangle in twips, 20 to a pixel. */
export interface Rect extends TypeOf<typeof rect> {}
export const Rect: Codec<Rect> = rect;

const matrix = struct({
  hasScale: flag,
  scaleBits: when('hasScale', width(ubN(5))),
  /** How much of x goes into the new x: 1 keeps the width. In steps of 1/65536. */
  scaleX: when('hasScale', fbN('scaleBits'), 1),
  /** How much of y goes into the new y: 1 keeps the height. In steps of 1/65536. */
  scaleY: when('hasScale', fbN('scaleBits'), 1),
  hasSkew: flag,
  skewBits: when('hasSkew', width(ubN(5))),
  /** How much of x goes into the new y: the sine of a clockwise rotation. In steps of 1/65536. */
  skew0: when('hasSkew', fbN('skewBits'), 0),
  /** How much of y goes into the new x: minus the sine of that rotation. In steps of 1/65536. */
  skew1: when('hasSkew', fbN('skewBits'), 0),
  translateBits: width(ubN(5)),
  /** The move to the right, in twips. */
  translateX: sbN('translateBits'),
  /** The move down, in twips. */
  translateY: sbN('translateBits'),
  padding: pad,
});

/** Takes (x, y) to (x·scaleX + y·skew1 + translateX, x·skew0 + y·scaleY + translateY), in twips. */
export interface Matrix extends TypeOf<typeof matrix> {}
export const Matrix: Codec<Matrix> = matrix;

/** The matrix that changes nothing. */
export const IDENTITY_MATRIX: Matrix = Object.freeze({
  scaleX: 1,
  scaleY: 1,
  skew0: 0,
  skew1: 0,
  translateX: 0,
  translateY: 0,
});
