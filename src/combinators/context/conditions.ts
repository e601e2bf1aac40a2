import { dependency, type Dependency } from '../model/dependency.js';
import type { Scope } from '../model/scope.js';

/** The name of an earlier flag or boolean field, or a condition made with `is` or `computed`. */
export type Condition = string | Dependency<boolean>;

/** Calls a function with exactly its inputs, without building a list for the usual one or two. */
const applying = <A>(
  apply: (...values: unknown[]) => A,
  inputs: readonly Dependency<unknown>[],
): ((scope: Scope) => A) => {
  const [first, second, third] = inputs;
  if (!first || third) return (scope) => apply(...inputs.map((input) => input.get(scope)));
  if (!second) return (scope) => apply(first.get(scope));
  return (scope) => apply(first.get(scope), second.get(scope));
};

/**
 * Computes a condition or a length from earlier fields, given by name, and contexts. `name` says
 * what it stands for, in errors. Annotate the parameters of `compute` with the fields' types.
 */
export const computed = <Inputs extends readonly unknown[], A>(
  name: string,
  sources: { readonly [K in keyof Inputs]: string | Dependency<Inputs[K]> },
  compute: (...inputs: Inputs) => A,
): Dependency<A> => {
  const named = sources as readonly (string | Dependency<unknown>)[];
  const inputs = named.map(dependency);
  const apply = compute as unknown as (...values: unknown[]) => A;
  const uses = inputs.flatMap((input) => input.uses);
  return { name, uses, get: applying(apply, inputs), sources: named, compute: apply };
};

/** The condition that an earlier field has a value. */
export const is = (field: string, value: string | number | boolean): Dependency<boolean> =>
  computed(`${field} is ${value}`, [field], (found: unknown) => found === value);

const nameOf = (condition: Condition): string => dependency(condition).name;

/** The condition that another does not hold. A flag that is itself absent counts as clear. */
export const not = (condition: Condition): Dependency<boolean> =>
  computed(`not ${nameOf(condition)}`, [condition], (holds: unknown) => !holds);

/** The condition that every one of some conditions holds. */
export const all = (...conditions: readonly Condition[]): Dependency<boolean> =>
  computed<unknown[], boolean>(conditions.map(nameOf).join(' and '), [...conditions], (...each) =>
    each.every(Boolean),
  );

/** The condition that at least one of some conditions holds. */
export const any = (...conditions: readonly Condition[]): Dependency<boolean> =>
  computed<unknown[], boolean>(conditions.map(nameOf).join(' or '), [...conditions], (...each) =>
    each.some(Boolean),
  );
