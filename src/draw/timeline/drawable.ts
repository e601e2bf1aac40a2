import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { refusal } from '../../media/import/refusal.js';
import type { Drawable } from './model.js';

const TYPES: readonly Drawable<Typed, Typed>['type'][] = [
  'Shape',
  'Picture',
  'Text',
  'MovieClip',
  'Button',
  'Imported',
  'CustomCharacter',
];

/** Refuses what cannot be shown, such as a bitmap that was not made a picture. */
export const checkedDrawable = (drawable: Drawable<Typed, Typed>): Drawable<Typed, Typed> => {
  if (TYPES.includes(drawable?.type)) return drawable;
  const found = summarize(drawable?.type ?? drawable);
  throw refusal('invalid', 'a shape, picture, text, clip, button or import', found);
};
