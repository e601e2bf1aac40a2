import type { Action } from '../../../actions/model.js';
import { isWait, MOST_SKIPPED, type Wait } from '../skips.js';
import type { Block, Step } from './steps.js';
import type { Order } from './order.js';

const BODY_KEYS: Partial<Record<Action['type'], readonly string[]>> = {
  Try: ['tryBody', 'catchBody', 'finallyBody'],
};

/** A WaitForFrame whose count is not known yet. */
interface OpenWait {
  readonly type: 'OpenWait';
  readonly wait: Wait;
  readonly target: string;
}

/**
 * Sets the `skip` of each WaitForFrame so that it lands on its label. Where no count can, the wait
 * is followed by two jumps and skips the first.
 */
const closeWaits = (
  list: readonly (Action | OpenWait)[],
  freshName: () => string,
): readonly Action[] => {
  const reversed: Action[] = [];
  const countAfter = new Map<string, number>();
  let count = 0;
  const prepend = (...actions: readonly Action[]): void => {
    for (const action of actions.toReversed()) {
      if (action.type === 'Label') countAfter.set(action.name, count);
      // Players disagree on whether the actions of a body count, so no wait skips one.
      else if ('body' in action || action.type === 'Try') countAfter.clear();
      else count++;
      reversed.push(action);
    }
  };
  for (const item of list.toReversed()) {
    if (item.type !== 'OpenWait') {
      prepend(item);
      continue;
    }
    const { wait, target } = item;
    const skip = count - (countAfter.get(target) ?? -Infinity);
    if (skip <= MOST_SKIPPED) prepend({ ...wait, skip });
    else {
      const name = freshName();
      const jumps = [name, target].map((to): Action => ({ type: 'Jump', target: to }));
      prepend({ ...wait, skip: 1 }, ...jumps, { type: 'Label', name });
    }
  }
  return reversed.reverse();
};

/** The list of a script whose steps are in order, with a label wherever a jump lands. */
export const listOf = (script: Block, order: Order): readonly Action[] => {
  const jumpsOn = new Set<Step>();
  const landings = new Set<Step | undefined>();
  for (const steps of order.values()) {
    steps.forEach((step, index) => {
      landings.add(step.taken);
      if (!step.next || step.next === steps[index + 1]) return;
      jumpsOn.add(step);
      landings.add(step.next);
    });
  }

  const names = new Map<object, string>();
  const nameOf = (place: object): string =>
    names.get(place) ?? names.set(place, `L${names.size + 1}`).get(place)!;

  const withBodies = ({ action, bodies }: Step['actions'][number]): Action => {
    const keys = BODY_KEYS[action.type] ?? ['body'];
    const filled = bodies.map((body, index) => [keys[index], listBlock(body)]);
    return { ...action, ...Object.fromEntries(filled) };
  };

  const listBlock = (block: Block): readonly Action[] => {
    const list: (Action | OpenWait)[] = [];
    for (const step of order.get(block)!) {
      if (landings.has(step)) list.push({ type: 'Label', name: nameOf(step) });
      for (const action of step.actions.map(withBodies)) {
        const target = step.taken && nameOf(step.taken);
        if (target === undefined) list.push(action);
        else
          list.push(
            isWait(action) ? { type: 'OpenWait', wait: action, target } : { type: 'If', target },
          );
      }
      if (jumpsOn.has(step)) list.push({ type: 'Jump', target: nameOf(step.next!) });
    }
    return closeWaits(list, () => nameOf({}));
  };

  return listBlock(script);
};
