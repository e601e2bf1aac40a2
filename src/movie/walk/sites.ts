import { memoize, once } from '../../combinators/core/codec.js';
import { emptyScope, type Scope } from '../../combinators/core/cursor.js';
import { typesOf, type Shape } from '../../combinators/core/shape.js';
import { isPlain, type Plain } from '../../combinators/core/values.js';
import { isBytes, type Path } from '../../combinators/index.js';

/** Gives a site's new value, or the same one. `path` is reused after the call. */
export type Visitor<Kind> = (value: unknown, kind: Kind, path: Path) => unknown;

/** Visits the sites in a value of a shape, and copies only what lies above one that changed. */
export type Sites<Kind> = (shape: Shape, value: unknown, visit: Visitor<Kind>) => unknown;

interface Run<Kind> {
  readonly visit: Visitor<Kind>;
  readonly path: (string | number)[];
  /** The values that a recursive description is inside of. */
  readonly open: (readonly [Shape, unknown])[];
  scope?: Scope;
}

/** The way to the sites of one shape. A shape that holds none has no plan. */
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

/** The lists that a tag set supplies. Their items are walked one by one, each with its own shape. */
const SET_LISTS = { 'swf.tags': 'tags', 'swf.script': 'script', 'swf.block': 'block' } as const;

/** Which of a tag set's lists a shape stands for, if any. */
export const setListOf = (shape: Shape): 'tags' | 'script' | 'block' | undefined =>
  shape.kind === 'supplied' && Object.hasOwn(SET_LISTS, shape.source.name)
    ? SET_LISTS[shape.source.name as keyof typeof SET_LISTS]
    : undefined;

/**
 * Prepares a walk to the places whose shape `select` gives a kind to. It stays within one tag or
 * action, and passes over any part of a value that does not fit its shape.
 */
export const sites = <Kind>(select: (shape: Shape) => Kind | undefined): Sites<Kind> => {
  const recursive =
    (find: (run: Run<Kind>) => Shape): Plan<Kind> =>
    (value, run) => {
      const { open } = run;
      const shape = find(run);
      const plan = planOf(shape);
      const cyclic = open.some((outer) => outer[0] === shape && outer[1] === value);
      if (!plan || cyclic || open.length >= MAX_RECURSION) return value;
      open.push([shape, value]);
      const result = plan(value, run);
      open.pop();
      return result;
    };

  const compile = (shape: Shape): Plan<Kind> | undefined => {
    const kind = select(shape);
    if (kind !== undefined) return (value, run) => run.visit(value, kind, run.path);
    switch (shape.kind) {
      case 'list': {
        const item = planOf(shape.item);
        return item && listPlan(item);
      }
      case 'struct': {
        const fields = shape.fields.flatMap(({ key, presence, shape: field }) => {
          const plan = presence === 'hidden' ? undefined : planOf(field);
          return plan ? [[key, plan] as const] : [];
        });
        return fields.length > 0 ? structPlan(fields) : undefined;
      }
      case 'union': {
        const cases = shape.cases.flatMap((option) => {
          const plan = planOf(option);
          return plan ? typesOf(option).map((type) => [type, plan] as const) : [];
        });
        return cases.length > 0 ? unionPlan(new Map(cases)) : undefined;
      }
      case 'mapped': {
        const inner = planOf(shape.inner);
        if (!inner) return undefined;
        return (value, run) => {
          const stored = shape.from(value);
          const next = inner(stored, run);
          return Object.is(next, stored) ? value : shape.to(next);
        };
      }
      case 'orBytes': {
        const inner = planOf(shape.inner);
        return inner && ((value, run) => (isBytes(value) ? value : inner(value, run)));
      }
      case 'provided': {
        const inner = planOf(shape.inner);
        return inner && providedPlan(shape.slot, shape.value, inner);
      }
      case 'ifElse':
        return planOf(shape.yes) ?? planOf(shape.no);
      case 'lazy':
        return recursive(once(shape.get));
      case 'supplied':
        if (setListOf(shape)) return undefined;
        return recursive((run) => shape.source.get((run.scope ??= emptyScope()))().shape);
      default:
        return 'inner' in shape ? planOf(shape.inner) : undefined;
    }
  };
  const planOf: (shape: Shape) => Plan<Kind> | undefined = memoize(compile);

  return (shape, value, visit) => {
    const plan = planOf(shape);
    return plan ? plan(value, { visit, path: [], open: [] }) : value;
  };
};
