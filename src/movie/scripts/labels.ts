import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import type { Catalog } from '../walk/catalog.js';
import { bodiesOf, jumpTargets } from '../walk/scripts.js';
import { nodesOf, rewrite } from '../walk/tree.js';

/** The names in some actions, bodies included. */
export interface LabelNames {
  readonly defined: Set<unknown>;
  readonly used: Set<unknown>;
}

/** The labels that some actions have, and those that they jump to. */
export const labelsIn = (catalog: Catalog, actions: unknown): LabelNames => {
  const [defined, used] = [new Set<unknown>(), new Set<unknown>()];
  for (const { record } of nodesOf(bodiesOf(catalog), actions, [])) {
    if (record.type === 'Label') defined.add(property(record, 'name'));
    const description = catalog.actions.get(record.type)?.description;
    if (description) jumpTargets(description, record, (target) => (used.add(target), target));
  }
  return { defined, used };
};

/** Gives out label names for one script. */
export interface Namer {
  /** A name that nothing has yet. */
  fresh(): string;
  /**
   * Actions that are new to the script, with their labels renamed where the script has those names.
   * Only a label that passes `isOwn` is.
   */
  adopt(
    actions: readonly Typed[],
    isOwn?: (name: unknown, names: LabelNames) => boolean,
  ): readonly Typed[];
}

/** The namer for a script, which knows its labels. */
export const namerFor = (catalog: Catalog, script: unknown): Namer => {
  const taken = labelsIn(catalog, script).defined;
  let count = 0;
  const fresh = (): string => {
    while (taken.has(`L${++count}`));
    taken.add(`L${count}`);
    return `L${count}`;
  };
  const adopt: Namer['adopt'] = (actions, isOwn = () => true) => {
    const names = labelsIn(catalog, actions);
    const clashing = [...names.defined].filter((name) => taken.has(name) && isOwn(name, names));
    for (const name of names.defined) taken.add(name);
    if (clashing.length === 0) return actions;
    const renamed = new Map(clashing.map((name) => [name, fresh()]));
    const rename = (name: unknown): unknown => renamed.get(name) ?? name;
    return rewrite(bodiesOf(catalog), actions, (action) => {
      if (action.type === 'Label') return { ...action, name: rename(property(action, 'name')) };
      const description = catalog.actions.get(action.type)?.description;
      return description ? (jumpTargets(description, action, rename) as Typed) : action;
    });
  };
  return { fresh, adopt };
};
