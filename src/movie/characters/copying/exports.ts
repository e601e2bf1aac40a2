import { rewriteTags } from '../../walk/tags.js';
import { nameKey } from '../fonts/font.js';
import { asField, freeNames, withNamesChanged } from '../references/fields.js';
import { graphOf, type Graph } from '../references/graph.js';
import { withEntries } from './adapt.js';
import { tagsOf } from './insert.js';

/** Gives some exports of the copies, by `nameKey`, names that both movies leave free. HTML follows. */
export const withExportsRenamed = (
  copies: Graph,
  target: Graph,
  keys: ReadonlySet<string>,
): Graph => {
  if (keys.size === 0) return copies;
  const { catalog } = copies;
  const freeName = freeNames(copies, target);
  const newNames = new Map(
    [...copies.exports.keys()]
      .filter((name) => keys.has(nameKey(name)))
      .map((name) => [nameKey(name), freeName(name)]),
  );
  const renamed = rewriteTags(catalog, { tags: tagsOf(copies) }, (tag) => {
    const field = asField(copies, tag);
    if (field) return withNamesChanged(withNamesChanged(field, 'src', newNames), 'face', newNames);
    if (tag.type !== 'ExportAssets') return tag;
    return withEntries(catalog, tag, (asset) => {
      const name = newNames.get(nameKey(asset.name));
      return name === undefined ? asset : { ...asset, name };
    });
  });
  return graphOf(catalog, renamed);
};
