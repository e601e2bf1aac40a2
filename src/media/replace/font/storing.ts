import { codeIn, codePageOf, letterIn } from '../../../movie/characters/fonts/codes.js';
import type { DefineFont2, DefineFont3 } from '../../../tags/fonts.js';
import type { FontTag, Library } from '../../extract/library.js';
import { codedBy } from '../../extract/text.js';
import { inRange } from '../../import/refusal.js';
import type { GlyphSet } from '../../typeset/glyph-set.js';

/** How a font stores letters. Before SWF 6 its codes are in a code page, which lacks most. */
export const codingOf = (
  font: FontTag,
  library: Library,
): {
  readonly codePage: string;
  holds(letter: string): boolean;
  codeOf(letter: string): number;
} => {
  const coded = codedBy(font.id, library) ?? {};
  const codePage = codePageOf(coded, library.movie);
  const own = new Map(library.lettersOf(coded)?.map((letter, at) => [letter, coded.codes![at]!]));
  const codeOf = (letter: string): number => own.get(letter) ?? codeIn(codePage, letter);
  // A movie that states no charset can mean only Unicode by a wide code.
  const takesUnicode = codePage === 'utf-8' || codePage === 'windows-1252';
  const holds = (letter: string): boolean => {
    const read = letterIn(codePage, codeOf(letter));
    return own.has(letter) || (read === undefined ? takesUnicode : read === letter);
  };
  return { codePage, holds, codeOf };
};

/**
 * A font's tag with other glyphs, and where each of them went: players search the codes, so those
 * are put in order. Its name and style stay, since fields and scripts find it by them.
 */
export const storedFont = (
  old: FontTag,
  { glyphs, ascent, descent, leading, kerning }: GlyphSet,
  library: Library,
): { readonly tag: DefineFont2 | DefineFont3; readonly order: readonly number[] } => {
  inRange('a number of glyphs', glyphs.length, 0, 0xffff);
  const { codePage, codeOf } = codingOf(old, library);
  const codes = glyphs.map(({ letter }) => codeOf(letter));
  const order = [...glyphs.keys()].sort((a, b) => codes[a]! - codes[b]!);
  const sorted = order.map((index) => glyphs[index]!);
  const info = old.type === 'DefineFont' ? library.fontInfos.get(old.id) : old;
  const { name = '', bold = false, italic = false, smallText = false, ansi = false } = info ?? {};
  const recode = (unicode: number): number => codeOf(String.fromCharCode(unicode));
  const tag = {
    // A DefineFont has no room for advances, nor for more than 64 KB of glyphs.
    type: old.type === 'DefineFont' ? 'DefineFont2' : old.type,
    id: old.id,
    // Flash MX flags Western fonts too, whose new wide codes would then be read as Shift-JIS.
    shiftJis: !!info?.shiftJis && (codePage === 'shift-jis' || codePage === 'utf-8'),
    ...{ smallText, ansi, italic, bold, name },
    language: info && 'language' in info ? info.language : 'none',
    glyphs: sorted.map(({ outline }) => outline),
    codes: order.map((index) => codes[index]!),
    layout: {
      ...{ ascent, descent, leading },
      advances: sorted.map(({ advance }) => advance),
      bounds: sorted.map(({ bounds }) => bounds),
      kerning: kerning
        .map((pair) => ({ ...pair, left: recode(pair.left), right: recode(pair.right) }))
        .sort((a, b) => a.left - b.left || a.right - b.right),
    },
  } as const;
  return { tag, order };
};
