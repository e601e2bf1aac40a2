// The corners of a scale-9 grid keep their size while the sprite is scaled. As in the player, the
// points of each shape are moved, and each gradient or bitmap is stretched along with its own area.
import { product } from '../../media/import/shape/matrix.js';
import type { Point } from '../../media/extract/svg/edges.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import { mapBox, mapPoint, scaling } from '../geometry.js';
import { artworkOf, type Artwork } from './artwork.js';
import { warped } from './warp.js';

/** Where a sprite's grid puts a point, before the sprite's own matrix applies. */
export type GridMap = (point: Point) => Point;

const alongAxis = (
  [start, end]: readonly [number, number],
  [middleStart, middleEnd]: readonly [number, number],
  scale: number,
): ((value: number) => number) | undefined => {
  const [from, to] = [Math.max(middleStart, start), Math.min(middleEnd, end)];
  if (!(from < to) || scale === 0) return undefined;
  // Corners that do not fit shrink until they meet.
  const factor = Math.min(1 / Math.abs(scale), (end - start) / (from - start + end - to));
  const [newFrom, newTo] = [start + (from - start) * factor, end - (end - to) * factor];
  return (value) => {
    if (value <= from) return start + (value - start) * factor;
    if (value >= to) return end - (end - value) * factor;
    return newFrom + ((value - from) / (to - from)) * (newTo - newFrom);
  };
};

/** Nothing if the grid has no effect: the sprite is turned, or not scaled, or the grid misses it. */
export const gridMap = (middle: Rect, bounds: Rect, own: Matrix): GridMap | undefined => {
  if (own.skew0 || own.skew1 || (own.scaleX === 1 && own.scaleY === 1)) return undefined;
  const across = alongAxis([bounds.xMin, bounds.xMax], [middle.xMin, middle.xMax], own.scaleX);
  const down = alongAxis([bounds.yMin, bounds.yMax], [middle.yMin, middle.yMax], own.scaleY);
  return across && down && (({ x, y }) => ({ x: across(x), y: down(y) }));
};

const stretching = ({ xMin, xMax, yMin, yMax }: Rect, map: GridMap): Matrix => {
  const [first, last] = [map({ x: xMin, y: yMin }), map({ x: xMax, y: yMax })];
  const scaleX = (last.x - first.x) / (xMax - xMin) || 1;
  const scaleY = (last.y - first.y) / (yMax - yMin) || 1;
  return scaling(scaleX, scaleY, first.x - xMin * scaleX, first.y - yMin * scaleY);
};

/** A shape that stands in a sprite under a matrix, in the units of the sprite and bent by its grid. */
export const underGrid = ({ parts }: Artwork, matrix: Matrix, map: GridMap): Artwork =>
  artworkOf(
    parts.map((part) =>
      warped(
        part,
        (point) => map(mapPoint(matrix, point)),
        product(matrix, stretching(mapBox(matrix, part.extent), map)),
      ),
    ),
  );
