import type { Coded } from '../../movie/characters/fonts/codes.js';
import type { DefineEditText } from '../../tags/text.js';
import { withLineFeeds } from '../import/text/file.js';
import { oneOf, type FontTag, type Library, type TagOf } from './library.js';
import type { Content } from './model.js';

const REPLACEMENT = '\ufffd';

const infoOf = (font: FontTag, { fontInfos }: Library) =>
  font.type === 'DefineFont' ? fontInfos.get(font.id) : font;

/** The name of a font's family, or an empty string. */
export const fontName = (font: FontTag, library: Library): string =>
  infoOf(font, library)?.name ?? '';

const characterIn = (
  info: Coded | undefined,
  index: number,
  library: Library,
): string | undefined => info && library.lettersOf(info)?.[index];

/** The character that a glyph stands for, if its font says. */
export const characterOf = (font: FontTag, index: number, library: Library): string | undefined =>
  characterIn(infoOf(font, library), index, library);

/** The tag that has a font's codes, whatever kind of font it is. */
export const codedBy = (fontId: number, library: Library): Coded | undefined => {
  const custom = library.customFonts.get(fontId);
  if (custom) return custom.codes ? custom : library.fontInfos.get(fontId);
  const font = library.fonts.get(fontId);
  return font && infoOf(font, library);
};

const asText = (text: string, warnings: Iterable<string> = []): Content => ({
  extension: 'txt',
  mediaType: 'text/plain',
  data: new TextEncoder().encode(text),
  warnings: [...warnings],
});

/** The string of a static text. A run at another height starts a new line. */
export const staticString = (
  { records }: TagOf<'DefineText' | 'DefineText2'>,
  library: Library,
): { readonly text: string; readonly warnings: ReadonlySet<string> } => {
  const warnings = new Set<string>();
  let text = '';
  let info: Coded | undefined;
  let fontId: number | undefined;
  let y = 0;
  for (const record of records) {
    fontId = record.fontId ?? fontId;
    if (record.fontId !== undefined) info = codedBy(record.fontId, library);
    if (text !== '' && (record.y ?? y) !== y) text += '\n';
    y = record.y ?? y;
    for (const { index } of record.glyphs) {
      const character = characterIn(info, index, library);
      text += character ?? REPLACEMENT;
      if (character !== undefined) continue;
      const which =
        fontId === undefined ? 'it names no font' : `font ${fontId} has no code for them`;
      warnings.add(`some glyphs are written as U+FFFD: ${which}`);
    }
  }
  return { text, warnings };
};

/** The file of a static text. */
export const staticTextContent = (
  tag: TagOf<'DefineText' | 'DefineText2'>,
  library: Library,
): Content => {
  const { text, warnings } = staticString(tag, library);
  return asText(text, warnings);
};

/** A tag that defines a static text or a text field. */
export type TextTag = TagOf<'DefineText' | 'DefineText2' | 'DefineEditText'>;

/** Whether a tag defines a static text or a text field. */
export const isText = oneOf('DefineText', 'DefineText2', 'DefineEditText');

/** What no editor can be trusted to keep: control characters, and halves of characters. */
export const UNWRITABLE = /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Surrogate}]/gu;

/** A string without the differences that editors make: in line ends, accents and control characters. */
export const canonical = (text: string): string =>
  withLineFeeds(text).replace(UNWRITABLE, REPLACEMENT).normalize();

/** The string of a static text or a text field. */
export const stringOf = (tag: TextTag, library: Library): string =>
  tag.type === 'DefineEditText' ? (tag.text ?? '') : staticString(tag, library).text;

/** The string that a text field starts with. Markup goes into a `.txt` file too, so it stays text. */
export const editTextContent = ({ text = '', html }: DefineEditText): Content => ({
  ...asText(text),
  html,
});
