// A jump reaches 32 KB. One that has to go further hops from island to island: short lists of jumps,
// which the code around them steps over.

import { actionBlock, actionScript } from '../../actions/action-set.js';
import type { Action } from '../../actions/model.js';
import { labelled, sizeInBits, type Codec, type Typed } from '../../combinators/index.js';
import { once, property } from '../../combinators/internal.js';
import { inContext, type RecordOptions } from '../inspect/context.js';
import { catalogOf } from '../walk/catalog.js';
import { bodiesOf, jumpTargets } from '../walk/scripts.js';
import { rewrite } from '../walk/tree.js';
import { namerFor } from './labels.js';
import { isWait, joinKeepingSkips, skippedEnd } from './skips.js';

/** The bytes between islands, and the longest jump left alone. Both leave room for the islands. */
const [SPACING, FAR] = [16_000, 24_000];

const block = labelled(actionBlock);

const jump = (target: string): Action => ({ type: 'Jump', target });
const label = (name: string): Action => ({ type: 'Label', name });

const isFunction = ({ type }: Typed): boolean =>
  type === 'DefineFunction' || type === 'DefineFunction2';

/** The indexes of a list before which islands may go. None is among actions that a wait skips. */
const islandPlaces = (list: readonly Typed[], starts: readonly number[]): readonly number[] => {
  const places: number[] = [];
  let [last, skippedUntil] = [0, 0];
  list.forEach((action, index) => {
    if (index >= skippedUntil && starts[index]! > last && starts[index + 1]! - last > SPACING) {
      places.push(index);
      last = starts[index]!;
    }
    if (isWait(action)) skippedUntil = Math.max(skippedUntil, skippedEnd(list, index, action.skip));
  });
  return places;
};

/** A Push of many values as several, so that islands fit between them. */
const inParts = (action: Typed, sizeOf: (action: Typed) => number): readonly Typed[] => {
  const values = action.type === 'Push' ? property(action, 'values') : undefined;
  if (!Array.isArray(values) || values.length < 2 || sizeOf(action) <= SPACING) return [action];
  const half = values.length >> 1;
  const parts = [values.slice(0, half), values.slice(half)];
  return parts.flatMap((part) => inParts({ type: 'Push', values: part } as Action, sizeOf));
};

const withIslands = (
  given: readonly Typed[],
  endStops: boolean,
  sizeOf: (action: Typed) => number,
  fresh: () => string,
): readonly Typed[] => {
  const list = joinKeepingSkips(
    given.map((action) => inParts(action, sizeOf)),
    given,
  );
  const starts = [0];
  for (const action of list) starts.push(starts.at(-1)! + sizeOf(action));
  const labels = new Map(
    list.flatMap((action, index) =>
      action.type === 'Label' ? [[property(action, 'name'), index]] : [],
    ),
  );
  const places = islandPlaces(list, starts);
  // For each island, by the final target: the label at which to arrive, and what to do there.
  const islands = new Map(places.map((place) => [place, new Map<string, [string, Action]>()]));

  const rerouted = list.map((action, from) => {
    const target = action.type === 'Jump' || action.type === 'If' ? property(action, 'target') : 0;
    const to = labels.get(target);
    if (typeof target !== 'string' || to === undefined) return action;
    if (Math.abs(starts[to]! - starts[from]!) <= FAR) return action;
    const between = places.filter((at) => at > Math.min(from, to) && at <= Math.max(from, to));
    // A jump to the very end can become an End action, which works even past a body too large to
    // hop over.
    const stops = endStops && starts[to] === starts.at(-1);
    let next = target;
    for (const place of stops ? between.slice(0, 1) : to > from ? between.reverse() : between) {
      const hops = islands.get(place)!;
      if (!hops.has(target)) hops.set(target, [fresh(), stops ? { type: 'End' } : jump(next)]);
      [next] = hops.get(target)!;
    }
    return { ...action, target: next };
  });

  return rerouted.flatMap((action, index) => {
    const hops = [...(islands.get(index)?.values() ?? [])];
    if (hops.length === 0) return action;
    const past = fresh();
    const island = hops.flatMap(([name, onward]) => [label(name), onward]);
    return [jump(past), ...island, label(past), action];
  });
};

/** Makes the function that gives a script islands, if some jump of it does not reach its label. */
export const withinReach = <A extends Typed>(
  options: RecordOptions<Typed, Typed>,
): ((script: readonly A[]) => readonly A[]) => {
  const catalog = catalogOf(options);
  const bodies = bodiesOf(catalog);
  const measurer = (codec: Codec<unknown>) => once(() => sizeInBits(inContext(codec, options)));
  const [ofScript, ofBlock] = [measurer(actionScript), measurer(block)];

  // To measure one action alone, set its jumps to 0: its labels are missing, and the size is the
  // same.
  const withoutTargets = (action: Typed): Typed => {
    const description = catalog.actions.get(action.type)?.description;
    return description ? (jumpTargets(description, action, () => 0) as Typed) : action;
  };
  const sizeOf = (action: Typed): number => {
    const bits = ofBlock()(rewrite(bodies, [action], withoutTargets));
    return bits._tag === 'Right' ? bits.right / 8 : 0;
  };

  return (script) => {
    const measured = ofScript()(script);
    const isTooFar = measured._tag === 'Left' && measured.left.expected.startsWith('a jump in');
    if (!isTooFar) return script;
    const { fresh } = namerFor(catalog, script);
    const mendBodies = (action: Typed): Typed =>
      bodies(action, (body) =>
        Array.isArray(body) ? withIslands(body, isFunction(action), sizeOf, fresh) : body,
      );
    return withIslands(rewrite(bodies, script, mendBodies), true, sizeOf, fresh) as readonly A[];
  };
};
