import { summarize } from '../../combinators/internal.js';
import { refusal } from '../../media/import/refusal.js';
import type { Drawable } from './model.js';

const TYPES: readonly Drawable['type'][] = [
  'Shape',
  'Picture',
  'Text',
  'MovieClip',
  'Button',
  'Imported',
];

/** Refuses what cannot be shown, such as a bitmap that was not made a picture. */
export const checkedDrawable = (drawable: Drawable): Drawable => {
  if (TYPES.includes(drawable?.type)) return drawable;
  const found = summarize(drawable?.type ?? drawable);
  throw refusal('invalid', 'a shape, picture, text, clip, button or import', found);
};
