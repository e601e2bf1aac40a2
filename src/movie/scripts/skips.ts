// WaitForFrame counts the actions that it skips, so an edit must count what has become of them.

import type { WaitForFrame, WaitForFrame2 } from '../../actions/payload-actions.js';
import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import type { Catalog } from '../walk/catalog.js';
import { bodiesOf, scriptsIn, scriptsOf } from '../walk/scripts.js';
import { nodesOf, rewrite, type Join } from '../walk/tree.js';

/** An action that skips others. */
export type Wait = WaitForFrame | WaitForFrame2;

/** The most actions that one can skip. */
export const MOST_SKIPPED = 255;

/** Whether an action skips others. */
export const isWait = (action: Typed | undefined): action is Wait =>
  (action?.type === 'WaitForFrame' || action?.type === 'WaitForFrame2') &&
  typeof property(action, 'skip') === 'number';

const isCounted = (action: Typed): boolean => action?.type !== 'Label';

/** How many actions a list has, labels apart. */
export const countOf = (actions: readonly Typed[]): number => actions.filter(isCounted).length;

/** The index after the last action that a wait skips; past the end of the list if it has too few. */
export const skippedEnd = (list: readonly Typed[], index: number, skip: number): number => {
  let end = index + 1;
  for (let left = Math.min(skip, MOST_SKIPPED); left > 0; end++)
    if (end >= list.length || isCounted(list[end]!)) left--;
  return end;
};

/** Which of the actions that replace a wait is that wait: itself, or else its likeliest copy. */
const heirOf = (wait: Wait, group: readonly Typed[]): number => {
  const isCopy = (action: Typed): boolean => isWait(action) && action.skip === wait.skip;
  const isExact = (action: Typed): boolean =>
    isCopy(action) && property(action, 'frame') === property(wait, 'frame');
  const found = [group.indexOf(wait), group.findIndex(isExact), group.findIndex(isCopy)];
  return found.find((index) => index >= 0) ?? -1;
};

/**
 * Joins the replacements of a list's actions, and makes each WaitForFrame skip those of what it
 * skipped.
 */
export const joinKeepingSkips: Join = (outcomes, before) => {
  const groups = outcomes.map((outcome): readonly Typed[] => [outcome].flat());
  return groups.flatMap((group, index) => {
    const wait = before[index];
    if (!isWait(wait)) return group;
    const heir = heirOf(wait, group);
    const end = skippedEnd(before, index, wait.skip);
    const now = [group.slice(heir + 1), ...groups.slice(index + 1, end)].flat();
    const skip = wait.skip + countOf(now) - countOf(before.slice(index + 1, end));
    return heir < 0 || skip === wait.skip
      ? group
      : group.with(heir, { ...group[heir]!, skip } as Typed);
  });
};

/** A wait's old list and its place in that. */
type Origin = readonly [list: readonly Typed[], index: number];

/**
 * The new `skip` of a WaitForFrame: through the last action that it skipped before the edit or, if
 * that is gone, up to the first that it did not skip.
 */
const skipNow = (wait: Wait, [old, was]: Origin, list: readonly Typed[], index: number): number => {
  const end = skippedEnd(old, was, wait.skip);
  if (end > old.length || wait.skip === 0) return wait.skip;
  const last = list.indexOf(old[end - 1]!, index + 1);
  if (last >= 0) return countOf(list.slice(index + 1, last + 1));
  const later = new Set(old.slice(end));
  const first = list.findIndex((action, at) => at > index && later.has(action));
  if (first < 0 && later.size > 0) return wait.skip;
  return countOf(list.slice(index + 1, first < 0 ? undefined : first));
};

/**
 * A tag after any edit, with the count corrected in each WaitForFrame that the edit left alone. The
 * actions that it skipped are recognized by identity.
 */
export const keepingSkips = <T>(catalog: Catalog, before: Typed, after: T): T => {
  if (after === before || property(after, 'type') !== before.type) return after;
  const bodies = bodiesOf(catalog);
  const listsOf = (tag: Typed): readonly (readonly Typed[])[] => {
    const lists = scriptsIn(catalog, tag).map(({ script }) => script);
    for (const { record } of lists.flatMap((script) => nodesOf(bodies, script, [])))
      bodies(record, (body) => (lists.push(body), body));
    return lists.filter((list) => Array.isArray(list));
  };

  const origins = new Map<Typed, Origin>();
  for (const list of listsOf(before))
    list.forEach((action, index) => isWait(action) && origins.set(action, [list, index]));
  if (origins.size === 0) return after;

  const corrected = new Map<Typed, Wait>();
  for (const list of listsOf(after as Typed)) {
    list.forEach((wait, index) => {
      const origin = origins.get(wait);
      if (!origin || origin[0] === list || !isWait(wait)) return;
      const skip = skipNow(wait, origin, list, index);
      if (skip !== wait.skip) corrected.set(wait, { ...wait, skip });
    });
  }
  const correct = (action: Typed): Typed => corrected.get(action) ?? action;
  return scriptsOf(catalog)(after as Typed, (script) => rewrite(bodies, script, correct)) as T;
};
