import type { Catalog } from '../../walk/catalog.js';
import { indexesIn } from '../../walk/indexes.js';
import type { Node } from '../../walk/tree.js';

/** For each group of tags that uses indexes, the groups that define them. */
export const providersOf = <Group extends { readonly nodes: readonly Node[] }>(
  catalog: Catalog,
  groups: readonly Group[],
): ReadonlyMap<Group, readonly Group[]> => {
  const definers = new Map<string, Group[]>();
  const used = new Map<Group, Set<string>>();
  for (const group of groups) {
    for (const { role, name } of group.nodes.flatMap(({ record }) => indexesIn(catalog, record))) {
      if (role === 'uses') used.set(group, (used.get(group) ?? new Set<string>()).add(name));
      else if (definers.has(name)) definers.get(name)?.push(group);
      else definers.set(name, [group]);
    }
  }
  return new Map(
    Array.from(used, ([group, names]) => [
      group,
      [...names].flatMap((name) => definers.get(name) ?? []),
    ]),
  );
};
