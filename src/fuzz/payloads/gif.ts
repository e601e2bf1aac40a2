import { GifWriter } from 'omggif';
import type { Draws } from '../draws/draws.js';
import { drawPattern } from './pattern.js';

const LONGEST_SIDE = 9;

/** A GIF89a file of one frame, which may have a transparent colour. It shrinks to one black pixel. */
export const drawGif = (draws: Draws): Uint8Array => {
  const [width, height] = [draws.uniform(1, LONGEST_SIDE), draws.uniform(1, LONGEST_SIDE)];
  const colors = 2 ** draws.uniform(1, 4);
  const pattern = drawPattern(draws);
  const color = (): number => (pattern() << 16) | (pattern() << 8) | pattern();
  const palette = Array.from({ length: colors }, color);
  const pixels = Array.from({ length: width * height }, () => pattern() % colors);
  const file: number[] = [];
  const writer = new GifWriter(file, width, height, { palette });
  writer.addFrame(0, 0, width, height, pixels, draws.chance(0.3) ? { transparent: 0 } : {});
  return Uint8Array.from(file.slice(0, writer.end()));
};
