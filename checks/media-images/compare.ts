import { createMovie, type Tag } from '../../src/index.js';
import { bitmapPixels } from '../../src/media/index.js';
import { must } from '../player/proof.js';
import type { Picture } from '../support/pictures.js';

/** Takes down one result. */
export type Report = (name: string, held: boolean, detail: string) => void;

/** The pixels of a bitmap tag whose id is 1. */
export const pixelsOfTag = (tag: Tag): Picture =>
  must(bitmapPixels(1)(createMovie({ tags: [tag] })));

/** The mean and the greatest difference, out of 255, between two sets of RGBA as they look on black. */
export const difference = (a: Uint8Array, b: Uint8Array): { mean: number; most: number } => {
  if (a.length !== b.length) return { mean: Infinity, most: Infinity };
  const shown = (data: Uint8Array, at: number): number =>
    at % 4 === 3 ? data[at]! : Math.round((data[at]! * data[at | 3]!) / 255);
  let [sum, most] = [0, 0];
  for (let at = 0; at < a.length; at++) {
    const error = Math.abs(shown(a, at) - shown(b, at));
    [sum, most] = [sum + error, Math.max(most, error)];
  }
  return { mean: sum / ((a.length / 4) * 3), most };
};
