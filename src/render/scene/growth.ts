import { grown } from '../../media/extract/svg/edges.js';
import type { Rect } from '../../records/geometry.js';
import { mapBox, roundedOut, scaling, union } from '../geometry.js';
import { reachOf, type Effect } from './effects.js';

/** The pixels that some effects may read or write, given those in a box. */
export const withinReach = (box: Rect, effects: readonly Effect[]): Rect =>
  effects.map(reachOf).reduce((all, { x, y }) => grown(all, x, y), roundedOut(box));

const afterEffect = (box: Rect, effect: Effect): Rect => {
  if (effect.type !== 'Shade') return withinReach(box, [effect]);
  if (effect.area === 'inside') return box;
  if (effect.measure === 'slope') return withinReach(box, [effect]);
  const shadow = mapBox(
    scaling(1, 1, effect.offset.x, effect.offset.y),
    withinReach(box, [effect.blur]),
  );
  return union(box, roundedOut(shadow));
};

/** The box around what some effects make of all that is in a box. */
export const afterEffects = (box: Rect, effects: readonly Effect[]): Rect =>
  effects.reduce(afterEffect, box);
