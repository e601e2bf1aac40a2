import type { Rect } from '../../records/geometry.js';
import type { ShapeTag } from '../extract/library.js';
import { extentOf } from '../extract/svg/edges.js';
import { edgesOf, layersOf } from '../extract/svg/layers.js';
import { TWIPS } from '../import/shape/units.js';
import type { Page } from '../import/svg/page.js';
import type { Placement } from '../import/svg/read.js';
import { fitted, inverse, zoom, type Box } from '../import/svg/transforms.js';

/** How the page of an SVG file is put on the bounds of the shape that it replaces. */
export type ShapeFit = 'contain' | 'stretch' | 'none';

const boxOf = ({ xMin, xMax, yMin, yMax }: Rect): Box => ({
  x: xMin,
  y: yMin,
  width: xMax - xMin,
  height: yMax - yMin,
});

/** Whether a `viewBox` is the one that `extract` gives a shape: around it, and at least a pixel each way. */
const isViewOf = (old: ShapeTag, view: Box): boolean => {
  const own = boxOf(extentOf(edgesOf(layersOf<unknown>(old)), old.bounds));
  const agree = (start: 'x' | 'y', size: 'width' | 'height'): boolean =>
    Math.abs(view[start] + view[size] / 2 - own[start] - own[size] / 2) < 1 &&
    Math.abs(Math.max(view[size], TWIPS) - Math.max(own[size], TWIPS)) < 1;
  return agree('x', 'width') && agree('y', 'height');
};

/** Where a page goes to replace a shape. It is not fitted if `fit` says so, or the old bounds are empty. */
export const placementOn = (
  old: ShapeTag,
  page: Page,
  fit: ShapeFit,
): Placement & { readonly isFitted: boolean } => {
  // The user units of such a file are the shape's own twips.
  if (isViewOf(old, page.view))
    return { matrix: inverse(page.matrix), isExtracted: true, isFitted: true };
  const target = boxOf(old.bounds);
  if (fit === 'none' || target.width <= 0 || target.height <= 0)
    return { matrix: zoom(TWIPS), isFitted: false };
  return {
    matrix: fitted(page.box, target, fit === 'stretch' ? 'none' : undefined),
    isFitted: true,
  };
};
