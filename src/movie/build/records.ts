import type { Color } from '../../records/color.js';
import type { Rect } from '../../records/geometry.js';

/** A colour, each channel from 0 to 255. It is opaque unless given an alpha. */
export const rgb = (red: number, green: number, blue: number, alpha = 255): Color => ({
  red,
  green,
  blue,
  alpha,
});

/** A rectangle from its top left corner and its size, in twips: 20 to a pixel. */
export const rect = (x: number, y: number, width: number, height: number): Rect => ({
  xMin: x,
  xMax: x + width,
  yMin: y,
  yMax: y + height,
});
