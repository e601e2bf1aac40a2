import { property } from '../../combinators/internal.js';
import { ImportAssets2 } from '../../tags/linking.js';
import { scaleformOpening } from '../walk/annotations.js';
import { asStandard } from '../walk/catalog.js';
import type { Rule } from './model.js';

/** Each tag could be read whole. */
export const damageRule: Rule =
  ({ catalog }) =>
  ({ record }, report) => {
    if (property(property(record, 'wire'), 'cutShort') !== undefined) {
      report('cut-tag', [], 'the tag declares more bytes than were left for it');
    }
    const tag = asStandard(catalog, record);
    if (tag?.type !== 'Malformed') return;
    const name = catalog.tagSet.tags.find(({ code }) => code === tag.code)?.type ?? 'tag';
    report('malformed-tag', [], `this ${name} cannot be read: ${tag.error?.message}`);
  };

/** Flash writes these into movies of any version, and an older player loses nothing by skipping them. */
const FOR_ANY_VERSION = ['FileAttributes', 'DefineFontName'];

/** No tag is newer than the movie. */
export const versionRule: Rule =
  ({ catalog, movie: { version } }) =>
  ({ record: { type } }, report) => {
    const since = catalog.tags.get(type)?.since ?? 0;
    if (since <= version || FOR_ANY_VERSION.includes(type)) return;
    report('tag-too-new', [], `${type} needs version ${since}, and the movie's is ${version}`);
  };

/** Exports and imports have their names, and the form that the movie's version needs. */
export const linkingRule: Rule =
  ({ catalog, movie: { version } }) =>
  ({ record }, report) => {
    const tag = asStandard(catalog, record);
    const imports = tag?.type === 'ImportAssets' || tag?.type === 'ImportAssets2';
    if (!imports && tag?.type !== 'ExportAssets') return;
    if (tag.type === 'ImportAssets' && version >= ImportAssets2.since) {
      report('import-ignored', [], `version ${version} ignores ImportAssets; use ImportAssets2`);
    }
    if (imports && tag.url === '') report('empty-import-url', ['url'], 'the URL is empty');
    tag.assets.forEach(({ name }, index) => {
      if (name === '') report('empty-export-name', ['assets', index, 'name'], 'the name is empty');
    });
  };

/** FileAttributes comes first, or in a Scaleform file straight after that player's own tags. */
export const attributesRule: Rule = ({ catalog, movie }) => {
  const first = scaleformOpening(catalog, movie);
  return ({ record, parent, index }, report) => {
    if (record.type !== 'FileAttributes' || (!parent && index === first)) return;
    report('file-attributes-not-first', [], 'FileAttributes counts only as the first tag');
  };
};
