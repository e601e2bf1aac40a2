import type { Typed } from '../../../combinators/index.js';
import type { NamedCharacter } from '../../../tags/linking.js';
import type { Movie } from '../../model.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';
import { rewriteTags } from '../../walk/tags.js';
import type { Outcome } from '../../walk/tree.js';
import { reindexing } from '../custom-tags.js';
import { recodingFonts } from '../fonts/recode.js';
import { isImport, type Graph, type Unit } from '../references/graph.js';
import { importFor } from '../version.js';
import { withOwnTables } from './jpeg.js';

/** Changes the names that a tag imports, exports or binds to classes. A tag that loses them all goes. */
export const withEntries = (
  catalog: Catalog,
  record: Typed,
  change: (entry: NamedCharacter) => NamedCharacter | readonly [],
): Outcome => {
  const changed = (key: string, entries: readonly NamedCharacter[]): Outcome => {
    const kept = entries.flatMap(change);
    if (entries.every((entry, index) => entry === kept[index])) return record;
    return kept.length > 0 ? { ...record, [key]: kept } : [];
  };
  const tag = asStandard(catalog, record);
  switch (tag?.type) {
    case 'ExportAssets':
    case 'ImportAssets':
    case 'ImportAssets2':
      return changed('assets', tag.assets);
    case 'SymbolClass':
      return changed('symbols', tag.symbols);
    default:
      return record;
  }
};

/**
 * Converts tags of `source` to the forms that `target` needs. An import keeps only the entries in
 * `ids`.
 */
export const adapted = (
  graph: Graph,
  units: readonly Unit[],
  source: Movie<Typed>,
  target: Movie<Typed>,
  ids: ReadonlySet<number>,
): readonly Typed[] => {
  const { catalog } = graph;
  const copied = units.flatMap(({ nodes }) => nodes);
  const fonts = [...graph.fonts.values()].filter(({ id }) => ids.has(id));
  const changes = [
    recodingFonts(catalog, fonts, source, target),
    reindexing(catalog, copied, target),
    withOwnTables(catalog, graph.nodes),
    (tag: Typed) => importFor(catalog, tag, target.version),
  ];
  return rewriteTags(catalog, { tags: units.map(({ tag }) => tag) }, (original) => {
    const tag = changes.reduce((changed, change) => change(changed), original);
    if (!isImport(tag)) return tag;
    return withEntries(catalog, tag, (asset) => (ids.has(asset.id) ? asset : []));
  }).tags;
};
