import type { Picture } from '../support/pictures.js';

/** How far a channel may be off, out of 255. */
const CHANNEL_TOLERANCE = 24;
/** The share of pixels that may be further off, along thin lines. */
const STRAY_SHARE = 0.03;

/** Where two pictures of one size differ. */
export interface Difference {
  /** The share of pixels that are off. */
  readonly share: number;
  /** How many of those have only such pixels around them, which an edge cannot explain. */
  readonly solid: number;
}

const stepsAround = ({ width }: Picture): readonly number[] =>
  [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);

/** Each pixel as the mean of itself and its neighbours. */
export const blurred = (picture: Picture): Picture => {
  const around = stepsAround(picture);
  const mean = (own: number, at: number): number =>
    around.reduce((sum, step) => sum + (picture.data[at + step * 4] ?? own), 0) / around.length;
  return { ...picture, data: picture.data.map(mean) };
};

/** Whether a channel of `a` is far from every value that `b` has within a pixel of that place. */
const isStray = (a: Picture, b: Picture, at: number, around: readonly number[]): boolean => {
  const value = a.data[at]!;
  if (Math.abs(value - b.data[at]!) <= CHANNEL_TOLERANCE) return false;
  const near = around.flatMap((step) => b.data[at + step * 4] ?? []);
  return (
    value < Math.min(...near) - CHANNEL_TOLERANCE || value > Math.max(...near) + CHANNEL_TOLERANCE
  );
};

/** Compares two pictures. Renderers smooth edges and scale bitmaps apart by a fraction of a pixel. */
export const differenceOf = (a: Picture, b: Picture): Difference => {
  if (a.width !== b.width || a.height !== b.height) return { share: 1, solid: Infinity };
  const { width, height } = a;
  const around = stepsAround(a);
  const off = new Uint8Array(width * height);
  for (let at = 0; at < a.data.length; at++) {
    if (isStray(a, b, at, around) || isStray(b, a, at, around)) off[at >> 2] = 1;
  }
  let [count, solid] = [0, 0];
  for (let pixel = 0; pixel < off.length; pixel++) {
    if (!off[pixel]) continue;
    count++;
    if (around.every((step) => off[pixel + step])) solid++;
  }
  return { share: count / off.length, solid };
};

/** Whether a difference is within the tolerance. */
export const isMatch = ({ share, solid }: Difference): boolean =>
  solid === 0 && share <= STRAY_SHARE;

/** Two pictures of one size, side by side. */
export const sideBySide = (a: Picture, b: Picture): Picture => {
  const row = a.width * 4;
  const data = new Uint8Array(a.data.length * 2);
  for (let y = 0; y < a.height; y++) {
    data.set(a.data.subarray(y * row, (y + 1) * row), y * 2 * row);
    data.set(b.data.subarray(y * row, (y + 1) * row), (y * 2 + 1) * row);
  }
  return { width: a.width * 2, height: a.height, data };
};
