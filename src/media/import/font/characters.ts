import { quote, type Failure } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';

/** The units to the em of each kind of font tag. */
export const EM_SQUARE = { DefineFont2: 1024, DefineFont3: 20_480 } as const;

/** Names a character so that it can be told from its look-alikes: `"é" (U+00E9)`. */
export const characterName = (code: number): string =>
  `${quote(String.fromCodePoint(code))} (U+${code.toString(16).toUpperCase().padStart(4, '0')})`;

/** Refuses a character that a font lacks. */
export const missingGlyph = (code: number, fontName: string): Failure =>
  refusal('missing', `a glyph for ${characterName(code)}`, `none in the font ${quote(fontName)}`);

const MOST_NAMED = 12;

/** Names the first few of some characters, and counts the rest. */
export const characterNames = (characters: Iterable<string>): string => {
  const all = [...new Set(characters)];
  const names = all.slice(0, MOST_NAMED).map((letter) => characterName(letter.codePointAt(0)!));
  const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : '';
  return names.join(', ') + more;
};
