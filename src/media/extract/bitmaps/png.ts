import { readPng } from '../../import/image/png.js';
import { attempt, sourceOf } from '../../import/refusal.js';
import type { BitmapPixels } from '../model.js';
import type { Outcome } from '../outcome.js';
import type { StoredImage } from './stored-image.js';

/** Decodes a PNG file whose size has been allowed for. */
export const pngPixels = ({ width, height, data }: StoredImage): Outcome<BitmapPixels> =>
  attempt('a PNG image', () => {
    const pixels = readPng(sourceOf(data), width * height);
    return { ...pixels, data: Uint8Array.from(pixels.data) };
  });
