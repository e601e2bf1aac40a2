import type { Typed } from '../../../combinators/index.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';
import { definedBy } from '../../walk/ids.js';
import type { Node } from '../../walk/tree.js';
import { fontsIn, nameKey, type Font } from '../fonts/font.js';

/** The ids that a movie's tags give names to. */
export interface Names {
  /** Where a name is exported twice, the later one holds. */
  readonly exports: ReadonlyMap<string, number>;
  /** Where a class is bound twice, the first one holds. */
  readonly classes: ReadonlyMap<string, number>;
}

/** Collects the names in some tags. */
export const namesIn = (catalog: Catalog, nodes: readonly Node[]): Names => {
  const [exports, classes] = [new Map<string, number>(), new Map<string, number>()];
  for (const { record } of nodes) {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'ExportAssets') {
      for (const { name, id } of tag.assets) exports.set(name, id);
    } else if (tag?.type === 'SymbolClass') {
      for (const { name, id } of tag.symbols) {
        if (id !== 0 && !classes.has(name)) classes.set(name, id);
      }
    }
  }
  return { exports, classes };
};

/** The first tag to define each id, which is the one that players keep. */
export const definitionsIn = (
  catalog: Catalog,
  nodes: readonly Node[],
): ReadonlyMap<number, Node> => {
  const definitions = new Map<number, Node>();
  for (const node of nodes) {
    for (const id of definedBy(catalog, node.record)) {
      if (!definitions.has(id)) definitions.set(id, node);
    }
  }
  return definitions;
};

/** Everything by which a tag can find a character. */
export interface Directory extends Names {
  readonly catalog: Catalog;
  /** Every tag, in file order. */
  readonly nodes: readonly Node[];
  /** In file order. */
  readonly definitions: ReadonlyMap<number, Node>;
  readonly fonts: ReadonlyMap<number, Font>;
  /** The fonts that share a name, in file order. This map and those below go by `nameKey`. */
  readonly families: ReadonlyMap<string, readonly Font[]>;
  /** The exports, as text fields find them. */
  readonly exported: ReadonlyMap<string, number>;
  /** Names that only scripts or some players go by: a font's full name, an import's, a DefineFont4's. */
  readonly aliases: ReadonlyMap<string, readonly number[]>;
}

/** Adds a value to the list that a map has for a key. */
export const addTo = <Key, A>(lists: Map<Key, A[]>, key: Key, value: A): void => {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
};

const aliasesIn = (
  catalog: Catalog,
  record: Typed,
): readonly { readonly id: number; readonly name: string }[] => {
  const tag = asStandard(catalog, record);
  switch (tag?.type) {
    case 'DefineFont4':
    case 'DefineFontInfo':
    case 'DefineFontInfo2':
    case 'DefineFontName':
      return [tag];
    case 'ImportAssets':
    case 'ImportAssets2':
      return tag.assets;
    default:
      return [];
  }
};

/** Works out the directory of some tags. */
export const directoryOf = (catalog: Catalog, nodes: readonly Node[]): Directory => {
  const names = namesIn(catalog, nodes);
  const definitions = definitionsIn(catalog, nodes);
  const fonts = fontsIn(catalog, nodes, definitions);
  const [families, aliases] = [new Map<string, Font[]>(), new Map<string, number[]>()];
  for (const font of fonts.values()) {
    if (!font.face) continue;
    const { name } = font.face;
    addTo(families, nameKey(name), font);
    if (name !== name.trim()) addTo(aliases, nameKey(name.trim()), font.id);
  }
  for (const { record } of nodes) {
    for (const { id, name } of aliasesIn(catalog, record)) addTo(aliases, nameKey(name.trim()), id);
  }
  const exported = new Map(Array.from(names.exports, ([name, id]) => [nameKey(name), id]));
  return { ...names, catalog, nodes, definitions, fonts, families, exported, aliases };
};
