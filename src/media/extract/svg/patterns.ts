import * as E from 'fp-ts/lib/Either.js';
import type { BitmapFill } from '../../../records/fill-styles.js';
import type { Matrix, Rect } from '../../../records/geometry.js';
import { bitmapContent, type ImageContent } from '../bitmaps/bitmap.js';
import type { Library, Picture } from '../library.js';
import { failure, type Outcome } from '../outcome.js';
import { element, transform } from './markup.js';

// A multiple of 3, so that the pieces of base64 join up.
const BYTES_PER_CALL = 3 * 2048;
const FIRST_SMOOTHING_VERSION = 8;

/** An image file as a data URL. */
export const asPicture = ({ width, height, mediaType, data }: ImageContent): Picture => {
  let url = `data:${mediaType};base64,`;
  for (let at = 0; at < data.length; at += BYTES_PER_CALL) {
    url += btoa(String.fromCharCode(...data.subarray(at, at + BYTES_PER_CALL)));
  }
  return { width, height, url };
};

/** The bitmap with an id. It is converted once, however many shapes use it. */
export const pictureOf = (id: number, library: Library): Outcome<Picture> => {
  const tag = library.bitmaps.get(id);
  if (tag === undefined)
    return failure('missing', 'a bitmap', 'none', 'the movie does not hold it');
  const picture = library.pictures.get(id) ?? E.map(asPicture)(bitmapContent(tag, library));
  library.pictures.set(id, picture);
  return picture;
};

/** The definition of a bitmap, which patterns refer to. */
export const imageElement = (id: string, { width, height, url }: Picture): string =>
  element('image', {
    id,
    width,
    height,
    // The player ignores Exif.
    style: 'image-orientation:none',
    'xlink:href': url,
  });

/** Whether the player blends the pixels of a bitmap fill, in a movie of some version. */
export const isSmoothed = ({ smoothed }: BitmapFill, version: number): boolean =>
  smoothed && version >= FIRST_SMOOTHING_VERSION;

/** Zero for a matrix that flattens everything onto a line. */
export const determinant = ({ scaleX, scaleY, skew0, skew1 }: Matrix): number =>
  scaleX * scaleY - skew0 * skew1;

/** Where the corners of an area fall in a bitmap, in its pixels. */
const cornersIn = (matrix: Matrix, { xMin, xMax, yMin, yMax }: Rect) => {
  const corners = [xMin, xMax].flatMap((x) =>
    [yMin, yMax].map((y) => ({ x: x - matrix.translateX, y: y - matrix.translateY })),
  );
  return {
    xs: corners.map(({ x, y }) => (x * matrix.scaleY - y * matrix.skew1) / determinant(matrix)),
    ys: corners.map(({ x, y }) => (y * matrix.scaleX - x * matrix.skew0) / determinant(matrix)),
  };
};

/** A stretch of the tile along one axis, and the stretch of the bitmap that is shown in it. */
interface Band {
  readonly start: number;
  readonly size: number;
  readonly source: readonly [start: number, size: number];
}

/** Overshoot up to this many pixels is only the rounding of a matrix. */
const NEGLIGIBLE = 0.05;

/** The bitmap itself, with its first and last pixels drawn out as far as the points reach. */
const bands = (length: number, points: readonly number[]): readonly Band[] => {
  const before = Math.ceil(-Math.min(...points) - NEGLIGIBLE);
  const after = Math.ceil(Math.max(...points) - length - NEGLIGIBLE);
  // From the middle of a pixel outwards, smoothing mixes in no neighbour.
  const all: readonly Band[] = [
    { start: -before, size: before, source: [0.25, 0.25] },
    { start: 0, size: length, source: [0, length] },
    { start: length, size: after, source: [length - 0.5, 0.25] },
  ];
  return all.filter(({ size }) => size > 0);
};

/**
 * The definition of a bitmap fill that covers `area`. Beyond a bitmap that is not tiled, the player
 * repeats the pixels of its border; SVG has no such mode, so the tile grows to hold them.
 */
export const patternElement = (
  id: string,
  fill: BitmapFill,
  { width, height }: Picture,
  area: Rect,
  version: number,
): string => {
  const { xs, ys } = fill.tiled ? { xs: [0], ys: [0] } : cornersIn(fill.matrix, area);
  const [columns, rows] = [bands(width, xs), bands(height, ys)];
  const [x, y] = [columns[0]!.start, rows[0]!.start];
  const bitmap = element('use', { 'xlink:href': `#bitmap${fill.bitmapId}` });
  const part = (column: Band, row: Band): string =>
    element(
      'svg',
      {
        x: column.start - x,
        y: row.start - y,
        width: column.size,
        height: row.size,
        viewBox: `${column.source[0]} ${row.source[0]} ${column.source[1]} ${row.source[1]}`,
        preserveAspectRatio: 'none',
      },
      bitmap,
    );
  const parts = rows.flatMap((row) => columns.map((column) => part(column, row)));
  const total = (all: readonly Band[]): number => all.reduce((sum, { size }) => sum + size, 0);
  const attributes = {
    id,
    patternUnits: 'userSpaceOnUse',
    patternTransform: transform(fill.matrix),
    x,
    y,
    width: total(columns),
    height: total(rows),
    style: isSmoothed(fill, version) ? undefined : 'image-rendering:pixelated',
  };
  return element('pattern', attributes, parts.length === 1 ? bitmap : parts.join(''));
};
