// resvg paints a pattern into a tile and then resamples that, which blurs it. So bitmaps are sampled here.
import type { BitmapFill } from '../../records/fill-styles.js';
import type { Matrix, Rect } from '../../records/geometry.js';
import { inverse, mapPoint } from '../geometry.js';
import { blankLayer, wordsOf, type Layer } from './layer.js';

const EVEN_BYTES = 0x00ff00ff;
const HALF = 0x00800080;

/** Mixes two pixels, two channels at a time. `share` is that of the second, from 0 to 256. */
const mixed = (a: number, b: number, share: number): number => {
  const rest = 256 - share;
  const even = ((a & EVEN_BYTES) * rest + (b & EVEN_BYTES) * share + HALF) >>> 8;
  const odd = ((a >>> 8) & EVEN_BYTES) * rest + ((b >>> 8) & EVEN_BYTES) * share + HALF;
  return (even & EVEN_BYTES) | (odd & ~EVEN_BYTES);
};

/** Beyond its edge, a bitmap starts again or repeats its last pixel. */
const inside = (index: number, length: number, tiled: boolean): number => {
  if (index >= 0 && index < length) return index;
  if (tiled) return ((index % length) + length) % length;
  return index < 0 ? 0 : length - 1;
};

/** Fills a box with a bitmap, under a matrix from its pixels to the picture's that can be undone. */
export const sampled = (
  bitmap: Layer,
  matrix: Matrix,
  { tiled, smoothed }: Pick<BitmapFill, 'tiled' | 'smoothed'>,
  box: Rect,
): Layer => {
  const [layer, back, { width, height }] = [blankLayer(box), inverse(matrix), bitmap];
  const [source, target] = [wordsOf(bitmap), wordsOf(layer)];
  const nearest = (x: number, y: number): number =>
    source[inside(Math.floor(y), height, tiled) * width + inside(Math.floor(x), width, tiled)]!;
  const smooth = (x: number, y: number): number => {
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    const left = inside(column, width, tiled);
    const right = inside(column + 1, width, tiled);
    const upper = inside(row, height, tiled) * width;
    const lower = inside(row + 1, height, tiled) * width;
    const across = Math.round((x - 0.5 - column) * 256);
    return mixed(
      mixed(source[upper + left]!, source[upper + right]!, across),
      mixed(source[lower + left]!, source[lower + right]!, across),
      Math.round((y - 0.5 - row) * 256),
    );
  };
  for (let row = 0, at = 0; row < layer.height; row++) {
    let { x, y } = mapPoint(back, { x: box.xMin + 0.5, y: box.yMin + row + 0.5 });
    for (let column = 0; column < layer.width; column++, x += back.scaleX, y += back.skew0) {
      target[at++] = smoothed ? smooth(x, y) : nearest(x, y);
    }
  }
  return layer;
};
