import type { Path, Typed } from '../../combinators/index.js';
import { DEFINED_INDEX, USED_INDEX } from '../../records/indexes.js';
import type { Catalog } from './catalog.js';
import { sites } from './sites.js';
import type { Node } from './tree.js';

/** A `definedIndex` or a `usedIndex` in a tag. */
export interface IndexMention {
  readonly role: 'defines' | 'uses';
  readonly index: number;
  /** The table and the index, such as `atlas 0`: a key, and words for a message. */
  readonly name: string;
  readonly path: Path;
}

const MARKS = [
  ['defines', DEFINED_INDEX],
  ['uses', USED_INDEX],
] as const;

const indexSites = sites((description) => {
  if (description.kind !== 'marked') return undefined;
  const found = MARKS.find(([, prefix]) => description.mark.startsWith(prefix));
  return found && { role: found[0], table: description.mark.slice(found[1].length) };
});

/** Changes the indexes of one tag, but not those of the tags inside it. */
export const mapIndexes = <T extends Typed>(
  { tags, custom, contexts }: Catalog,
  tag: T,
  change: (mention: IndexMention) => number,
): T => {
  // No standard tag has one.
  const description = custom.has(tag.type) ? tags.get(tag.type)?.description : undefined;
  if (!description) return tag;
  return indexSites(
    description,
    tag,
    (index, { role, table }, path) =>
      typeof index === 'number'
        ? change({ role, index, name: `${table} ${index}`, path: [...path] })
        : index,
    contexts,
  ) as T;
};

/** The indexes of one tag, in file order. */
export const indexesIn = (catalog: Catalog, tag: Typed): readonly IndexMention[] => {
  const mentions: IndexMention[] = [];
  mapIndexes(catalog, tag, (mention) => (mentions.push(mention), mention.index));
  return mentions;
};

/** The first tag to define each index, by the index's `name`. */
export const indexDefinitions = (
  catalog: Catalog,
  nodes: readonly Node[],
): ReadonlyMap<string, Node> => {
  const definitions = new Map<string, Node>();
  for (const node of nodes) {
    for (const { role, name } of indexesIn(catalog, node.record)) {
      if (role === 'defines' && !definitions.has(name)) definitions.set(name, node);
    }
  }
  return definitions;
};
