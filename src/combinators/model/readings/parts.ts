import type { Description } from '../description.js';
import { branchesOf, BRANCHING, each, fold, SCALARS, WRAPPERS } from '../fold.js';
import { membersOfUnion } from './cases.js';

type Parts = readonly Description[];

/** The descriptions directly inside one. Those of a `supplied` are not known until it is run. */
export const partsOf = fold<Parts>({
  ...each([...SCALARS, 'supplied'], () => []),
  literal: ({ others }) => (others ? [others] : []),
  target: ({ offset }) => [offset],
  list: ({ item, count }) => (count ? [count, item] : [item]),
  sparse: ({ item }) => [item],
  struct: ({ fields }) => fields.map(({ description }) => description),
  union: membersOfUnion,
  ...each([...WRAPPERS, 'orBytes', 'mapped'], ({ inner }): Parts => [inner]),
  ...each(BRANCHING, branchesOf),
  lazy: ({ get }) => [get()],
});
