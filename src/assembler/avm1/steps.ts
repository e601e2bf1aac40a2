// A script as a flat list, so that passes over it need no recursion of their own.
import type { Action } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import { isPlain, property, summarize } from '../../combinators/internal.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { jumpTargets } from '../../movie/walk/scripts.js';
import type { ActionKind, ActionKinds } from './kinds.js';

/** One action or label of a script. */
export interface Step {
  /** Passes replace it. Its bodies are out of date until `treeOf`. */
  action: Typed;
  /** Absent for a label. */
  readonly kind: ActionKind | undefined;
  /** The steps of each of its bodies. */
  readonly bodies: readonly (readonly Step[])[];
  /** The function that it is in, if any. */
  readonly owner: Step | undefined;
}

/** A step's action, if it has the standard meaning. */
export const standardAction = ({ action, kind }: Step): Action | undefined => {
  const isStandard = (_: Typed): _ is Action => kind === undefined || kind.isStandard;
  return isStandard(action) ? action : undefined;
};

/** Whether the actions of a kind define a function. */
export const isFunction = (kind: ActionKind | undefined): boolean =>
  kind?.isStandard === true && kind.type.startsWith('DefineFunction');

/** The steps of a list of actions. */
export const stepsOf = (actions: unknown, kinds: ActionKinds, owner?: Step): readonly Step[] => {
  if (!Array.isArray(actions))
    return refuse(refusal('invalid', [], 'a list of actions', summarize(actions)));
  return actions.map((action: Typed) => {
    const kind = kinds.byType.get(action?.type);
    if (!isPlain(action) || (!kind && action.type !== 'Label')) {
      refuse(
        refusal(
          'invalid',
          [],
          'an action of the tag set',
          summarize(property(action, 'type') ?? action),
        ),
      );
    }
    const bodies: (readonly Step[])[] = [];
    const step = { action, kind, bodies, owner };
    for (const { key } of kind?.bodies ?? [])
      bodies.push(stepsOf(property(action, key), kinds, isFunction(kind) ? step : owner));
    return step;
  });
};

/** Every step, each before those of its bodies. */
export const inOrder = (steps: readonly Step[], all: Step[] = []): readonly Step[] => {
  for (const step of steps) {
    all.push(step);
    for (const body of step.bodies) inOrder(body, all);
  }
  return all;
};

/** The list of actions that some steps stand for. */
export const treeOf = (steps: readonly Step[]): readonly Typed[] =>
  steps.map(({ action, kind, bodies }) =>
    bodies.length === 0
      ? action
      : {
          ...action,
          ...Object.fromEntries(
            bodies.map((body, index) => [kind!.bodies[index]!.key, treeOf(body)]),
          ),
        },
  );

/** Replaces each label that a step jumps to. */
export const mapTargets = (step: Step, change: (label: string) => string): void => {
  const description = step.kind?.description;
  if (description === undefined) return;
  const changed = jumpTargets(description, step.action, (target) =>
    typeof target === 'string' ? change(target) : target,
  );
  if (changed !== step.action) step.action = { ...step.action, ...(isPlain(changed) && changed) };
};
