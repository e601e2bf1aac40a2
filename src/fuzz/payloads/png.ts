import { encode } from 'fast-png';
import type { Draws } from '../draws/draws.js';
import { bytesFrom, drawPattern } from './pattern.js';

const LONGEST_SIDE = 9;
const MOST_COLORS = 5;

/** A PNG file: grey or RGB, each with alpha or without, or indexed. It shrinks to one black pixel. */
export const drawPng = (draws: Draws): Uint8Array => {
  const [width, height] = [draws.uniform(1, LONGEST_SIDE), draws.uniform(1, LONGEST_SIDE)];
  const channels = draws.uniform(1, 4);
  const pattern = drawPattern(draws);
  const data = bytesFrom(pattern, width * height * channels);
  const image = { width, height, channels, data };
  if (channels > 1 || !draws.chance(0.5)) return encode(image).slice();
  const palette = draws.items(1, MOST_COLORS).map(() => [...bytesFrom(pattern, 3)]);
  return encode({ ...image, palette, data: data.map((index) => index % palette.length) }).slice();
};
