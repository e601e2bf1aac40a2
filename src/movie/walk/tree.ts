import type { Path, Typed } from '../../combinators/index.js';
import { isPlain } from '../../combinators/internal.js';

// Tags in sprites and actions in functions nest without bound, so these walks keep their own stack.
// A list that holds itself is not entered again.

/** Visits the lists directly inside a record, in a fixed order, and gives it with their new values. */
export type Nesting = (record: Typed, visit: (list: unknown, path: Path) => unknown) => Typed;

/** A record, and where it is. */
export interface Node {
  readonly record: Typed;
  readonly parent: Node | undefined;
  /** The path of its list, from its parent or from where the walk began. */
  readonly list: Path;
  readonly index: number;
}

/** The whole path of a node, and of a part of it. */
export const pathOf = (node: Node, part: Path = []): Path => {
  const steps: Path[] = [part];
  for (let at: Node | undefined = node; at; at = at.parent) steps.push([...at.list, at.index]);
  return steps.reverse().flat();
};

const isRecord = (value: unknown): value is Typed => isPlain(value);

interface Held {
  readonly items: unknown;
  readonly path: Path;
}

const listsIn = (nesting: Nesting, record: Typed): readonly Held[] | undefined => {
  let lists: Held[] | undefined;
  nesting(record, (items, path) => ((lists ??= []).push({ items, path: [...path] }), items));
  return lists;
};

/** Every record of a list and of the lists inside it, in file order. */
export const nodesOf = (nesting: Nesting, items: unknown, path: Path): readonly Node[] => {
  const nodes: Node[] = [];
  const open = new Set<unknown>();
  const stack = [{ items, path, parent: undefined as Node | undefined, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (!Array.isArray(top.items) || (top.next === 0 && open.has(top.items))) {
      stack.pop();
      continue;
    }
    if (top.next === 0) open.add(top.items);
    if (top.next >= top.items.length) {
      open.delete(stack.pop()?.items);
      continue;
    }
    const index = top.next++;
    const record: unknown = top.items[index];
    if (!isRecord(record)) continue;
    const node = { record, parent: top.parent, list: top.path, index };
    nodes.push(node);
    for (const held of listsIn(nesting, record)?.toReversed() ?? []) {
      stack.push({ ...held, parent: node, next: 0 });
    }
  }
  return nodes;
};

/** What takes the place of a record: itself, another, several or none. */
export type Outcome = Typed | readonly Typed[];

/** Joins the outcomes of a list in which something changed. */
export type Join = (outcomes: readonly Outcome[], before: readonly Typed[]) => readonly Typed[];

interface Frame {
  readonly items: readonly Typed[];
  readonly outcomes: Outcome[];
  changed: boolean;
  /** The lists inside the current item, and the new values of those that are done. */
  inner?: { readonly lists: readonly Held[]; readonly done: unknown[] } | undefined;
}

const settle = (frame: Frame, outcome: Outcome): void => {
  const before = frame.items[frame.outcomes.length];
  const single = Array.isArray(outcome) && outcome.length === 1 ? outcome[0] : outcome;
  frame.changed ||= !Object.is(single, before);
  frame.outcomes.push(outcome);
};

/** Rewrites every record, after those inside it. A list in which nothing changed is kept as it is. */
export const rewrite = <List>(
  nesting: Nesting,
  items: List,
  change: (record: Typed) => Outcome,
  join: Join = (outcomes) => outcomes.flat(),
): List | readonly Typed[] => {
  if (!Array.isArray(items)) return items;
  const open = new Set<unknown>([items]);
  const outer: Frame[] = [];
  let frame: Frame = { items, outcomes: [], changed: false };
  for (;;) {
    const { inner, outcomes } = frame;
    const record = frame.items[outcomes.length]!;
    if (inner && inner.done.length < inner.lists.length) {
      const list = inner.lists[inner.done.length]!.items;
      if (!Array.isArray(list) || open.has(list)) inner.done.push(list);
      else {
        open.add(list);
        outer.push(frame);
        frame = { items: list, outcomes: [], changed: false };
      }
    } else if (inner) {
      const same = inner.done.every((list, index) => list === inner.lists[index]!.items);
      frame.inner = undefined;
      settle(frame, change(same ? record : nesting(record, () => inner.done.shift())));
    } else if (outcomes.length < frame.items.length) {
      const lists = isRecord(record) ? listsIn(nesting, record) : undefined;
      if (lists) frame.inner = { lists, done: [] };
      else settle(frame, isRecord(record) ? change(record) : record);
    } else {
      const result = frame.changed ? join(outcomes, frame.items) : frame.items;
      open.delete(frame.items);
      const parent = outer.pop();
      if (!parent) return result;
      parent.inner!.done.push(result);
      frame = parent;
    }
  }
};
