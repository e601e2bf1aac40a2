import type { Typed } from '../../combinators/index.js';
import { ImportAssets2 } from '../../tags/linking.js';
import { scaleformOpening } from '../walk/annotations.js';
import { asStandard } from '../walk/catalog.js';
import type { FindingKind, Rule } from './model.js';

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
    if (imports && tag.url === '') {
      const severity = tag.assets.length > 0 ? 'error' : 'warning';
      report({ code: 'empty-import-url', severity }, ['url'], 'the URL is empty');
    }
    // An import without a name finds nothing, while such an export only goes unused.
    const unnamed: FindingKind = {
      code: 'empty-export-name',
      severity: imports ? 'error' : 'warning',
    };
    tag.assets.forEach(({ name }, index) => {
      if (name === '') report(unnamed, ['assets', index, 'name'], 'the name is empty');
    });
  };

/** FileAttributes comes first, or in a Scaleform file straight after that player's own tags. */
export const attributesRule: Rule = ({ catalog, movie }) => {
  const first = scaleformOpening(catalog, movie);
  const isActionScript3 = (record: Typed | undefined): boolean => {
    const tag = record && asStandard(catalog, record);
    return tag?.type === 'FileAttributes' && tag.actionScript3;
  };
  return ({ record, parent, index }, report) => {
    if (record.type !== 'FileAttributes' || (!parent && index === first)) return;
    // Only losing the ActionScript 3 flag breaks a movie. The others are hints, or matter only on
    // disk.
    const losesCode = isActionScript3(record) && !isActionScript3(movie.tags[first]);
    const kind: FindingKind = {
      code: 'file-attributes-not-first',
      severity: losesCode ? 'error' : 'warning',
    };
    report(kind, [], 'FileAttributes counts only as the first tag');
  };
};
