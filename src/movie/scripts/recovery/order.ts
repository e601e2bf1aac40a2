import { unrecoverable } from './code.js';
import type { Block, Step } from './steps.js';

/** The steps of each block in the order of its list. The first is its entry, the last its end. */
export type Order = ReadonlyMap<Block, readonly Step[]>;

const waysOut = ({ taken, next }: Step): readonly Step[] => [taken ?? [], next ?? []].flat();

/**
 * Shortens chains of jumps, by leading each jump to the end of its chain. Steps in `kept` are not
 * skipped.
 */
const skipJumps = (blocks: readonly Block[], kept: Set<Step>): Map<Block, Step> => {
  const past = (first: Step): Step => {
    const passed = new Set<Step>();
    let step = first;
    while (step.actions.length === 0 && step.next?.block === step.block && !kept.has(step)) {
      // A jump to itself has to stay.
      if (passed.has(step)) kept.add(step);
      else step = (passed.add(step), step.next);
    }
    for (const jump of passed) if (jump !== step) jump.next = step;
    return step;
  };
  for (const { steps } of blocks) {
    for (const step of steps.values()) {
      if (step.taken) step.taken = past(step.taken);
      if (step.next) step.next = past(step.next);
    }
  }
  return new Map(blocks.map((block) => [block, past(block.steps.get(block.start)!)]));
};

/** How many ways lead to each step that can run. */
const countWaysIn = (entries: Iterable<Step>): ReadonlyMap<Step, number> => {
  const counts = new Map([...entries].map((entry) => [entry, 1]));
  for (const step of counts.keys())
    for (const to of waysOut(step)) counts.set(to, (counts.get(to) ?? 0) + 1);
  return counts;
};

/** Ruffle ends a body of With or Try at a jump forwards out of it, and not at one backwards. */
const checkDirection = (from: Step, to: Step, places: ReadonlyMap<Step, number>): void => {
  let holder: Step | undefined = from;
  while (holder && holder.block !== to.block) holder = holder.block.holder?.step;
  if (!holder || to.pos > holder.pos === places.get(to)! > places.get(holder)!) return;
  throw unrecoverable('jumps out of a With or Try into code that has no place in a list');
};

/**
 * Orders steps as in the file, except that a step with only one predecessor is put right after
 * that.
 */
export const orderSteps = (blocks: readonly Block[]): Order => {
  const escapes = blocks.flatMap(({ steps }) =>
    [...steps.values()].flatMap((from) =>
      waysOut(from).flatMap((to) => (to.block === from.block ? [] : { from, to })),
    ),
  );
  const entries = skipJumps(blocks, new Set(escapes.map(({ to }) => to)));
  const waysIn = countWaysIn(entries.values());
  const jumpedInto = new Set(escapes.map(({ to }) => to.block));

  const orderOf = (block: Block): readonly Step[] => {
    const [entry, end] = [entries.get(block)!, block.steps.get(block.end)!];
    const live = [...block.steps.values()].filter((step) => waysIn.has(step) && step !== end);
    const follower = (step: Step): Step | undefined => {
      const { next } = step;
      if (next?.block !== block || next === end || waysIn.get(next) !== 1) return undefined;
      // If other blocks jump into this one, moving steps could turn a jump round. Only the entry's
      // next moves.
      return jumpedInto.has(block) && step !== entry ? undefined : next;
    };
    const followers = new Set(live.map(follower));
    const heads = live.filter((step) => step !== entry && !followers.has(step));
    const order: Step[] = [];
    for (const head of [entry, ...heads.sort((a, b) => a.pos - b.pos)]) {
      for (let step: Step | undefined = head; step && step !== end; step = follower(step))
        order.push(step);
    }
    // A block that ends at once may still hold code that other blocks jump to.
    return entry === end && order.length > 0
      ? [{ block, pos: block.start, actions: [], next: end }, ...order, end]
      : [...order, end];
  };

  const order = new Map(blocks.map((block) => [block, orderOf(block)]));
  const places = new Map([...order.values()].flatMap((steps) => steps.map((s, i) => [s, i])));
  for (const { from, to } of escapes) if (waysIn.has(from)) checkDirection(from, to, places);
  return order;
};
