import type { Typed } from '../../../combinators/index.js';
import type { Catalog } from '../../walk/catalog.js';
import { tagNodes, type Timeline } from '../../walk/tags.js';
import type { Node } from '../../walk/tree.js';
import { addTo, directoryOf, type Directory } from './names.js';
import { providersOf } from './providers.js';
import { referencesIn } from './references.js';

/** One tag of the main timeline with all that is inside it: what is kept, copied or removed whole. */
export interface Unit {
  readonly tag: Typed;
  /** The tag itself, then those inside it. */
  readonly nodes: readonly Node[];
  readonly defines: readonly number[];
  /** The characters that it adds to. */
  readonly extends: readonly number[];
  readonly uses: readonly number[];
}

/** How a movie's characters depend on each other. */
export interface Graph extends Directory {
  /** In file order. */
  readonly units: readonly Unit[];
  /** The units that define or add to each id. */
  readonly parts: ReadonlyMap<number, readonly Unit[]>;
  /** The units that define the indexes which a unit uses. */
  readonly providers: ReadonlyMap<Unit, readonly Unit[]>;
}

const unitOf = (directory: Directory, nodes: readonly Node[]): Unit => {
  const ids = { defines: new Set<number>(), extends: new Set<number>(), uses: new Set<number>() };
  for (const { record } of nodes) {
    for (const { id, role } of referencesIn(directory, record)) ids[role].add(id);
  }
  return {
    tag: nodes[0]!.record,
    nodes,
    defines: [...ids.defines],
    extends: [...ids.extends],
    uses: [...ids.uses],
  };
};

/** Works out the graph of a movie. */
export const graphOf = (catalog: Catalog, movie: Timeline): Graph => {
  const nodes = tagNodes(catalog, movie);
  const directory = directoryOf(catalog, nodes);
  const groups: Node[][] = [];
  for (const node of nodes) {
    if (node.parent) groups.at(-1)?.push(node);
    else groups.push([node]);
  }
  const units = groups.map((group) => unitOf(directory, group));
  const parts = new Map<number, Unit[]>();
  for (const unit of units) {
    for (const id of [...unit.defines, ...unit.extends]) addTo(parts, id, unit);
  }
  return { ...directory, units, parts, providers: providersOf(catalog, units) };
};

/** Whether a tag imports characters. Each of them stands alone, though one tag defines them all. */
export const isImport = ({ type }: Typed): boolean =>
  type === 'ImportAssets' || type === 'ImportAssets2';

/** The ids that some ids need, themselves included, and the units that make them up. */
export const reach = (
  { parts, providers }: Graph,
  from: Iterable<number>,
): { readonly ids: ReadonlySet<number>; readonly units: ReadonlySet<Unit> } => {
  const [ids, units] = [new Set(from), new Set<Unit>()];
  // Iterating a Set also visits what is added meanwhile.
  for (const id of ids) {
    const needed = new Set(parts.get(id));
    for (const unit of needed) {
      if (units.has(unit)) continue;
      units.add(unit);
      for (const provider of providers.get(unit) ?? []) needed.add(provider);
      if (isImport(unit.tag)) continue;
      for (const other of [...unit.defines, ...unit.extends, ...unit.uses]) ids.add(other);
    }
  }
  return { ids, units };
};
