import type { Coded } from '../../movie/characters/fonts/codes.js';
import type { DefineEditText } from '../../tags/text.js';
import type { FontTag, Library, TagOf } from './library.js';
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

const codedBy = (fontId: number, library: Library): Coded | undefined => {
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
export const staticTextContent = (
  { records }: TagOf<'DefineText' | 'DefineText2'>,
  library: Library,
): Content => {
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
  return asText(text, warnings);
};

/** The string that a text field starts with. Markup goes into a `.txt` file too, so it stays text. */
export const editTextContent = ({ text = '', html }: DefineEditText): Content => ({
  ...asText(text),
  html,
});
