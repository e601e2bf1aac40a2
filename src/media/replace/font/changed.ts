import { Failure } from '../../../combinators/internal.js';
import type { FontTag, Library } from '../../extract/library.js';
import { characterNames } from '../../import/font/characters.js';
import type { OpenFont } from '../../import/font/open.js';
import { codesOf, fontTag, hasCharacter } from '../../import/font/tag.js';
import { glyphSetOf } from '../../typeset/glyph-set.js';
import type { Typeface } from '../../typeset/typeface.js';
import type { FontChange } from './following.js';
import { withGlyphsAdded, withGlyphsReplaced } from './merge.js';
import { codingOf, storedFont } from './storing.js';

/** What is asked of a font file. */
export interface FontRequest {
  readonly open: OpenFont;
  readonly mode: 'replace' | 'add';
  readonly characters: string | undefined;
  readonly kerning: boolean;
  readonly warn: (message: string) => void;
}

/** Some tools give these codes to any glyph whose letter they do not know. */
const CONTROL = /\p{Cc}/u;

/** The codes to take from the file: those asked for, and those of the font's own letters. */
const codesToTake = (
  { open, characters, warn }: FontRequest,
  known: ReadonlySet<string>,
  { codePage, holds }: ReturnType<typeof codingOf>,
): number[] => {
  const others = characters && [...characters.normalize()].filter((letter) => !known.has(letter));
  const asked = codesOf(open, others && others.join(''), warn).map((code) =>
    String.fromCharCode(code),
  );
  const unfit = asked.filter((letter) => !holds(letter));
  if (unfit.length > 0) {
    const found = characterNames(unfit);
    const cause =
      `the font's codes are in ${codePage}, which lacks ${found}; ` +
      'raise the movie to version 6 with changeVersion';
    if (characters !== undefined)
      throw new Failure('range', 0, `letters of ${codePage}`, found, cause);
    warn(cause);
  }
  const own = [...known].filter(
    (letter) => !CONTROL.test(letter) && hasCharacter(open, letter.charCodeAt(0)),
  );
  const letters = new Set([...asked.filter(holds), ...own]);
  return Array.from(letters, (letter) => letter.charCodeAt(0)).sort((a, b) => a - b);
};

/** A font with a file's glyphs, or nothing if there are none to add. It throws a refusal. */
export const changedFont = (
  old: FontTag,
  request: FontRequest,
  typeface: Typeface,
  library: Library,
): FontChange | undefined => {
  const { open, mode, kerning, warn } = request;
  const glyphSet = glyphSetOf(old, typeface, library);
  const known = new Set(glyphSet.glyphs.map(({ letter }) => letter));
  for (const letter of typeface.placeholders()) known.delete(letter);
  const codes = codesToTake(request, known, codingOf(old, library));
  const type = old.type === 'DefineFont3' ? old.type : 'DefineFont2';
  const file = fontTag(open, codes, { id: old.id, type, kerning }, warn);
  const merged =
    mode === 'add'
      ? withGlyphsAdded(glyphSet, known, file, warn)
      : withGlyphsReplaced(glyphSet, file, warn);
  if (merged.kept.length === merged.glyphs.length) return undefined;

  const drawn = merged.kept.filter((letter) => known.has(letter) && !CONTROL.test(letter));
  if (mode === 'replace' && drawn.length > 0) {
    warn(`kept the old glyphs of ${characterNames(drawn)}, which the file lacks`);
  }
  if (typeface.letters.length < old.glyphs.length) {
    warn('its old glyphs had no character codes, and now have those from U+E000 on');
  }
  if (old.glyphs.length === 0) {
    warn('it had no glyphs, and a field shows the new ones only if the field has useOutlines');
  }
  return { old, ...storedFont(old, merged, library) };
};
