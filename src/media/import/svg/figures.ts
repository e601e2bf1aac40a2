import type { Color } from '../../../records/color.js';
import type { Contour } from '../outline.js';
import type { Paint } from '../shape/paint.js';
import { path, type PathBuilder } from '../shape/path.js';
import type { Figure } from '../shape/shape.js';
import { TWIPS } from '../shape/units.js';
import type { Mark } from './marks.js';
import { chain, zoom } from './transforms.js';

const pathOf = (contours: readonly Contour[]): PathBuilder =>
  contours.reduce(
    (before, { start, segments }) =>
      segments.reduce(
        (drawn, [a, b, c]) => {
          if (b === undefined) return drawn.lineTo(...a);
          return c === undefined ? drawn.quadraticTo(...a, ...b) : drawn.cubicTo(...a, ...b, ...c);
        },
        before.moveTo(...start),
      ),
    path('twips'),
  );

const paintOf = ({ ink, opacity }: Mark): Paint => {
  const faded = (color: Color): Color => ({ ...color, alpha: Math.round(color.alpha * opacity) });
  if (ink.type === 'Solid') return faded(ink.color);
  if (ink.type !== 'Image') {
    return { ...ink, stops: ink.stops.map(({ offset, color }) => [offset, faded(color)] as const) };
  }
  const { image, matrix, tiled, smoothed } = ink;
  const bitmap = image.bitmap(opacity);
  return { type: 'Pattern', bitmap, matrix: chain(zoom(1 / TWIPS), matrix), tiled, smoothed };
};

/** The figures that draw some marks. A fill and the stroke along it share their edges. */
export const figuresOf = (marks: readonly Mark[]): Figure[] => {
  const figures: Figure[] = [];
  marks.forEach((mark, index) => {
    const { contours, pen } = mark;
    const below = marks[index - 1];
    const isSameOutline =
      below?.pen === undefined &&
      below?.contours.length === contours.length &&
      below.contours.every((contour, at) => contour === contours[at]);
    const figure = pen && isSameOutline ? figures.pop()! : { path: pathOf(contours) };
    const paint = paintOf(mark);
    figures.push(pen ? { ...figure, stroke: { ...pen, paint } } : { ...figure, fill: paint });
  });
  return figures;
};
