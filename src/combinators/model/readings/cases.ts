import type { Description } from '../description.js';
import {
  branchesOf,
  BRANCHING,
  each,
  fold,
  SCALARS,
  throughLazy,
  WRAPPERS,
  type OfKind,
} from '../fold.js';
import { memoize } from '../memoize.js';

type Read<R> = (part: Description) => R;

/** The cases of a union, the one for what cannot be read included. */
export const membersOfUnion = ({ cases, unreadable }: OfKind<'union'>): readonly Description[] =>
  unreadable ? [...cases, unreadable] : cases;

type Names = readonly string[];

const distinct = (names: Names): Names => [...new Set(names)];

/** The strings that a description can be, where it lists them. */
const namesOf = fold<Names>({
  ...each(
    [...SCALARS, 'list', 'struct', 'union', 'orBytes', 'mapped', 'supplied', 'sparse'],
    () => [],
  ),
  literal: ({ values }) => values.map(String),
  ...each(WRAPPERS, ({ inner }, read: Read<Names>) => read(inner)),
  ...each(BRANCHING, (node, read: Read<Names>) => distinct(branchesOf(node).flatMap(read))),
  lazy: throughLazy<Names>([]),
});

/** The `type` of each record that a description can be. */
export const typesOf = fold<Names>({
  ...each([...SCALARS, 'list', 'supplied', 'sparse'], () => []),
  struct: ({ fields }) => {
    const type = fields.find(({ key }) => key === 'type');
    return type ? namesOf(type.description) : [];
  },
  union: (node, read) => membersOfUnion(node).flatMap(read),
  mapped: ({ shown, inner }, read) => read(shown ?? inner),
  ...each([...WRAPPERS, 'orBytes'], ({ inner }, read: Read<Names>) => read(inner)),
  ...each(BRANCHING, (node, read: Read<Names>) => distinct(branchesOf(node).flatMap(read))),
  lazy: throughLazy<Names>([]),
});

const casesByType = memoize(
  (union: OfKind<'union'>): ReadonlyMap<unknown, Description> =>
    new Map(
      membersOfUnion(union).flatMap((member) => typesOf(member).map((type) => [type, member])),
    ),
);

/** The case of a union that records of a `type` take. */
export const caseFor = (union: OfKind<'union'>, type: unknown): Description | undefined =>
  casesByType(union).get(type);
