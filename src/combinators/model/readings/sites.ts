import type { Description, MappedDescription, StructDescription } from '../description.js';
import type { Path } from '../errors.js';
import { each, fold, SCALARS, WRAPPERS, type OfKind } from '../fold.js';
import { memoize } from '../memoize.js';
import { isBytes } from '../payload.js';
import { emptyScope, slotOf, type Scope } from '../scope.js';
import { isPlain, property, type Plain } from '../values.js';
import { typesOf } from './cases.js';
import { fits, tried } from './fits.js';

/** Gives a site's new value, or the same one. `path` is reused after the call. */
export type Visitor<Kind> = (
  value: unknown,
  kind: Kind,
  path: Path,
  /** Visits the sites inside this one, and gives its value with theirs changed. */
  enter: () => unknown,
) => unknown;

/**
 * Visits the sites in a value of a description, and copies only what lies above one that changed.
 * `contexts` holds what is provided around the description.
 */
export type Sites<Kind> = (
  description: Description,
  value: unknown,
  visit: Visitor<Kind>,
  contexts?: Scope,
) => unknown;

/** What a walk looks for. */
export interface Search<Kind> {
  /** The kind of site that a description is, if it is one. */
  select(description: Description): Kind | undefined;
  /** Whether to stay out of a description. */
  skips?(description: Description): boolean;
}

interface Run<Kind> {
  readonly visit: Visitor<Kind>;
  readonly path: (string | number)[];
  /** The values that a recursive description is inside of. */
  readonly open: (readonly [Description, unknown])[];
  readonly contexts: Scope | undefined;
  scope?: Scope;
}

/** The way to the sites of one description. A description that holds none has no route. */
interface Route<Kind> {
  /** `choice` is what the record around the value keeps for it in `wire`. */
  follow(value: unknown, run: Run<Kind>, choice: unknown): unknown;
  /** Whether the way depends on earlier fields. */
  readonly looksBack: boolean;
}

type Routed<Kind> = Route<Kind> | undefined;

/** For descriptions that refer to themselves. */
const MAX_RECURSION = 512;

const scopeOf = <K>(run: Run<K>): Scope => (run.scope ??= run.contexts?.slice() ?? emptyScope());

const below = <K>(
  key: string | number,
  route: Route<K>,
  value: unknown,
  run: Run<K>,
  choice: unknown,
): unknown => {
  run.path.push(key);
  const result = route.follow(value, run, choice);
  run.path.pop();
  return result;
};

const listRoute = <K>(item: Route<K>): Route<K> => ({
  looksBack: item.looksBack,
  follow: (list, run, choice) => {
    if (!Array.isArray(list)) return list;
    const choices = property(choice, 'items') ?? choice;
    let copy: unknown[] | undefined;
    for (let index = 0; index < list.length; index++) {
      const next = below(index, item, list[index], run, property(choices, index));
      if (!Object.is(next, list[index])) (copy ??= list.slice())[index] = next;
    }
    return copy ?? list;
  },
});

const recordRoute = <K>(
  { fields, hiddenValue }: StructDescription,
  routeOf: (part: Description) => Routed<K>,
): Routed<K> => {
  const all = fields.map((field) => ({
    ...field,
    route: field.presence === 'hidden' ? undefined : routeOf(field.description),
  }));
  if (!all.some(({ route }) => route)) return undefined;
  const looksBack = all.some(({ route }) => route?.looksBack);
  const steps = looksBack ? all : all.filter(({ route }) => route);
  return {
    looksBack,
    follow: (record, run) => {
      if (!isPlain(record)) return record;
      const outer = looksBack ? run.scope : undefined;
      const scope = looksBack ? (run.scope = scopeOf(run).slice()) : undefined;
      let copy: Plain | undefined;
      for (const { key, presence, route } of steps) {
        const value = record[key];
        if (route && value !== undefined) {
          const next = below(key, route, value, run, property(record.wire, key));
          if (!Object.is(next, value)) (copy ??= { ...record })[key] = next;
        }
        if (!scope) continue;
        scope[slotOf(key)] =
          presence === 'hidden' ? tried(() => hiddenValue?.(key, record, scope)) : value;
      }
      if (scope) run.scope = outer;
      return copy ?? record;
    },
  };
};

/** The route of whichever of some branches a value took. */
const branchRoute = <K>(
  routes: readonly Routed<K>[],
  pick: (value: unknown, run: Run<K>, choice: unknown) => Routed<K>,
  looksBack = false,
): Routed<K> =>
  routes.some((route) => route)
    ? {
        looksBack: looksBack || routes.some((route) => route?.looksBack),
        follow: (value, run, choice) => {
          const route = pick(value, run, choice);
          return route ? route.follow(value, run, choice) : value;
        },
      }
    : undefined;

const mappedRoute = <K>(mapped: MappedDescription, inner: Route<K>): Route<K> => ({
  looksBack: inner.looksBack,
  follow: (value, run) => {
    const stored = tried(() => mapped.from(value));
    if (stored === undefined) return value;
    const next = inner.follow(stored, run, undefined);
    return Object.is(next, stored) ? value : mapped.to(next);
  },
});

const providedRoute = <K>(
  { slot, value: provided }: OfKind<'provided'>,
  inner: Route<K>,
): Route<K> => ({
  looksBack: inner.looksBack,
  follow: (value, run, choice) => {
    const scope = scopeOf(run);
    const outer = scope[slot];
    scope[slot] = provided;
    const result = inner.follow(value, run, choice);
    scope[slot] = outer;
    return result;
  },
});

/**
 * Prepares a walk to the sites that a search selects. It follows the branch that each value took,
 * and passes over any part of a value that does not fit its description.
 */
export const sitesOf = <Kind>({ select, skips }: Search<Kind>): Sites<Kind> => {
  const recursive = (find: (run: Run<Kind>) => Description): Route<Kind> => ({
    looksBack: false,
    follow: (value, run, choice) => {
      const { open } = run;
      const description = find(run);
      const route = routeOf(description);
      const cyclic = open.some((outer) => outer[0] === description && outer[1] === value);
      if (!route || cyclic || open.length >= MAX_RECURSION) return value;
      open.push([description, value]);
      const result = route.follow(value, run, choice);
      open.pop();
      return result;
    },
  });

  const inside = fold<Routed<Kind>>({
    ...each([...SCALARS, 'sparse'], () => undefined),
    list: ({ item }) => {
      const route = routeOf(item);
      return route && listRoute(route);
    },
    struct: (node) => recordRoute(node, routeOf),
    union: (node) => {
      const routes = new Map<unknown, Routed<Kind>>(
        node.cases.flatMap((member) => typesOf(member).map((type) => [type, routeOf(member)])),
      );
      return branchRoute([...routes.values()], (value) => routes.get(property(value, 'type')));
    },
    mapped: (node) => {
      const inner = routeOf(node.inner);
      return inner && mappedRoute(node, inner);
    },
    orBytes: ({ inner }) =>
      branchRoute([routeOf(inner)], (value) => (isBytes(value) ? undefined : routeOf(inner))),
    ...each(WRAPPERS, ({ inner }): Routed<Kind> => routeOf(inner)),
    provided: (node) => {
      const inner = routeOf(node.inner);
      return inner && providedRoute(node, inner);
    },
    ifElse: ({ condition, yes, no }) => {
      const routes = [routeOf(yes), routeOf(no)];
      const holds = (run: Run<Kind>): unknown => tried(() => condition.get(scopeOf(run)));
      return branchRoute(routes, (_, run) => routes[holds(run) ? 0 : 1], condition.uses.length > 0);
    },
    orElse: ({ first, second, choseSecond }) =>
      branchRoute([routeOf(first), routeOf(second)], (value, _, choice) => {
        const took = choseSecond(choice) || !fits(first, value);
        return routeOf(took && fits(second, value) ? second : first);
      }),
    oneOf: ({ options }) =>
      branchRoute(options.map(routeOf), (value) => {
        const option = options.find((candidate) => fits(candidate, value));
        return option && routeOf(option);
      }),
    lazy: ({ get }) => recursive(get),
    supplied: ({ source }) => ({
      ...recursive((run) => source.get(scopeOf(run))().description),
      looksBack: source.uses.length > 0,
    }),
  });

  const routeOf: (description: Description) => Routed<Kind> = memoize(
    (description: Description) => {
      const kind = select(description);
      const inner = skips?.(description) ? undefined : inside(description);
      if (kind === undefined) return inner;
      return {
        looksBack: inner?.looksBack ?? false,
        follow: (value, run, choice) =>
          run.visit(value, kind, run.path, () =>
            inner ? inner.follow(value, run, choice) : value,
          ),
      };
    },
  );

  return (description, value, visit, contexts) => {
    const route = routeOf(description);
    return route ? route.follow(value, { visit, path: [], open: [], contexts }, undefined) : value;
  };
};
