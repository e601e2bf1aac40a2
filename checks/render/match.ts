import { convertIndexedToRgb, decode } from 'fast-png';
import type { Picture } from '../support/pictures.js';

const TOLERANCE = 24;

/** How far two pictures of one size are apart. */
export interface Match {
  readonly matches: boolean;
  /** The share of all pixels that are off. */
  readonly ofAll: number;
  /** The same pixels, as a share of those that are not background. */
  readonly ofPainted: number;
}

/** Reads a PNG file of 8 bits to a channel. */
export const pictureOfPng = (file: Uint8Array): Picture => {
  const png = decode(file);
  const { width, height } = png;
  const source = png.palette ? convertIndexedToRgb(png) : png.data;
  const channels = source.length / (width * height);
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let channel = 0; channel < 3; channel++) {
      data[pixel * 4 + channel] = source[pixel * channels + (channels < 3 ? 0 : channel)]!;
    }
    if (channels % 2 === 0) data[pixel * 4 + 3] = source[(pixel + 1) * channels - 1]!;
  }
  return { width, height, data };
};

const isOutside = (own: Picture, other: Picture, x: number, y: number): boolean => {
  const { width, height } = other;
  for (let channel = 0; channel < 4; channel++) {
    const value = own.data[(y * width + x) * 4 + channel]!;
    if (Math.abs(value - other.data[(y * width + x) * 4 + channel]!) <= TOLERANCE) continue;
    let [least, most] = [255, 0];
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
        const near = other.data[(row * width + column) * 4 + channel]!;
        [least, most] = [Math.min(least, near), Math.max(most, near)];
      }
    }
    if (value < least - TOLERANCE || value > most + TOLERANCE) return true;
  }
  return false;
};

const wordsOf = ({ data }: Picture) => new Uint32Array(data.slice().buffer);

const commonest = (words: Uint32Array): number => {
  const counts = new Map<number, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
};

/**
 * A pixel is off if a channel of either picture is more than 24 outside the other's 3 by 3 neighbourhood.
 * Pictures match if at most 1% of all pixels are off, and 5% of those that are not background in either.
 * Unless it is given, the background is the commonest colour of the expected picture.
 */
export const match = (ours: Picture, expected: Picture, color?: readonly number[]): Match => {
  const { width, height } = expected;
  if (ours.width !== width || ours.height !== height)
    return { matches: false, ofAll: 1, ofPainted: 1 };
  const [ourWords, theirWords] = [wordsOf(ours), wordsOf(expected)];
  const background = color
    ? new Uint32Array(Uint8Array.from(color).buffer)[0]
    : commonest(theirWords);
  let [off, painted] = [0, 0];
  for (let pixel = 0; pixel < ourWords.length; pixel++) {
    if (ourWords[pixel] !== background || theirWords[pixel] !== background) painted++;
    if (ourWords[pixel] === theirWords[pixel]) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    if (isOutside(ours, expected, x, y) || isOutside(expected, ours, x, y)) off++;
  }
  const [ofAll, ofPainted] = [off / ourWords.length, off / Math.max(painted, 1)];
  return { matches: ofAll <= 0.01 && ofPainted <= 0.05, ofAll, ofPainted };
};

/** A match in a few words. */
export const describe = ({ ofAll, ofPainted }: Match): string =>
  `${(ofAll * 100).toFixed(2)}% of all pixels and ${(ofPainted * 100).toFixed(1)}% of the painted are off`;

/** Two pictures beside each other, to look at. */
export const sideBySide = (left: Picture, right: Picture): Picture => {
  const [width, height] = [left.width + right.width + 4, Math.max(left.height, right.height)];
  const data = new Uint8Array(width * height * 4);
  for (const [picture, x] of [
    [left, 0],
    [right, left.width + 4],
  ] as const) {
    for (let y = 0; y < picture.height; y++) {
      const row = picture.data.subarray(y * picture.width * 4, (y + 1) * picture.width * 4);
      data.set(row, (y * width + x) * 4);
    }
  }
  return { width, height, data };
};
