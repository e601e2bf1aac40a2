// Finds the characters that a tag refers to. Queries, edits and `validate` all use it, so they
// agree.
import type { Path, Typed } from '../../../combinators/index.js';
import type { DefineEditText } from '../../../tags/text.js';
import { asStandard } from '../../walk/catalog.js';
import { MAX_ID, mentionsIn, type Mention } from '../../walk/ids.js';
import { nameKey } from '../fonts/font.js';
import { asField, embeddedRuns, fontFor, ownFont } from './fields.js';
import { attributesIn } from './html.js';
import type { Directory } from './names.js';

/** A character that a tag defines, adds to or uses, and the way in which the tag finds it. */
export type Reference = Mention &
  ({ readonly by: 'id' } | { readonly by: 'class' | 'export' | 'font'; readonly name: string });

const named = (
  by: 'class' | 'export' | 'font',
  name: string,
  path: Path,
  ids: readonly (number | undefined)[],
): readonly Reference[] =>
  ids.flatMap((id) => (id === undefined ? [] : [{ id, role: 'uses', path, by, name }]));

const byClass = ({ catalog, classes }: Directory, record: Typed): readonly Reference[] => {
  const through = (key: string, name: string | undefined): readonly Reference[] =>
    name === undefined ? [] : named('class', name, [key], [classes.get(name)]);
  const tag = asStandard(catalog, record);
  switch (tag?.type) {
    case 'PlaceObject3':
    case 'PlaceObject4':
    case 'StartSound2':
      return through('className', tag.className);
    case 'DefineEditText':
      return through('fontClass', tag.fontClass);
    default:
      return [];
  }
};

const inPlainText = (directory: Directory, field: DefineEditText): readonly Reference[] =>
  embeddedRuns(directory, field).flatMap(({ face }) => {
    const exported = directory.exported.get(nameKey(face.name));
    return exported === undefined
      ? named('font', face.name, ['fontId'], [fontFor(directory, face)?.id])
      : named('export', face.name, ['fontId'], [exported]);
  });

/** HTML can change style at any time, by a script or a variable, so it needs whole families. */
const inHtml = (directory: Directory, field: DefineEditText): readonly Reference[] => {
  const { families, aliases, exported, classes } = directory;
  const [html, path] = [field.text ?? '', ['text']];
  const own = ownFont(directory, field)?.face?.name;
  const faces = attributesIn(html, 'face').flatMap((list) => [
    list,
    ...list.split(',').map((name) => name.trim()),
  ]);
  const fonts = [...new Set(own === undefined ? faces : [own, ...faces])].flatMap((name) => {
    const key = nameKey(name);
    const family = families.get(key)?.map(({ id }) => id) ?? [];
    return [
      ...named('font', name, path, [...family, ...(aliases.get(key) ?? [])]),
      ...named('export', name, path, field.useOutlines ? [exported.get(key)] : []),
    ];
  });
  const images = attributesIn(html, 'src').flatMap((name) =>
    exported.has(nameKey(name))
      ? named('export', name, path, [exported.get(nameKey(name))])
      : named('class', name, path, [classes.get(name)]),
  );
  return [...fonts, ...images];
};

/**
 * The references of one tag, but not of the tags inside it. Names that match no character are left
 * out.
 */
export const referencesIn = (directory: Directory, record: Typed): readonly Reference[] => {
  const { catalog, definitions } = directory;
  const field = asField(directory, record);
  return [
    ...mentionsIn(catalog, record, definitions.has(MAX_ID)).map((mention): Reference => ({
      ...mention,
      by: 'id',
    })),
    ...byClass(directory, record),
    ...(field ? (field.html ? inHtml : inPlainText)(directory, field) : []),
  ];
};
