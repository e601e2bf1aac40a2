// A text field's `fontId` gives only a name and a style. Players then look that up like any other.
import type { Typed } from '../../../combinators/index.js';
import type { DefineEditText } from '../../../tags/text.js';
import { asStandard } from '../../walk/catalog.js';
import { nameKey, pickFont, type Face, type Font } from '../fonts/font.js';
import { htmlRuns, mapAttribute, type NamingAttribute } from './html.js';
import type { Directory } from './names.js';

/** A tag, if it is a text field. */
export const asField = ({ catalog }: Directory, record: Typed): DefineEditText | undefined => {
  const tag = asStandard(catalog, record);
  return tag?.type === 'DefineEditText' ? tag : undefined;
};

/** The font that a field names by its id. */
export const ownFont = ({ fonts }: Directory, { fontId }: DefineEditText): Font | undefined =>
  fontId === undefined ? undefined : fonts.get(fontId);

/** Some of a field's text, and the face that it asks for. */
export interface FieldRun {
  readonly face: Face;
  readonly text: string;
}

/** What a field asks of the embedded fonts. A field in a device font asks nothing. */
export const embeddedRuns = (directory: Directory, field: DefineEditText): readonly FieldRun[] => {
  if (!field.useOutlines) return [];
  const own = ownFont(directory, field)?.face;
  const runs = field.html ? htmlRuns(field.text ?? '') : [];
  if (runs.length === 0) return own ? [{ face: own, text: (!field.html && field.text) || '' }] : [];
  // HTML starts in the regular style, whatever that of the field's own font.
  return runs.flatMap(({ name = own?.name, bold, italic, text }) =>
    name === undefined ? [] : [{ face: { name, bold, italic }, text }],
  );
};

/** The faces that the fields of a movie ask for. */
export const facesAskedIn = (directory: Directory): readonly Face[] =>
  directory.nodes.flatMap(({ record }) => {
    const field = asField(directory, record);
    return field ? embeddedRuns(directory, field).map(({ face }) => face) : [];
  });

/** The font that a player shows for a face. An export of that name hides every font of that name. */
export const fontFor = ({ exported, fonts, families }: Directory, face: Face): Font | undefined => {
  const key = nameKey(face.name);
  const id = exported.get(key);
  return id === undefined ? pickFont(families.get(key) ?? [], face) : fonts.get(id);
};

/** A field whose HTML uses new names, given by `nameKey`. The name of a device font stays. */
export const withNamesChanged = (
  field: DefineEditText,
  attribute: NamingAttribute,
  newNames: ReadonlyMap<string, string>,
): DefineEditText => {
  if (!field.html || !field.text || (attribute === 'face' && !field.useOutlines)) return field;
  const text = mapAttribute(field.text, attribute, (name) => newNames.get(nameKey(name)));
  return text === field.text ? field : { ...field, text };
};

/** Makes names such as `Arial 2` that no font, export or field of some movies has. */
export const freeNames = (...directories: readonly Directory[]): ((name: string) => string) => {
  const taken = new Set(
    directories.flatMap((directory) => [
      ...directory.families.keys(),
      ...directory.exported.keys(),
      ...directory.aliases.keys(),
      ...facesAskedIn(directory).map(({ name }) => nameKey(name)),
    ]),
  );
  return (name) => {
    for (let number = 2; ; number++) {
      const candidate = `${name.trim() || 'Font'} ${number}`;
      if (taken.has(nameKey(candidate))) continue;
      taken.add(nameKey(candidate));
      return candidate;
    }
  };
};
