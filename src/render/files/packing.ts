import type { RgbaPixels } from '../../media/import/image/pixels.js';
import type { PixelRectangle } from '../../tags/annotations.js';
import { bytesOf } from './pixels.js';

/** The least rectangle around the pixels that are not clear; one pixel if all are. */
export const paintedPart = ({ width, height, data }: RgbaPixels): PixelRectangle => {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return right === 0
    ? { x: 0, y: 0, width: 1, height: 1 }
    : { x: left, y: top, width: right - left, height: bottom - top };
};

/** Copies a rectangle of one picture to a place in another. */
export const copyPixels = (
  source: RgbaPixels,
  { x, y, width, height }: PixelRectangle,
  target: RgbaPixels<Uint8Array>,
  place: Pick<PixelRectangle, 'x' | 'y'>,
): void => {
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * source.width + x) * 4;
    target.data.set(
      bytesOf(source).subarray(from, from + width * 4),
      ((place.y + row) * target.width + place.x) * 4,
    );
  }
};

type Size = Pick<PixelRectangle, 'width' | 'height'>;

/** Keeps a smoothed frame from picking up its neighbour's colours. */
const GAP = 2;

/** Lays pictures out in rows, the tallest first, on a sheet that is about square. */
export const packed = <A extends Size>(
  pictures: readonly A[],
): Size & { readonly places: ReadonlyMap<A, PixelRectangle> } => {
  const area = pictures.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const room = pictures.reduce((most, { width }) => Math.max(most, width), Math.sqrt(area) * 1.1);
  const places = new Map<A, PixelRectangle>();
  let [x, y, right, bottom] = [0, 0, 0, 0];
  for (const picture of pictures.toSorted((a, b) => b.height - a.height)) {
    const { width, height } = picture;
    if (x + width > room) [x, y] = [0, bottom + GAP];
    places.set(picture, { x, y, width, height });
    [right, bottom] = [Math.max(right, x + width), Math.max(bottom, y + height)];
    x += width + GAP;
  }
  return { width: right, height: bottom, places };
};
