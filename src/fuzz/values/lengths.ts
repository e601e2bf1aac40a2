import {
  dependency,
  fits,
  leastFitting,
  memoize,
  rangeOf,
  type Description,
  type Length,
} from '../../combinators/internal.js';
import type { Draws } from '../draws/draws.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Setting } from './setting.js';

const MOST_ITEMS = 0x1_0000;

/** The choices for each item of a list or payload whose length is given. */
export const itemsFor = (length: Length, draws: Draws, setting: Setting): readonly Draws[] => {
  const size = typeof length === 'number' ? length : dependency(length).get(setting.scope);
  const counted = typeof length === 'string' ? setting.counted.get(length) : undefined;
  // Lists that share a count lose the same item when they shrink.
  if (counted && counted.length === size) return counted.map((item) => item.at(setting.key));
  if (!(Number.isInteger(size) && size >= 0 && size <= MOST_ITEMS))
    throw new DeadEnd(`a length of ${size} is out of reach`);
  setting.spend(size);
  return Array.from({ length: size }, (_, index) => draws.at(index));
};

const leastCount = memoize((count: Description) => leastFitting(count, 0) ?? 0);

/** The choices for each item of a list, as many as its count, if it has one, can store. */
export const countedItems = (
  count: Description | undefined,
  draws: Draws,
  setting: Setting,
): readonly Draws[] => {
  if (!count) return setting.items(draws, 0, Infinity);
  const least = leastCount(count);
  if (least > MOST_ITEMS) throw new DeadEnd(`a count of ${least} is out of reach`);
  const items = setting.items(draws, least, Math.max(least, Math.floor(rangeOf(count)[1])));
  let { length } = items;
  while (length > least && !fits(count, length)) length--;
  return length === items.length ? items : items.slice(0, length);
};
