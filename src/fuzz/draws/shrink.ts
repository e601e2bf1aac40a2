import type { Trace } from './draws.js';

/** A part of a trace, and how to make the whole trace with another part in its place. */
export interface Site {
  readonly trace: Trace;
  replace(part: Trace): Trace;
}

const SIMPLEST: Trace = { picks: [], parts: new Map(), lists: [] };

const childrenOf = ({ parts, lists }: Trace): readonly Trace[] => [
  ...parts.values(),
  ...lists.flat(),
];

/** How much there is to shrink: list items, then choices that are not 0, then their sizes. */
export type Bulk = readonly [items: number, picks: number, total: number];

/** Measures a trace. */
export const bulkOf = (root: Trace): Bulk => {
  let [items, picks, total] = [0, 0, 0];
  const visit = (trace: Trace): void => {
    for (const pick of trace.picks) {
      if (pick !== 0) picks++;
      total += Math.abs(pick) + (pick < 0 ? 0.5 : 0);
    }
    for (const list of trace.lists) items += list.length;
    childrenOf(trace).forEach(visit);
  };
  visit(root);
  return [items, picks, total];
};

/** Whether one bulk is less than another. Asking this of every step makes shrinking end. */
export const isLess = (a: Bulk, b: Bulk): boolean =>
  (a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) < 0;

/** Every part of a trace, the outermost first. */
export const sitesOf = (root: Trace): readonly Site[] => {
  const sites: Site[] = [{ trace: root, replace: (part) => part }];
  for (const { trace, replace } of sites) {
    const { parts, lists } = trace;
    lists.forEach((list, which) =>
      list.forEach((item, index) =>
        sites.push({
          trace: item,
          replace: (part) =>
            replace({ ...trace, lists: lists.with(which, list.with(index, part)) }),
        }),
      ),
    );
    for (const [key, child] of parts) {
      sites.push({
        trace: child,
        replace: (part) => replace({ ...trace, parts: new Map(parts).set(key, part) }),
      });
    }
  }
  return sites;
};

function* shorter(list: readonly Trace[]): Generator<readonly Trace[]> {
  for (let run = list.length; run > 0; run >>= 1) {
    for (let end = list.length; end > 0; end -= run) {
      yield [...list.slice(0, Math.max(end - run, 0)), ...list.slice(end)];
    }
  }
}

function* smaller(pick: number): Generator<number> {
  if (pick === 0) return;
  yield 0;
  const [sign, size] = [Math.sign(pick), Math.abs(pick)];
  if (pick < 0) yield size;
  // Faults start at a power of two more often than not, and this finds one in a single step.
  for (let power = 1; power < size; power *= 2) yield sign * power;
  for (let step = Math.floor(size / 4); step > 1; step = Math.floor(step / 2)) {
    yield sign * (size - step);
  }
  if (size > 2) yield sign * (size - 1);
}

function* likeWithin(trace: Trace, sort: unknown): Generator<Trace> {
  for (const child of childrenOf(trace)) {
    if (child.sort === sort) yield child;
    else yield* likeWithin(child, sort);
  }
}

/** What could take the place of one part of a trace, the boldest first. */
export function* simplerThan(trace: Trace): Generator<Trace> {
  const [items, picks] = bulkOf(trace);
  if (items + picks === 0) return;
  if (items + picks > 1) yield SIMPLEST;
  if (trace.sort !== undefined) yield* likeWithin(trace, trace.sort);
  for (const [which, list] of trace.lists.entries()) {
    for (const fewer of shorter(list)) yield { ...trace, lists: trace.lists.with(which, fewer) };
  }
  for (const [which, pick] of trace.picks.entries()) {
    for (const less of smaller(pick)) yield { ...trace, picks: trace.picks.with(which, less) };
  }
}
