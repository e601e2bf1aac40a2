import type { Dependency } from '../../combinators/index.js';
import {
  branchesOf,
  BRANCHING,
  dependency,
  each,
  emptyScope,
  fold,
  memoize,
  partsOf,
  SCALARS,
  slotOf,
  tried,
  typesOf,
  WRAPPERS,
  type Description,
  type NumberDescription,
} from '../../combinators/internal.js';

/** What a later field takes from an earlier one. */
export type Use = 'condition' | 'width' | 'length';

/** One place where a description depends on earlier fields. */
export interface Dependence {
  readonly source: Dependency<unknown>;
  readonly use: Use;
}

type Dependences = readonly Dependence[];

const on = (source: number | string | Dependency<unknown> | undefined, use: Use): Dependences =>
  source === undefined || typeof source === 'number' ? [] : [{ source: dependency(source), use }];

const inParts = (node: Description): Dependences => partsOf(node).flatMap(dependencesIn);

/** The dependences in a description, at any depth. */
export const dependencesIn: (description: Description) => Dependences = fold<Dependences>({
  ...each([...SCALARS, ...WRAPPERS, ...BRANCHING, 'union', 'orBytes', 'mapped', 'sparse'], inParts),
  number: ({ width }) => on(width, 'width'),
  ...each(['bytes', 'list'], (node) => [...on(node.length, 'length'), ...inParts(node)]),
  ifElse: (node) => [...on(node.condition, 'condition'), ...inParts(node)],
  struct: (node) => [
    ...node.fields.flatMap(({ condition }) => on(condition, 'condition')),
    ...inParts(node),
  ],
  supplied: ({ source }) => on(source, 'condition'),
  lazy: () => [],
});

const FURTHEST_PROBE = 0xffff;
const MOST_TRIGGERS = 4;

/** A few values of a numeric field that turn a condition, which chance alone would seldom hit. */
export const triggersOf = (
  key: string,
  { min, max }: NumberDescription,
  condition: Dependency<unknown>,
): readonly number[] => {
  const [scope, slot] = [emptyScope(), slotOf(key)];
  const holdsAt = (value: number): boolean => {
    scope[slot] = value;
    return Boolean(tried(() => condition.get(scope)));
  };
  const triggers: number[] = [];
  const [first, last] = [Math.max(min, 0), Math.min(max, FURTHEST_PROBE)];
  const usual = holdsAt(first);
  for (let value = first + 1; value <= last && triggers.length < MOST_TRIGGERS; value++) {
    if (holdsAt(value) !== usual) triggers.push(value);
  }
  return triggers;
};

type Read = (part: Description) => boolean;

/** Whether every value of a description holds a recursive one. */
export const mustRecur = fold<boolean>({
  ...each([...SCALARS, 'sparse'], () => false),
  ...each(['lazy', 'supplied'], () => true),
  struct: ({ fields }, read) =>
    fields.some(({ presence, description }) => presence === 'required' && read(description)),
  union: ({ cases }, read) => cases.every(read),
  list: ({ length, item }, read) => typeof length === 'number' && length > 0 && read(item),
  ...each(BRANCHING, (node, read: Read) => branchesOf(node).some(read)),
  ...each([...WRAPPERS, 'orBytes', 'mapped'], ({ inner }, read: Read) => read(inner)),
});

const hasFields = fold<boolean>({
  ...each([...SCALARS, ...BRANCHING, 'list', 'union', 'sparse', 'lazy', 'supplied'], () => true),
  struct: ({ fields }) =>
    fields.some(({ key, presence }) => key !== 'type' && presence !== 'hidden'),
  ...each([...WRAPPERS, 'orBytes', 'mapped'], ({ inner }, read: Read) => read(inner)),
});

/** One of the records that a union can be. */
export interface Case {
  readonly description: Description;
  readonly type: string;
  readonly recursive: boolean;
  /** A case with fields has more to get wrong, and comes up more often. */
  readonly weight: number;
}

const flatten = (description: Description): readonly Description[] =>
  description.kind === 'union' ? description.cases.flatMap(flatten) : [description];

/** The cases of a union and of the unions in it, with those that end a recursion first. */
export const casesOf = memoize((union: Description): readonly Case[] =>
  flatten(union)
    .map((description) => ({
      description,
      type: typesOf(description)[0] ?? '',
      recursive: mustRecur(description),
      weight: hasFields(description) ? 4 : 1,
    }))
    .sort((a, b) => Number(a.recursive) - Number(b.recursive)),
);
