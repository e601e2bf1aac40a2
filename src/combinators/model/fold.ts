import type { Description } from './description.js';
import { memoize } from './memoize.js';

/** The descriptions of some kinds. */
export type OfKind<K extends Description['kind']> = Extract<Description, { readonly kind: K }>;

/**
 * What each kind of description means to one reading. `read` gives the meaning of a part. Every kind
 * must be there, so a new one is a compile error in each reading until it is handled.
 */
export type Reading<R> = {
  readonly [K in Description['kind']]: (node: OfKind<K>, read: (part: Description) => R) => R;
};

/** The function from a description to its meaning. Each description is read once. */
export const fold = <R>(reading: Reading<R>): ((description: Description) => R) => {
  const read: (description: Description) => R = memoize((description: Description) =>
    reading[description.kind](description as never, read),
  );
  return read;
};

/** One meaning for several kinds, to spread into a reading. */
export const each = <K extends Description['kind'], Part, R>(
  kinds: readonly K[],
  meaning: (node: OfKind<K>, read: (part: Description) => Part) => R,
): Record<K, typeof meaning> =>
  Object.fromEntries(kinds.map((kind) => [kind, meaning])) as Record<K, typeof meaning>;

/** The kinds whose values have no parts with descriptions of their own. */
export const SCALARS = [
  'number',
  'float',
  'bigint',
  'boolean',
  'literal',
  'set',
  'text',
  'bytes',
  'target',
  'index',
  'leaf',
] as const;

/** The kinds whose values are values of their `inner`. */
export const WRAPPERS = [
  'refined',
  'advised',
  'provided',
  'marked',
  'labelled',
  'indexed',
] as const;

/** The kinds whose values are those of one of their `branchesOf`. */
export const BRANCHING = ['ifElse', 'orElse', 'oneOf'] as const;

/** The descriptions that a value may have, the usual one first. */
export const branchesOf = (node: OfKind<(typeof BRANCHING)[number]>): readonly Description[] => {
  if (node.kind === 'oneOf') return node.options;
  return node.kind === 'ifElse' ? [node.yes, node.no] : [node.first, node.second];
};

/** A `lazy` may build a new description, with a new `lazy`, each time. Only so many are entered. */
const MOST_ENTERED = 64;

/** Makes a way to look inside recursive descriptions, which gives `unknown` in place of going round. */
export const recursionGuard = <R>(
  unknown: (key: object) => R,
): ((key: object, look: () => R) => R) => {
  const open = new Set<object>();
  let entered = 0;
  return (key, look) => {
    if (open.size === 0) entered = 0;
    if (open.has(key) || ++entered > MOST_ENTERED) return unknown(key);
    open.add(key);
    try {
      return look();
    } finally {
      open.delete(key);
    }
  };
};

/** The meaning of a `lazy`: that of what it stands for, or `unknown` where that is itself. */
export const throughLazy = <R>(unknown: R): Reading<R>['lazy'] => {
  const guard = recursionGuard(() => unknown);
  return (node, read) => guard(node, () => read(node.get()));
};
