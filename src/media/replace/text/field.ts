import { Failure, textCoder } from '../../../combinators/internal.js';
import { charsetOf } from '../../../movie/characters/fonts/codes.js';
import { embeddedRuns, fontFor } from '../../../movie/characters/references/fields.js';
import type { DefineEditText } from '../../../tags/text.js';
import { characterNames } from '../../import/font/characters.js';
import { withLineFeeds } from '../../import/text/file.js';
import type { Lack, Rewording, Surroundings } from './rewording.js';

/** These draw nothing and take no room. A space does take room, so a font must have it. */
const NOT_DRAWN = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const ELEMENT = /<\/?[a-z!][^<>]*>/gi;

/**
 * The letters of a field that its embedded fonts lack. A font without glyphs is a system font: it
 * lacks none.
 */
const lackingIn = (field: DefineEditText, { directory, typefaces }: Surroundings) =>
  embeddedRuns(directory(), field).flatMap(({ face, text }) => {
    const font = fontFor(directory(), face);
    if (!font?.glyphCount || field.password) return [];
    const { letters, indexOf } = typefaces(font.id);
    return [...new Set(text)]
      .filter((letter) => letters[indexOf(letter) ?? -1] !== letter && !NOT_DRAWN.test(letter))
      .map((letter) => ({ fontId: font.id, letter }));
  });

const checkStorable = (text: string, { library: { movie } }: Surroundings): void => {
  const charset = charsetOf(movie);
  const stored = textCoder(charset)?.encode(text);
  if (!stored || stored instanceof Uint8Array) return;
  const found = characterNames(stored.unencodable);
  const cause =
    `a movie of version ${movie.version} stores text in ${charset}, which lacks ${found}; ` +
    'raise it to version 6 with changeVersion';
  throw new Failure('range', 0, `a character of ${charset}`, found, cause);
};

/** A text field with new words, which are markup if the old ones were. It keeps its line ends. */
export const rewordedField = (
  old: DefineEditText,
  words: string,
  surroundings: Surroundings,
): Rewording => {
  const lineEnd = /\r\n?|\n/.exec(old.text ?? '')?.[0] ?? '\r';
  const text = withLineFeeds(words).normalize().replaceAll('\n', lineEnd);
  checkStorable(text, surroundings);
  const tag = { ...old, text };
  // What the old text lacked too is not new: often a script replaces it before it shows.
  const keyOf = ({ fontId, letter }: Lack): string => `${fontId} ${letter}`;
  const lackedBefore = new Set(lackingIn(old, surroundings).map(keyOf));
  const lacking = lackingIn(tag, surroundings);
  const stillLacking = lacking.filter((need) => lackedBefore.has(keyOf(need)));
  const hasMarkup = (value = ''): boolean => value.search(ELEMENT) >= 0;
  const warnings = [
    stillLacking.length > 0 &&
      `as before, its font lacks ${characterNames(stillLacking.map(({ letter }) => letter))}`,
    old.html &&
      text.replace(ELEMENT, '').includes('<') &&
      'it is HTML, in which a "<" that starts no tag hides what follows; write "&lt;"',
    old.html &&
      hasMarkup(old.text) &&
      !hasMarkup(text) &&
      "its new text has no HTML tags, so it shows in the field's own font and colour",
    !old.html && hasMarkup(text) && !hasMarkup(old.text) && 'it is not HTML, so tags show as text',
  ].filter((warning) => warning !== false);
  return { tag, lacking: lacking.filter((need) => !lackedBefore.has(keyOf(need))), warnings };
};
