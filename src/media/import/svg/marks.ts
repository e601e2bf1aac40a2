import { memoize } from '../../../combinators/internal.js';
import type { Color } from '../../../records/color.js';
import type { Matrix, Rect } from '../../../records/geometry.js';
import type { Contour } from '../outline.js';
import { overlap } from '../shape/define.js';
import { combine, leavesNothing, locator, roughBounds, type Area } from './areas.js';
import { cornersOf } from './flatten.js';
import type { GradientInk } from './gradients.js';
import type { ImageInk } from './images.js';
import type { Meter } from './limits.js';
import { outlineOf, type Pen } from './strokes.js';
import { inverse, movePoint, type Box } from './transforms.js';

/** What a mark is painted with. */
export type Ink = { readonly type: 'Solid'; readonly color: Color } | GradientInk | ImageInk;

/** One fill or one stroke, in twips. A drawing is a list of them, from the bottom up. */
export interface Mark {
  /** Without a pen, they are an `Area`. */
  readonly contours: readonly Contour[];
  readonly pen?: Pen;
  readonly ink: Ink;
  /** From 0 to 1, on top of the ink's own. */
  readonly opacity: number;
}

/** The area that a mark covers. */
export const areaOf = ({ contours, pen }: Pick<Mark, 'contours' | 'pen'>, spend: Meter): Area =>
  pen ? outlineOf(contours, pen, spend) : contours;

/** A rectangle that surely holds a mark. */
export const reachOf: (mark: Mark) => Rect = memoize(({ contours, pen }: Mark) => {
  const corners = Math.max(
    pen?.join === 'miter' ? pen.miterLimit : 1,
    pen?.cap === 'square' ? Math.SQRT2 : 1,
  );
  return roughBounds(contours, pen ? (pen.width / 2) * corners : 0);
});

/** A mark's ink on another area, or nothing if that is empty. */
export const reshaped = ({ ink, opacity }: Mark, area: Area): Mark[] =>
  area.length > 0 ? [{ contours: area, ink, opacity }] : [];

/** What shows of some marks inside an area. Those that lie within it are given back themselves. */
export const clipped = (marks: readonly Mark[], clip: Area, spend: Meter): Mark[] => {
  const locate = locator(clip, spend);
  return marks.flatMap((mark) => {
    const place = locate(reachOf(mark));
    if (place) return place === 'inside' ? [mark] : [];
    const area = areaOf(mark, spend);
    if (leavesNothing('difference', area, clip, spend)) return [mark];
    return reshaped(mark, combine('intersection', area, clip, spend));
  });
};

/** The colours of an ink; none for an image. */
export const colorsOf = (ink: Ink): readonly Color[] => {
  if (ink.type === 'Solid') return [ink.color];
  return ink.type === 'Image' ? [] : ink.stops.map(({ color }) => color);
};

const isOpaque = ({ ink, opacity }: Mark): boolean =>
  opacity === 1 &&
  (ink.type === 'Image' ? ink.image.isOpaque : colorsOf(ink).every(({ alpha }) => alpha === 255));

/**
 * Marks with an opacity as a whole. A shape can only fade each by itself, so what an opaque one
 * covers is cut away first. `onShowingThrough` hears when that is not enough.
 */
export const faded = (
  marks: readonly Mark[],
  opacity: number,
  spend: Meter,
  onShowingThrough: () => void,
): Mark[] => {
  if (opacity === 1) return [...marks];
  if (opacity === 0) return marks.map((mark) => ({ ...mark, opacity }));
  const areas = memoize((mark: Mark) => areaOf(mark, spend));
  return marks.flatMap((mark, index) => {
    spend((marks.length - index) / 20);
    let left: Area | undefined;
    for (const above of marks.slice(index + 1)) {
      if (!overlap(reachOf(mark), reachOf(above))) continue;
      const area = left ?? areas(mark);
      if (leavesNothing('intersection', area, areas(above), spend)) continue;
      if (isOpaque(above)) left = combine('difference', area, areas(above), spend);
      else onShowingThrough();
    }
    const dimmed = { ...mark, opacity: mark.opacity * opacity };
    return left ? reshaped(dimmed, left) : [dimmed];
  });
};

/** The box around some contours, in the units that `matrix` takes to twips. */
export const boxAround = (contours: readonly Contour[], matrix: Matrix, spend: Meter): Box => {
  const undo = inverse(matrix);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const corner of contours.flatMap((contour) => cornersOf(contour, spend))) {
    const [x, y] = movePoint(corner, undo);
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  if (contours.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
};
