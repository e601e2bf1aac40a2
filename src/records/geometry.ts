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
  xMin: sbN('bits'),
  xMax: sbN('bits'),
  yMin: sbN('bits'),
  yMax: sbN('bits'),
  padding: pad,
});

/** A rectangle in twips, 20 to a pixel. */
export interface Rect extends TypeOf<typeof rect> {}
/** The codec of {@link Rect}. */
export const Rect: Codec<Rect> = rect;

const matrix = struct({
  hasScale: flag,
  scaleBits: when('hasScale', width(ubN(5))),
  scaleX: when('hasScale', fbN('scaleBits'), 1),
  scaleY: when('hasScale', fbN('scaleBits'), 1),
  hasSkew: flag,
  skewBits: when('hasSkew', width(ubN(5))),
  skew0: when('hasSkew', fbN('skewBits'), 0),
  skew1: when('hasSkew', fbN('skewBits'), 0),
  translateBits: width(ubN(5)),
  translateX: sbN('translateBits'),
  translateY: sbN('translateBits'),
  padding: pad,
});

/** Takes (x, y) to (x·scaleX + y·skew1 + translateX, x·skew0 + y·scaleY + translateY), in twips. */
export interface Matrix extends TypeOf<typeof matrix> {}
/** The codec of {@link Matrix}. */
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
