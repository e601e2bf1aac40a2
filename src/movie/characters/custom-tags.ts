// Custom tags can number other things than characters, with `definedIndex`. Copying renumbers those
// too.
import type { CodecError, Typed } from '../../combinators/index.js';
import { annotationsOf } from '../../tags/annotations.js';
import { refusal, refuse } from '../edit/errors.js';
import type { Movie } from '../model.js';
import type { Catalog } from '../walk/catalog.js';
import { MAX_ID } from '../walk/ids.js';
import { indexDefinitions, indexesIn, mapIndexes } from '../walk/indexes.js';
import { leadingId } from '../walk/opaque.js';
import { tagNodes } from '../walk/tags.js';
import { pathOf, type Node } from '../walk/tree.js';

/**
 * The error for an index that some tags use but do not define, and which so cannot be renumbered.
 */
export const undefinedIndex = (
  catalog: Catalog,
  nodes: readonly Node[],
): CodecError | undefined => {
  const definitions = indexDefinitions(catalog, nodes);
  for (const node of nodes) {
    const lost = indexesIn(catalog, node.record).find(({ name }) => !definitions.has(name));
    if (!lost) continue;
    const { name, path } = lost;
    return refusal('missing', pathOf(node, path), name, 'none', `no tag defines ${name}`);
  }
  return undefined;
};

const wrongSignature = (
  { tags }: Catalog,
  copied: readonly Node[],
  { scaleform }: Movie<Typed>,
): CodecError | undefined => {
  const node = copied.find(({ record }) => annotationsOf(tags.get(record.type))?.scaleformOnly);
  if (scaleform || !node) return undefined;
  const cause = `a ${node.record.type} needs a Scaleform movie, and the other movie is not one`;
  return refusal('unsupported', pathOf(node), 'a Scaleform movie', 'a plain one', cause);
};

/** Tables may share one numbering in a player, so an index in any of them is taken in all. */
function* freeIndexes(catalog: Catalog, movie: Movie<Typed>): Generator<number, undefined> {
  const taken = new Set(
    tagNodes(catalog, movie).flatMap(({ record }) => [
      leadingId(record),
      ...indexesIn(catalog, record).map(({ index }) => index),
    ]),
  );
  for (let index = 0; index <= MAX_ID; index++) if (!taken.has(index)) yield index;
}

/** Gives each copied tag indexes that are free in `target`, or refuses tags that cannot go there. */
export const reindexing = (
  catalog: Catalog,
  copied: readonly Node[],
  target: Movie<Typed>,
): ((tag: Typed) => Typed) => {
  const error = wrongSignature(catalog, copied, target) ?? undefinedIndex(catalog, copied);
  if (error) return refuse(error);
  const free = freeIndexes(catalog, target);
  const fresh = new Map<string, number>();
  for (const name of indexDefinitions(catalog, copied).keys()) {
    const next = free.next().value;
    if (next === undefined) return refuse(refusal('range', [], `a free index for ${name}`, 'none'));
    fresh.set(name, next);
  }
  return (tag) => mapIndexes(catalog, tag, ({ name, index }) => fresh.get(name) ?? index);
};
