// Labels are compared by where they stand, since a program may name them as it likes.
import { isPlain, property } from '../../../combinators/internal.js';

/** For each side of a comparison, the place of each label in one script. */
export interface LabelPlaces {
  readonly expected: ReadonlyMap<unknown, number>;
  readonly found: ReadonlyMap<unknown, number>;
}

/** Whether an item of a list is a label. */
export const isLabel = (item: unknown): boolean => property(item, 'type') === 'Label';

const isEmpty = (item: unknown): boolean => isPlain(item) && Object.keys(item).length === 0;

/** The items of a list that are no labels. A program may have put `{}` in the place of one. */
export const withoutLabels = (found: readonly unknown[], expected: readonly unknown[]): unknown[] =>
  found.filter(
    (item, index) =>
      !isLabel(item) &&
      !(found.length === expected.length && isLabel(expected[index]) && isEmpty(item)),
  );

/**
 * Numbers each label by the expected items before it, nested ones included. So the end of a block
 * and the place after it are one, and the fields that a program leaves out change nothing.
 */
export const labelPlaces = (expectedScript: unknown, foundScript: unknown): LabelPlaces => {
  const places = { expected: new Map<unknown, number>(), found: new Map<unknown, number>() };
  let place = 0;
  const visitList = (expected: readonly unknown[], found: readonly unknown[]): void => {
    let next = 0;
    const takeLabels = (): void => {
      while (isLabel(found[next])) places.found.set(property(found[next++], 'name'), place);
    };
    for (const item of expected) {
      takeLabels();
      if (isLabel(item)) places.expected.set(property(item, 'name'), place);
      else {
        place++;
        visit(item, found[next++]);
      }
    }
    takeLabels();
  };
  const visit = (expected: unknown, found: unknown): void => {
    if (Array.isArray(expected)) visitList(expected, Array.isArray(found) ? found : []);
    else if (isPlain(expected)) {
      for (const key in expected) visit(expected[key], property(found, key));
    }
  };
  visit(expectedScript, foundScript);
  // A label without a name is no jump's target.
  places.found.delete(undefined);
  return places;
};
