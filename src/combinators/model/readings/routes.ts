import type { Dependency } from '../dependency.js';
import type { Description, MappedDescription, StructDescription } from '../description.js';
import type { Path } from '../errors.js';
import type { OfKind } from '../fold.js';
import { emptyScope, slotOf, type Scope } from '../scope.js';
import { isPlain, property, type Plain } from '../values.js';
import { tried } from './fits.js';

/** Gives a site's new value, or the same one. `path` is reused after the call. */
export type Visitor<Kind> = (
  value: unknown,
  kind: Kind,
  path: Path,
  /** Visits the sites inside this one, and gives its value with theirs changed. */
  enter: () => unknown,
) => unknown;

/** The state of one walk. */
export interface Run<Kind> {
  readonly visit: Visitor<Kind>;
  readonly path: (string | number)[];
  /** The values that a recursive description is inside of. */
  readonly open: (readonly [Description, unknown])[];
  readonly contexts: Scope | undefined;
  scope?: Scope;
}

/** The way to the sites of one description. A description that holds none has no route. */
export interface Route<Kind> {
  /** `choice` is what the record around the value keeps for it in `wire`. */
  follow(value: unknown, run: Run<Kind>, choice: unknown): unknown;
  /** How much of the scope it depends on: `NO_SCOPE`, `CONTEXTS`, or earlier `FIELDS` too. */
  readonly sees: number;
}

/** A route, or none. */
export type Routed<Kind> = Route<Kind> | undefined;

/** A route that is the same in any scope. */
export const NO_SCOPE = 0;
/** One that depends on contexts. */
export const CONTEXTS = 1;
const FIELDS = 2;

/** What a condition or a supplied codec depends on. */
export const seenBy = ({ uses }: Dependency<unknown>): number =>
  uses.length > 0 ? FIELDS : CONTEXTS;

/** For descriptions that refer to themselves. */
export const MAX_RECURSION = 512;

/** The scope of a walk, which is made only when a route looks at it. */
export const scopeOf = <K>(run: Run<K>): Scope =>
  (run.scope ??= run.contexts?.slice() ?? emptyScope());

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

/** The route through each item of a list. */
export const listRoute = <K>(item: Route<K>): Route<K> => ({
  sees: item.sees,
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

/** The route through the fields of a record. */
export const recordRoute = <K>(
  { fields, hiddenValue }: StructDescription,
  routeOf: (part: Description) => Routed<K>,
): Routed<K> => {
  const all = fields.map((field) => ({
    ...field,
    route: field.presence === 'hidden' ? undefined : routeOf(field.description),
  }));
  if (!all.some(({ route }) => route)) return undefined;
  const sees = Math.max(...all.map(({ route }) => route?.sees ?? NO_SCOPE));
  const looksBack = sees === FIELDS;
  const steps = looksBack ? all : all.filter(({ route }) => route);
  return {
    sees,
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
export const branchRoute = <K>(
  routes: readonly Routed<K>[],
  pick: (value: unknown, run: Run<K>, choice: unknown) => Routed<K>,
  sees = NO_SCOPE,
): Routed<K> =>
  routes.some((route) => route)
    ? {
        sees: Math.max(sees, ...routes.map((route) => route?.sees ?? NO_SCOPE)),
        follow: (value, run, choice) => {
          const route = pick(value, run, choice);
          return route ? route.follow(value, run, choice) : value;
        },
      }
    : undefined;

/** The route through what is stored for a mapped value. */
export const mappedRoute = <K>(mapped: MappedDescription, inner: Route<K>): Route<K> => ({
  sees: inner.sees,
  follow: (value, run) => {
    const stored = tried(() => mapped.from(value));
    if (stored === undefined) return value;
    const next = inner.follow(stored, run, undefined);
    return Object.is(next, stored) ? value : mapped.to(next);
  },
});

/** A route with a context in scope. */
export const providedRoute = <K>(
  { slot, value: provided }: OfKind<'provided'>,
  inner: Route<K>,
): Route<K> => ({
  sees: inner.sees,
  follow: (value, run, choice) => {
    const scope = scopeOf(run);
    const outer = scope[slot];
    scope[slot] = provided;
    const result = inner.follow(value, run, choice);
    scope[slot] = outer;
    return result;
  },
});
