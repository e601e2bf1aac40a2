import { isBytes } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { Listing, type Line } from '../syntax/listing.js';
import { bytesText } from '../syntax/literals.js';
import { instructionText } from '../syntax/operands.js';
import { showStrings } from './constants.js';
import { actionKindsOf } from './kinds.js';
import { hideRegisterCounts } from './registers.js';
import { inOrder, mapTargets, standardAction, stepsOf, type Step } from './steps.js';

/**
 * Each function counts its labels from L1, so that an edit to it changes no line of another. The few that
 * are jumped to from another function are X1 and so on. Those that nothing jumps to get no name.
 */
const renameLabels = (script: readonly Step[]): ReadonlyMap<Step, string> => {
  const [all, users] = [inOrder(script), new Map<string, Set<Step | undefined>>()];
  for (const step of all) {
    mapTargets(
      step,
      (label) => (users.set(label, (users.get(label) ?? new Set()).add(step.owner)), label),
    );
  }
  const [names, byStep, counts] = [
    new Map<string, string>(),
    new Map<Step, string>(),
    new Map<unknown, number>(),
  ];
  for (const step of all) {
    const action = standardAction(step);
    const from = action?.type === 'Label' ? users.get(action.name) : undefined;
    if (action?.type !== 'Label' || from === undefined) continue;
    const isLocal = from.size === 1 && from.has(step.owner);
    const scope = isLocal ? step.owner : script;
    counts.set(scope, (counts.get(scope) ?? 0) + 1);
    byStep.set(step, `${isLocal ? 'L' : 'X'}${counts.get(scope)}`);
    names.set(action.name, byStep.get(step)!);
  }
  for (const step of all) mapTargets(step, (label) => names.get(label) ?? 'undefined');
  return byStep;
};

const printSteps = (
  steps: readonly Step[],
  labels: ReadonlyMap<Step, string>,
  listing: Listing,
): void => {
  for (const step of steps) {
    const { action, kind, bodies } = step;
    if (kind === undefined) {
      if (labels.has(step)) listing.addLabel(labels.get(step)!);
      continue;
    }
    const shown = kind.bodies
      .map((body, index) => ({
        ...body,
        steps: bodies[index]!,
        isSet: body.flag && property(action, body.flag),
      }))
      .filter(({ steps, isSet }, index) => index === 0 || isSet || steps.length > 0);
    const implied = shown.flatMap(({ flag }) => (flag ? [[flag, false]] : []));
    const denied = shown.flatMap(({ flag, isSet }) => (flag && !isSet ? `${flag}=false` : []));
    const record = implied.length > 0 ? { ...action, ...Object.fromEntries(implied) } : action;
    const line = instructionText(kind.mnemonic, [
      ...kind.operands.print(record, undefined),
      ...denied,
    ]);
    shown.forEach(({ title, steps }, index) => {
      listing.add(index === 0 ? `${line} {` : `} ${title} {`);
      listing.indented(() => printSteps(steps, labels, listing));
    });
    listing.add(shown.length === 0 ? line : '}');
  }
};

/** The lines of a script. One that is bytes, as they are no list of actions, stays bytes. */
export const scriptLines = (script: unknown, catalog: Catalog): readonly Line[] => {
  const listing = new Listing();
  if (isBytes(script)) listing.add(`bytes ${bytesText(script)}`);
  else {
    const steps = stepsOf(script, actionKindsOf(catalog));
    showStrings(steps);
    hideRegisterCounts(steps);
    printSteps(steps, renameLabels(steps), listing);
  }
  return listing.lines;
};
