import { round } from '../outline.js';
import { inRange } from '../refusal.js';
import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import { TWIPS } from './units.js';

// What 31 bits hold.
const MOST_FACTOR = 2 ** 14 - 1;
const MOST_SHIFT = 2 ** 30 - 1;

const fixedPoint = (value: number): number => round(value * 0x10000) / 0x10000;

/** The nearest matrix that a file can hold. The terms left out are those of the identity. */
const rounded = (terms: Partial<Matrix>): Matrix => {
  const matrix = { ...IDENTITY_MATRIX, ...terms };
  return {
    scaleX: fixedPoint(matrix.scaleX),
    scaleY: fixedPoint(matrix.scaleY),
    skew0: fixedPoint(matrix.skew0),
    skew1: fixedPoint(matrix.skew1),
    translateX: round(matrix.translateX),
    translateY: round(matrix.translateY),
  };
};

/** Rounds a matrix, and refuses one whose terms are too large for the format, or not numbers. */
export const storedMatrix = (terms: Partial<Matrix>): Matrix => {
  const matrix = rounded(terms);
  for (const term of ['scaleX', 'scaleY', 'skew0', 'skew1'] as const) {
    inRange(`a matrix's ${term}`, matrix[term], -MOST_FACTOR, MOST_FACTOR);
  }
  for (const term of ['translateX', 'translateY'] as const) {
    inRange(`a matrix's ${term}`, matrix[term], -MOST_SHIFT, MOST_SHIFT);
  }
  return matrix;
};

/** `first`, then `second`, without rounding. */
export const product = (first: Matrix, second: Matrix): Matrix => {
  const x = (a: number, b: number): number => a * second.scaleX + b * second.skew1;
  const y = (a: number, b: number): number => a * second.skew0 + b * second.scaleY;
  return {
    scaleX: x(first.scaleX, first.skew0),
    scaleY: y(first.skew1, first.scaleY),
    skew0: y(first.scaleX, first.skew0),
    skew1: x(first.skew1, first.scaleY),
    translateX: x(first.translateX, first.translateY) + second.translateX,
    translateY: y(first.translateX, first.translateY) + second.translateY,
  };
};

/** Moves right by `x` and down by `y`, in pixels. */
export const translate = (x: number, y: number): Matrix =>
  rounded({ translateX: x * TWIPS, translateY: y * TWIPS });

/** Scales about the origin, evenly unless given two factors. */
export const scale = (x: number, y: number = x): Matrix => rounded({ scaleX: x, scaleY: y });

/** Turns clockwise by some degrees, about the origin or a point given in pixels. */
export const rotate = (degrees: number, x = 0, y = 0): Matrix => {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return rounded({
    scaleX: cos,
    scaleY: cos,
    skew0: sin,
    skew1: -sin,
    translateX: (x - x * cos + y * sin) * TWIPS,
    translateY: (y - x * sin - y * cos) * TWIPS,
  });
};

/** Applies matrices from first to last: `compose(scale(2), translate(5, 0))` scales, then moves. */
export const compose = (...matrices: readonly Matrix[]): Matrix =>
  rounded(matrices.reduce(product, IDENTITY_MATRIX));
