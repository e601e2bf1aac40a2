import * as E from 'fp-ts/lib/Either.js';
import { product } from '../../media/import/shape/matrix.js';
import { leftOut, showsBitmap } from '../../media/extract/svg/paints.js';
import { determinant, isSmoothed } from '../../media/extract/svg/patterns.js';
import type { BitmapFill } from '../../records/fill-styles.js';
import type { Rect } from '../../records/geometry.js';
import type { Stamp } from '../art/stamps.js';
import { areaOf, isEmpty, mapBox } from '../geometry.js';
import type { Mark } from '../scene/model.js';
import { spendPixels } from '../work.js';
import { sampled } from './bitmap-fill.js';
import { paintOver } from './blends.js';
import { keepWithin, pixelsIn, tintLayer, type Layer } from './layer.js';
import type { Painter } from './painter.js';
import { boxed, inWhite, pathLayer } from './paths.js';

/** For each pixel, as a multiple of filling it with a colour. */
const SAMPLING_COST = 4;

const isUprightRectangle = ({ part, matrix }: Stamp): boolean => {
  const { kind, trails, extent } = part;
  const isSide = (from: number, to: number, least: number, most: number): boolean =>
    from === to && (from === least || from === most);
  return (
    kind === 'fill' &&
    !(matrix.skew0 || matrix.skew1) &&
    trails.length === 1 &&
    trails[0]!.length === 4 &&
    trails[0]!.every(
      ({ from, control, to }) =>
        !control &&
        (isSide(from.x, to.x, extent.xMin, extent.xMax) ||
          isSide(from.y, to.y, extent.yMin, extent.yMax)),
    )
  );
};

/** The pixels whose middles are in an upright rectangle, so that bitmaps side by side leave no seam. */
const snapped = (stamp: Stamp): Rect | undefined => {
  const { xMin, xMax, yMin, yMax } = mapBox(stamp.matrix, stamp.part.extent);
  if (xMax - xMin < 1 || yMax - yMin < 1 || !isUprightRectangle(stamp)) return undefined;
  return {
    xMin: Math.round(xMin),
    xMax: Math.round(xMax),
    yMin: Math.round(yMin),
    yMax: Math.round(yMax),
  };
};

/** Paints one path of a mark with a bitmap. */
export const paintBitmap = (
  stamp: Stamp,
  fill: BitmapFill,
  mark: Mark,
  target: Layer,
  painter: Painter,
): void => {
  const { version, work } = painter;
  const matrix = product(fill.matrix, stamp.matrix);
  const rectangle = snapped(stamp);
  const box = pixelsIn(rectangle ?? boxed(stamp, mark.box).box, target);
  if (!showsBitmap(fill) || determinant(matrix) === 0 || isEmpty(box)) return;
  const bitmap = painter.bitmapOf(fill.bitmapId);
  if (E.isLeft(bitmap)) return void work.warnings.add(leftOut(fill.bitmapId, bitmap.left));
  spendPixels(work, areaOf(box) * SAMPLING_COST);
  const layer = sampled(
    bitmap.right,
    matrix,
    { ...fill, smoothed: isSmoothed(fill, version) },
    box,
  );
  tintLayer(layer, mark.tint);
  const outline = { ...stamp, part: inWhite(stamp.part), box };
  if (!rectangle) keepWithin(layer, pathLayer([outline], box, painter));
  paintOver(layer, target);
};
