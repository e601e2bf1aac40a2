import type { Description } from '../description.js';
import { each, fold, SCALARS, WRAPPERS } from '../fold.js';
import { memoize } from '../memoize.js';
import { isBytes } from '../payload.js';
import type { Scope } from '../scope.js';
import { property } from '../values.js';
import { typesOf } from './cases.js';
import { fits, tried } from './fits.js';
import {
  branchRoute,
  CONTEXTS,
  listRoute,
  mappedRoute,
  MAX_RECURSION,
  NO_SCOPE,
  providedRoute,
  recordRoute,
  scopeOf,
  seenBy,
  type Route,
  type Routed,
  type Run,
  type Visitor,
} from './routes.js';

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

/**
 * Prepares a walk to the sites that a search selects. It follows the branch that each value took,
 * and passes over any part of a value that does not fit its description.
 */
export const sitesOf = <Kind>({ select, skips }: Search<Kind>): Sites<Kind> => {
  const recursive = (find: (run: Run<Kind>) => Description): Route<Kind> => ({
    sees: CONTEXTS,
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

  // Branches that come to one route need not be told apart, which for `orElse` takes a walk of its own.
  const listRouteOf = memoize(listRoute<Kind>);

  const inside = fold<Routed<Kind>>({
    ...each([...SCALARS, 'sparse'], () => undefined),
    list: ({ item }) => {
      const route = routeOf(item);
      return route && listRouteOf(route);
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
      return inner && inner.sees > NO_SCOPE ? providedRoute(node, inner) : inner;
    },
    ifElse: ({ condition, yes, no }) => {
      const routes = [routeOf(yes), routeOf(no)];
      if (routes[0] === routes[1]) return routes[0];
      const holds = (run: Run<Kind>): unknown => tried(() => condition.get(scopeOf(run)));
      return branchRoute(routes, (_, run) => routes[holds(run) ? 0 : 1], seenBy(condition));
    },
    orElse: ({ first, second, choseSecond }) => {
      const routes = [routeOf(first), routeOf(second)];
      if (routes[0] === routes[1]) return routes[0];
      const pick = (value: unknown, run: Run<Kind>, choice: unknown): Routed<Kind> => {
        const took = choseSecond(choice) || !fits(first, value, scopeOf(run));
        return routes[took && fits(second, value, scopeOf(run)) ? 1 : 0];
      };
      return branchRoute(routes, pick, CONTEXTS);
    },
    oneOf: ({ options }) =>
      branchRoute(options.map(routeOf), (value) => {
        const option = options.find((candidate) => fits(candidate, value));
        return option && routeOf(option);
      }),
    lazy: ({ get }) => recursive(get),
    supplied: ({ source }) => ({
      ...recursive((run) => source.get(scopeOf(run))().description),
      sees: seenBy(source),
    }),
  });

  const routeOf: (description: Description) => Routed<Kind> = memoize(
    (description: Description) => {
      const kind = select(description);
      const inner = skips?.(description) ? undefined : inside(description);
      if (kind === undefined) return inner;
      return {
        sees: inner?.sees ?? NO_SCOPE,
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
