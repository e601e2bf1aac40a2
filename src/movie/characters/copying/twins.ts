// Finds the characters that two movies have in common.
import { isBytes, type Typed } from '../../../combinators/index.js';
import { sameMeaning, viewOf } from '../../../combinators/internal.js';
import { asStandard } from '../../walk/catalog.js';
import { MAX_ID, mapIds } from '../../walk/ids.js';
import { indexesIn } from '../../walk/indexes.js';
import { rewriteTags } from '../../walk/tags.js';
import { nameKey } from '../fonts/font.js';
import { isImport, type Graph, type Unit } from '../references/graph.js';
import { addTo } from '../references/names.js';
import { withOwnTables } from './jpeg.js';

const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 0x01000193) >>> 1;

/** A number that values of the same meaning share, whatever the order of their keys. */
const hashOf = (value: unknown): number => {
  if (isBytes(value)) return viewOf(value).reduce(mix, value.length);
  if (Array.isArray(value)) return value.reduce((hash, item) => mix(hash, hashOf(item)), 1);
  if (typeof value === 'string') return [...value].reduce((h, c) => mix(h, c.charCodeAt(0)), 2);
  if (typeof value !== 'object' || value === null) return Number(value ?? 0) | 0;
  return Object.entries(value).reduce(
    (sum, [key, held]) =>
      key === 'wire' || !held ? sum : (sum + mix(key.length, hashOf(held))) | 0,
    0,
  );
};

/** Stands for a character's own id, so that two with different ids can be equal. */
const SELF = -1;

/** Whether a unit belongs to one character alone, and so can be compared and moved with it. */
const isOnlyOf = ({ catalog }: Graph, unit: Unit, id: number): boolean =>
  [...unit.defines, ...unit.extends].every((other) => other === id) &&
  unit.nodes.every(({ record }) => indexesIn(catalog, record).length === 0);

/**
 * What a character is made of, with each id as `translate` gives it. It has nothing to compare if it
 * shares a tag with another character, or needs one that `translate` does not know.
 */
const contentOf = (
  graph: Graph,
  id: number,
  translate: (id: number) => number | undefined,
  adapt: (tag: Typed) => Typed,
): unknown => {
  const { catalog } = graph;
  const units = graph.parts.get(id) ?? [];
  const tag = units[0] && asStandard(catalog, units[0].tag);
  if (units.length === 1 && (tag?.type === 'ImportAssets' || tag?.type === 'ImportAssets2')) {
    return { url: tag.url, name: tag.assets.find((asset) => asset.id === id)?.name };
  }
  const change = (other: number): number | undefined => (other === id ? SELF : translate(other));
  const isComparable = (unit: Unit): boolean =>
    !isImport(unit.tag) &&
    isOnlyOf(graph, unit, id) &&
    unit.uses.every((other) => change(other) !== undefined);
  if (!units.every(isComparable)) return undefined;
  return rewriteTags(catalog, { tags: units.map((unit) => unit.tag) }, (part) =>
    mapIds(catalog, adapt(part), (other) => change(other) ?? other, graph.definitions.has(MAX_ID)),
  ).tags;
};

const namesById = (names: ReadonlyMap<string, number>): ((id: number) => readonly string[]) => {
  const lists = new Map<number, string[]>();
  for (const [name, id] of names) addTo(lists, id, name);
  return (id) => lists.get(id)?.toSorted() ?? [];
};

/** Whether the names of two equal characters let them be one. */
const namesAgree = (copies: Graph, target: Graph): ((copy: number, own: number) => boolean) => {
  const [copiedClasses, ownClasses] = [namesById(copies.classes), namesById(target.classes)];
  const [copiedExports, ownExports] = [namesById(copies.exports), namesById(target.exports)];
  const isFreeIn = ({ exported }: Graph, names: readonly string[]): boolean =>
    names.every((name) => !exported.has(nameKey(name)));
  return (copy, own) =>
    sameMeaning(copiedClasses(copy), ownClasses(own)) &&
    (sameMeaning(copiedExports(copy), ownExports(own)) ||
      // A script can give a sprite a class through its export name.
      (copies.definitions.get(copy)?.record.type !== 'DefineSprite' &&
        isFreeIn(target, copiedExports(copy)) &&
        isFreeIn(copies, ownExports(own))));
};

/** For each copy that the target already has, the id that it has there. No id is given twice. */
export const twinsOf = (copies: Graph, target: Graph): ReadonlyMap<number, number> => {
  const withTables = withOwnTables(target.catalog, target.nodes);
  const candidates = new Map<number, { readonly id: number; readonly content: unknown }[]>();
  for (const id of target.definitions.keys()) {
    const content = contentOf(target, id, (other) => other, withTables);
    if (content !== undefined) addTo(candidates, hashOf(content), { id, content });
  }

  const agree = namesAgree(copies, target);
  const twins = new Map<number, number>();
  // An id that names nothing in either movie means the same in both.
  const translate = (id: number): number | undefined =>
    copies.definitions.has(id) || target.definitions.has(id) ? twins.get(id) : id;
  const match = (id: number): boolean => {
    const content = contentOf(copies, id, translate, (tag) => tag);
    const alike = (content !== undefined && candidates.get(hashOf(content))) || [];
    const at = alike.findIndex((own) => agree(id, own.id) && sameMeaning(own.content, content));
    if (at >= 0) twins.set(id, alike.splice(at, 1)[0]!.id);
    return at >= 0;
  };
  // A character may need one that is defined after it, such as the image in a field's HTML.
  let open = [...copies.definitions.keys()];
  for (let before = Infinity; open.length < before; open = open.filter((id) => !match(id))) {
    before = open.length;
  }
  return twins;
};
