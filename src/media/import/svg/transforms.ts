import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import type { Contour, Point, Segment } from '../outline.js';
import { product } from '../shape/matrix.js';
import { length, listOf, number, quantity } from './values.js';

/** A rectangle by its corner and its size. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A matrix from its six terms in SVG's order. Unlike those of a movie, it is not rounded. */
const matrixOf = (a: number, b: number, c: number, d: number, e = 0, f = 0): Matrix => ({
  scaleX: a,
  skew0: b,
  skew1: c,
  scaleY: d,
  translateX: e,
  translateY: f,
});

/** Moves. */
export const shift = (x: number, y: number): Matrix => matrixOf(1, 0, 0, 1, x, y);

/** Takes the unit square to a box. */
export const onto = ({ x, y, width, height }: Box): Matrix => matrixOf(width, 0, 0, height, x, y);

/** Scales about the origin. */
export const zoom = (x: number, y: number = x): Matrix => matrixOf(x, 0, 0, y);

/** Applies matrices from first to last. */
export const chain = (...matrices: readonly Matrix[]): Matrix =>
  matrices.reduce(product, IDENTITY_MATRIX);

/** By how much a matrix scales areas; negative if it mirrors. */
export const determinant = ({ scaleX, scaleY, skew0, skew1 }: Matrix): number =>
  scaleX * scaleY - skew0 * skew1;

/** Undoes a matrix whose determinant is not 0. */
export const inverse = (matrix: Matrix): Matrix => {
  const { scaleX, scaleY, skew0, skew1, translateX, translateY } = matrix;
  const undone = matrixOf(scaleY, -skew0, -skew1, scaleX);
  return chain(shift(-translateX, -translateY), undone, zoom(1 / determinant(matrix)));
};

/** Where a matrix takes a point. */
export const movePoint = ([x, y]: Point, matrix: Matrix): Point => [
  x * matrix.scaleX + y * matrix.skew1 + matrix.translateX,
  x * matrix.skew0 + y * matrix.scaleY + matrix.translateY,
];

/** Where a matrix takes some contours. */
export const moveContours = (contours: readonly Contour[], matrix: Matrix): Contour[] => {
  const move = (point: Point): Point => movePoint(point, matrix);
  const moveSegment = ([a, b, c]: Segment): Segment => {
    if (b === undefined) return [move(a)];
    return c === undefined ? [move(a), move(b)] : [move(a), move(b), move(c)];
  };
  return contours.map(({ start, segments, closed }) => ({
    start: move(start),
    segments: segments.map(moveSegment),
    closed,
  }));
};

const DEGREES = new Map(
  Object.entries({ '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }),
);

/** An angle in degrees, or a length in user units. */
const operand = (text: string): number | undefined => {
  const [value, unit] = quantity(text) ?? [0, '?'];
  if (DEGREES.has(unit)) return value * DEGREES.get(unit)!;
  return length(text)?.of === undefined ? length(text)?.value : undefined;
};

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const skew = (x: number, y = 0): Matrix =>
  matrixOf(1, Math.tan(radians(y)), Math.tan(radians(x)), 1);
const turn = (degrees: number, x = 0, y = 0): Matrix => {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return chain(shift(-x, -y), matrixOf(cos, sin, -sin, cos), shift(x, y));
};

/** By name and number of operands. */
const FUNCTIONS: Readonly<Record<string, (...operands: number[]) => Matrix>> = {
  'matrix 6': matrixOf,
  'translate 1': (x) => shift(x, 0),
  'translate 2': shift,
  'translatex 1': (x) => shift(x, 0),
  'translatey 1': (y) => shift(0, y),
  'scale 1': zoom,
  'scale 2': zoom,
  'scalex 1': (x) => zoom(x, 1),
  'scaley 1': (y) => zoom(1, y),
  'rotate 1': turn,
  'rotate 3': turn,
  'skew 1': skew,
  'skew 2': skew,
  'skewx 1': skew,
  'skewy 1': (y) => skew(0, y),
};

/** Reads a list of transforms, as an attribute or as CSS writes it. */
export const transform = (text: string): Matrix | undefined => {
  const calls = text.trim() === 'none' ? [''] : text.split(')');
  if (calls.pop()!.trim() !== '') return undefined;
  let matrix = IDENTITY_MATRIX;
  for (const call of calls) {
    const [, name = '', list = ''] = /^[\s,]*([a-z]+)\s*\((.*)$/is.exec(call) ?? [];
    const operands = listOf(operand)(list) ?? [];
    const step = FUNCTIONS[`${name.toLowerCase()} ${operands.length}`]?.(...operands);
    if (step === undefined) return undefined;
    matrix = product(step, matrix);
  }
  return matrix;
};

/** Reads a `viewBox`. */
export const viewBox = (text: string): Box | undefined => {
  const [x = 0, y = 0, width = -1, height = -1, more] = listOf(number)(text) ?? [];
  return width >= 0 && height >= 0 && more === undefined ? { x, y, width, height } : undefined;
};

/** Takes one box into another, as a value of `preserveAspectRatio` says: by default centred, and whole. */
export const fitted = (from: Box, to: Box, aspect = ''): Matrix => {
  const factors = [to.width / from.width, to.height / from.height] as const;
  const even = aspect.includes('slice') ? Math.max(...factors) : Math.min(...factors);
  const [x, y] = aspect.includes('none') ? factors : [even, even];
  const alignment = (axis: string): number =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
  return chain(
    shift(-from.x, -from.y),
    zoom(x, y),
    shift(
      to.x + (to.width - from.width * x) * alignment('x'),
      to.y + (to.height - from.height * y) * alignment('Y'),
    ),
  );
};
