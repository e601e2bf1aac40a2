import { isBytes, type Path } from '../../combinators/index.js';
import {
  emptyScope,
  isPlain,
  memoize,
  once,
  typesOf,
  type Description,
  type Plain,
  type Scope,
} from '../../combinators/internal.js';

/** Gives a site's new value, or the same one. `path` is reused after the call. */
export type Visitor<Kind> = (value: unknown, kind: Kind, path: Path) => unknown;

/** Visits the sites in a value of a description, and copies only what lies above one that changed. */
export type Sites<Kind> = (
  description: Description,
  value: unknown,
  visit: Visitor<Kind>,
) => unknown;

interface Run<Kind> {
  readonly visit: Visitor<Kind>;
  readonly path: (string | number)[];
  /** The values that a recursive description is inside of. */
  readonly open: (readonly [Description, unknown])[];
  scope?: Scope;
}

/** The way to the sites of one description. A description that holds none has no plan. */
type Plan<Kind> = (value: unknown, run: Run<Kind>) => unknown;

/** For descriptions that refer to themselves. Sprites and functions are not walked by recursion. */
const MAX_RECURSION = 512;

const below = <K>(key: string | number, plan: Plan<K>, value: unknown, run: Run<K>): unknown => {
  run.path.push(key);
  const result = plan(value, run);
  run.path.pop();
  return result;
};

const listPlan =
  <K>(item: Plan<K>): Plan<K> =>
  (list, run) => {
    if (!Array.isArray(list)) return list;
    let copy: unknown[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const next = below(index, item, list[index], run);
      if (!Object.is(next, list[index])) (copy ??= list.slice())[index] = next;
    }
    return copy ?? list;
  };

const structPlan =
  <K>(fields: readonly (readonly [string, Plan<K>])[]): Plan<K> =>
  (record, run) => {
    if (!isPlain(record)) return record;
    let copy: Plain | undefined;
    for (const [key, plan] of fields) {
      if (record[key] === undefined) continue;
      const next = below(key, plan, record[key], run);
      if (!Object.is(next, record[key])) (copy ??= { ...record })[key] = next;
    }
    return copy ?? record;
  };

const unionPlan =
  <K>(byType: ReadonlyMap<unknown, Plan<K>>): Plan<K> =>
  (record, run) => {
    const plan = isPlain(record) ? byType.get(record.type) : undefined;
    return plan ? plan(record, run) : record;
  };

const providedPlan =
  <K>(slot: number, provided: unknown, inner: Plan<K>): Plan<K> =>
  (value, run) => {
    const scope = (run.scope ??= emptyScope());
    const outer = scope[slot];
    scope[slot] = provided;
    const result = inner(value, run);
    scope[slot] = outer;
    return result;
  };

/** The lists that a tag set supplies. Their items are walked one by one, each with its own description. */
const SET_LISTS = { 'swf.tags': 'tags', 'swf.script': 'script', 'swf.block': 'block' } as const;

/** Which of a tag set's lists a description stands for, if any. */
export const setListOf = (description: Description): 'tags' | 'script' | 'block' | undefined =>
  description.kind === 'supplied' && Object.hasOwn(SET_LISTS, description.source.name)
    ? SET_LISTS[description.source.name as keyof typeof SET_LISTS]
    : undefined;

/**
 * Prepares a walk to the places whose description `select` gives a kind to. It stays within one tag or
 * action, and passes over any part of a value that does not fit its description.
 */
export const sites = <Kind>(
  select: (description: Description) => Kind | undefined,
): Sites<Kind> => {
  const recursive =
    (find: (run: Run<Kind>) => Description): Plan<Kind> =>
    (value, run) => {
      const { open } = run;
      const description = find(run);
      const plan = planOf(description);
      const cyclic = open.some((outer) => outer[0] === description && outer[1] === value);
      if (!plan || cyclic || open.length >= MAX_RECURSION) return value;
      open.push([description, value]);
      const result = plan(value, run);
      open.pop();
      return result;
    };

  const compile = (description: Description): Plan<Kind> | undefined => {
    const kind = select(description);
    if (kind !== undefined) return (value, run) => run.visit(value, kind, run.path);
    switch (description.kind) {
      case 'list': {
        const item = planOf(description.item);
        return item && listPlan(item);
      }
      case 'struct': {
        const fields = description.fields.flatMap(({ key, presence, description: field }) => {
          const plan = presence === 'hidden' ? undefined : planOf(field);
          return plan ? [[key, plan] as const] : [];
        });
        return fields.length > 0 ? structPlan(fields) : undefined;
      }
      case 'union': {
        const cases = description.cases.flatMap((option) => {
          const plan = planOf(option);
          return plan ? typesOf(option).map((type) => [type, plan] as const) : [];
        });
        return cases.length > 0 ? unionPlan(new Map(cases)) : undefined;
      }
      case 'mapped': {
        const inner = planOf(description.inner);
        if (!inner) return undefined;
        return (value, run) => {
          const stored = description.from(value);
          const next = inner(stored, run);
          return Object.is(next, stored) ? value : description.to(next);
        };
      }
      case 'orBytes': {
        const inner = planOf(description.inner);
        return inner && ((value, run) => (isBytes(value) ? value : inner(value, run)));
      }
      case 'provided': {
        const inner = planOf(description.inner);
        return inner && providedPlan(description.slot, description.value, inner);
      }
      case 'ifElse':
        return planOf(description.yes) ?? planOf(description.no);
      case 'lazy':
        return recursive(once(description.get));
      case 'supplied':
        if (setListOf(description)) return undefined;
        return recursive(
          (run) => description.source.get((run.scope ??= emptyScope()))().description,
        );
      default:
        return 'inner' in description ? planOf(description.inner) : undefined;
    }
  };
  const planOf: (description: Description) => Plan<Kind> | undefined = memoize(compile);

  return (description, value, visit) => {
    const plan = planOf(description);
    return plan ? plan(value, { visit, path: [], open: [] }) : value;
  };
};
