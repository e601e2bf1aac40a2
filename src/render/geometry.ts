import type { Point } from '../media/extract/svg/edges.js';
import { determinant } from '../media/extract/svg/patterns.js';
import { IDENTITY_MATRIX, type Matrix, type Rect } from '../records/geometry.js';

/** The box that holds nothing. Uniting with it changes no other. */
export const NOWHERE: Rect = { xMin: Infinity, xMax: -Infinity, yMin: Infinity, yMax: -Infinity };

/** Whether a box has no area. */
export const isEmpty = ({ xMin, xMax, yMin, yMax }: Rect): boolean => !(xMin < xMax && yMin < yMax);

/** The area of a box. */
export const areaOf = (box: Rect): number =>
  isEmpty(box) ? 0 : (box.xMax - box.xMin) * (box.yMax - box.yMin);

/** The least box that holds two. */
export const union = (a: Rect, b: Rect): Rect => ({
  xMin: Math.min(a.xMin, b.xMin),
  xMax: Math.max(a.xMax, b.xMax),
  yMin: Math.min(a.yMin, b.yMin),
  yMax: Math.max(a.yMax, b.yMax),
});

/** The least box that holds the boxes of some things. */
export const boxAround = (things: readonly { readonly box: Rect }[]): Rect =>
  things.reduce((all, { box }) => union(all, box), NOWHERE);

/** What two boxes have in common. */
export const intersection = (a: Rect, b: Rect): Rect => {
  const common = {
    xMin: Math.max(a.xMin, b.xMin),
    xMax: Math.min(a.xMax, b.xMax),
    yMin: Math.max(a.yMin, b.yMin),
    yMax: Math.min(a.yMax, b.yMax),
  };
  return isEmpty(common) ? NOWHERE : common;
};

/** Less than this is the rounding of a product, and gains a picture no row of pixels. */
const SLACK = 1e-3;

/** The whole units that a box touches. */
export const roundedOut = ({ xMin, xMax, yMin, yMax }: Rect): Rect => ({
  xMin: Math.floor(xMin + SLACK),
  xMax: Math.ceil(xMax - SLACK),
  yMin: Math.floor(yMin + SLACK),
  yMax: Math.ceil(yMax - SLACK),
});

/** The box of a single point. */
export const boxAt = ({ x, y }: Point): Rect => ({ xMin: x, xMax: x, yMin: y, yMax: y });

/** Scales about the origin, then moves. Nothing is rounded. */
export const scaling = (
  scaleX: number,
  scaleY = scaleX,
  translateX = 0,
  translateY = 0,
): Matrix => ({ ...IDENTITY_MATRIX, scaleX, scaleY, translateX, translateY });

/** Where a matrix takes a point. */
export const mapPoint = (matrix: Matrix, { x, y }: Point): Point => ({
  x: x * matrix.scaleX + y * matrix.skew1 + matrix.translateX,
  y: x * matrix.skew0 + y * matrix.scaleY + matrix.translateY,
});

/** The box around what a matrix makes of a box. */
export const mapBox = (matrix: Matrix, { xMin, xMax, yMin, yMax }: Rect): Rect => {
  if (!(xMin <= xMax && yMin <= yMax)) return NOWHERE;
  const { x, y } = mapPoint(matrix, { x: (xMin + xMax) / 2, y: (yMin + yMax) / 2 });
  const [across, down] = [(xMax - xMin) / 2, (yMax - yMin) / 2];
  const halfWidth = Math.abs(matrix.scaleX) * across + Math.abs(matrix.skew1) * down;
  const halfHeight = Math.abs(matrix.skew0) * across + Math.abs(matrix.scaleY) * down;
  return { xMin: x - halfWidth, xMax: x + halfWidth, yMin: y - halfHeight, yMax: y + halfHeight };
};

/** The matrix that undoes one whose determinant is not 0. */
export const inverse = (matrix: Matrix): Matrix => {
  const size = determinant(matrix);
  const linear = {
    ...scaling(matrix.scaleY / size, matrix.scaleX / size),
    skew0: -matrix.skew0 / size,
    skew1: -matrix.skew1 / size,
  };
  const { x, y } = mapPoint(linear, { x: matrix.translateX, y: matrix.translateY });
  return { ...linear, translateX: -x, translateY: -y };
};

/** Whether one box lies wholly in another. */
export const isWithin = (inner: Rect, outer: Rect): boolean =>
  inner.xMin >= outer.xMin &&
  inner.xMax <= outer.xMax &&
  inner.yMin >= outer.yMin &&
  inner.yMax <= outer.yMax;

/** Whether two boxes share any area. */
export const overlaps = (a: Rect, b: Rect): boolean => intersection(a, b) !== NOWHERE;
