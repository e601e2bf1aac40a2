// The text shows strings where a script pushes entries of its constant pool. Which pool is in force
// depends on the way that led to a push, so that is followed. A push that can meet two pools, or the one
// that an earlier script left, keeps its index, and the pools then keep their entries.
import type { PushValue } from '../../actions/push.js';
import { constantAt } from './push.js';
import { inOrder, isFunction, mapTargets, standardAction, type Step } from './steps.js';

const UNKNOWN = 'unknown';

const poolOf = (step: Step): readonly string[] | undefined => {
  const action = standardAction(step);
  return action?.type === 'ConstantPool' ? action.constants : undefined;
};

/** The steps that can run right after each, in the same call or, for a function, at the start of one. */
const successorsIn = (
  script: readonly Step[],
  all: readonly Step[],
): ReadonlyMap<Step, readonly Step[]> => {
  const labels = new Map(
    all.flatMap((step) => {
      const action = standardAction(step);
      return action?.type === 'Label' ? [[action.name, step] as const] : [];
    }),
  );
  const successors = new Map<Step, Step[]>();
  const link = (steps: readonly Step[], after: Step | undefined): void => {
    const actions = steps.filter(({ kind }) => kind !== undefined);
    let passed = 0;
    steps.forEach((step, index) => {
      const [action, next] = [standardAction(step), steps[index + 1] ?? after];
      const found = [
        ...step.bodies.map((body) => body[0]),
        action?.type === 'Jump' ? undefined : next,
      ];
      if (step.kind) passed++;
      if (action?.type === 'WaitForFrame' || action?.type === 'WaitForFrame2')
        found.push(actions[passed + action.skip] ?? after);
      mapTargets(step, (label) => (found.push(labels.get(label)), label));
      successors.set(
        step,
        found.filter((other) => other !== undefined),
      );
      for (const body of step.bodies) link(body, isFunction(step.kind) ? undefined : next);
    });
  };
  link(script, undefined);
  return successors;
};

/** The one pool that is in force at each step, where there is one. Code that never runs has the last before it. */
const poolsInForce = (script: readonly Step[]): ReadonlyMap<Step, Step> => {
  const all = inOrder(script);
  // An exception can leave a block at any step, which the links above do not show.
  const setsPoolInBlock = (step: Step): boolean =>
    !isFunction(step.kind) && step.bodies.some((body) => body.some(poolOf));
  if (!all.some(poolOf) || all.some(setsPoolInBlock)) return new Map();
  const [successors, found] = [successorsIn(script, all), new Map<Step, Step | typeof UNKNOWN>()];
  const pending: (readonly [Step, Step | typeof UNKNOWN])[] = [[all[0]!, UNKNOWN]];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [step, arriving] = entry;
    const known = found.get(step);
    if (known === arriving || known === UNKNOWN) continue;
    const pool = known === undefined ? arriving : UNKNOWN;
    found.set(step, pool);
    for (const next of successors.get(step)!) pending.push([next, poolOf(step) ? step : pool]);
  }
  let last: Step | typeof UNKNOWN = UNKNOWN;
  return new Map(
    all.flatMap((step) => {
      const pool = found.get(step) ?? last;
      if (poolOf(step)) last = step;
      return pool === UNKNOWN ? [] : [[step, pool] as const];
    }),
  );
};

const mapPushed = (
  script: readonly Step[],
  change: (value: PushValue, pool: Step | undefined) => PushValue,
): void => {
  const pools = poolsInForce(script);
  for (const step of inOrder(script)) {
    const action = standardAction(step);
    if (action?.type !== 'Push') continue;
    const changed = {
      ...action,
      values: action.values.map((value) => change(value, pools.get(step))),
    };
    step.action = changed;
  }
};

const setPool = (step: Step, constants: readonly string[]): void => {
  const action = { type: 'ConstantPool', constants };
  step.action = action;
};

/** Turns indexes into strings. If none is left, the pools are emptied, for `internStrings` to fill. */
export const showStrings = (script: readonly Step[]): void => {
  let isAnyLeft = false;
  mapPushed(script, (value, pool) => {
    if (!('index' in value)) return value;
    const text = pool && poolOf(pool)![value.index];
    isAnyLeft ||= text === undefined;
    return text === undefined ? value : { type: 'String', value: text };
  });
  if (!isAnyLeft) for (const step of inOrder(script).filter(poolOf)) setPool(step, []);
};

/** The payload of an action, less the count of its strings. */
const POOL_BYTES = 0xffff - 2;
const utf8 = new TextEncoder();

/**
 * The strings of a pool, most used first, since the first 256 have one-byte indexes. Strings that
 * do not fit in the pool are pushed as literals.
 */
const entriesFor = (uses: ReadonlyMap<string, number>): readonly string[] => {
  let room = POOL_BYTES;
  return [...uses]
    .sort(([, a], [, b]) => b - a)
    .map(([text]) => text)
    .filter((text) => {
      const size = utf8.encode(text).length + 1;
      return size <= room && (room -= size) >= 0;
    });
};

/** Fills each empty pool with the strings that are pushed under it, and turns strings into indexes. */
export const internStrings = (script: readonly Step[]): void => {
  const uses = new Map<Step, Map<string, number>>();
  let hasIndexes = false;
  mapPushed(script, (value, pool) => {
    hasIndexes ||= 'index' in value;
    if (value.type !== 'String' || pool === undefined) return value;
    const counts = uses.get(pool) ?? uses.set(pool, new Map()).get(pool)!;
    counts.set(value.value, (counts.get(value.value) ?? 0) + 1);
    return value;
  });
  const indexes = new Map<Step | undefined, ReadonlyMap<string, number>>();
  for (const [pool, counts] of uses) {
    // Leave an empty pool empty if the script pushes raw indexes: they would start to find strings.
    if (!hasIndexes && poolOf(pool)!.length === 0) setPool(pool, entriesFor(counts));
    indexes.set(
      pool,
      new Map(
        poolOf(pool)!
          .map((text, index) => [text, index] as const)
          .reverse(),
      ),
    );
  }
  mapPushed(script, (value, pool) => {
    const index = value.type === 'String' ? indexes.get(pool)?.get(value.value) : undefined;
    return index === undefined ? value : constantAt(index);
  });
};
