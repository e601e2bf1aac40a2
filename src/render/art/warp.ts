import { product } from '../../media/import/shape/matrix.js';
import type { Point } from '../../media/extract/svg/edges.js';
import { fillPart, strokePart, type Part } from '../../media/extract/svg/parts.js';
import type { FillStyle } from '../../records/fill-styles.js';
import type { Matrix } from '../../records/geometry.js';

/** Two decimals are far finer than a pixel, and keep path data short. */
const shortened = (value: number): number => Math.round(value * 100) / 100;

const moved = (fill: FillStyle, matrix: Matrix): FillStyle =>
  fill.type === 'Solid' ? fill : { ...fill, matrix: product(fill.matrix, matrix) };

/** A part with each point in a new place, and its gradient or bitmap under a matrix. */
export const warped = (part: Part, place: (point: Point) => Point, fillMatrix: Matrix): Part => {
  const at = (point: Point): Point => {
    const { x, y } = place(point);
    return { x: shortened(x), y: shortened(y) };
  };
  const trails = part.trails.map((trail) =>
    trail.map(({ from, control, to }) => ({
      from: at(from),
      control: control && at(control),
      to: at(to),
    })),
  );
  if (part.kind === 'fill') return fillPart(moved(part.style, fillMatrix), trails, part.rule);
  const { style } = part;
  return strokePart({ ...style, fill: style.fill && moved(style.fill, fillMatrix) }, trails);
};
