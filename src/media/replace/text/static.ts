import { canonical } from '../../extract/text.js';
import { characterNames } from '../../import/font/characters.js';
import { refusal } from '../../import/refusal.js';
import { letterCounterparts, lineCounterparts } from '../../typeset/counterparts.js';
import { alignmentOf } from '../../typeset/alignment.js';
import { leapsIn } from '../../typeset/spacing.js';
import { laidOut, type DraftGlyph, type StaticText } from '../../typeset/layout.js';
import { linesOf, sameStyle, type Glyph, type Line } from '../../typeset/lines.js';
import { USUAL } from '../../typeset/metrics.js';
import type { Typeface, Typefaces } from '../../typeset/typeface.js';
import type { Lack, Rewording, Surroundings } from './rewording.js';

/** Stands for any glyph whose letter is not known. */
const UNKNOWN = '\ufffd';
const SPACES_PER_TAB = 4;
/** Joiners, soft hyphens and the like draw nothing, so a font need not have them. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const NEEDS_SHAPING = /[\u0590-\u0dff\u0f00-\u109f\u1780-\u17ff]/;

/** One code point for each glyph, so that places in the string are places in the line. */
const letterOf = ({ style, index }: Glyph, typefaces: Typefaces): string => {
  const letter = typefaces(style.fontId).letters[index] ?? UNKNOWN;
  return [...canonical(letter)].length === 1 ? canonical(letter) : letter;
};

/** Some tools store a line break as a blank glyph. It ends a line in the extracted file too. */
const splitAtBreaks = (line: Line, typefaces: Typefaces): Line[] => {
  const parts = [{ ...line, glyphs: [] as Glyph[] }];
  for (const glyph of line.glyphs) {
    const isBreak = letterOf(glyph, typefaces) === '\n';
    if (!isBreak || typefaces(glyph.style.fontId).inkOf(glyph.index)) {
      parts.at(-1)!.glyphs.push(glyph);
    }
    if (isBreak) parts.push({ ...line, x: glyph.x + glyph.advance, glyphs: [] });
  }
  return parts;
};

/** The glyphs that show a letter: its own, or those of its base and accents. */
const indexesOf = (letter: string, typeface: Typeface): number[] | undefined => {
  const spellings = [letter, letter.normalize('NFD'), letter.replace(/[\xa0\u202f]/, ' ')];
  return spellings
    .map((spelling) => Array.from(spelling, (part) => typeface.indexOf(part)))
    .find((indexes): indexes is number[] => !indexes.includes(undefined));
};

const draftOf = (old: Line, words: string, typefaces: Typefaces) => {
  const oldLetters = old.glyphs.map((glyph) => letterOf(glyph, typefaces));
  // A glyph with ink may have the code of a line break, and is then not among the words.
  const letters = [...words, ...(oldLetters.at(-1) === '\n' ? '\n' : '')];
  const [columns, leaps] = [[''], leapsIn(old, typefaces)];
  old.glyphs.forEach((glyph, position) => {
    columns[columns.length - 1] += oldLetters[position]!;
    if (leaps.has(glyph)) columns.push('');
  });
  const sources = letterCounterparts(columns, letters.join(''));
  const glyphs: DraftGlyph[] = [];
  const lacking: Lack[] = [];
  let indent = 0;
  letters.forEach((letter, position) => {
    const source = sources[position]!;
    const { style, index } = old.glyphs[source] ?? { style: old.style, index: 0 };
    const { fontId } = style;
    if (fontId === undefined) throw refusal('missing', 'a text that names its font', 'none');
    const typeface = typefaces(fontId);
    const isKept = letter === oldLetters[source];
    const indexes = isKept ? [index] : indexesOf(letter, typeface);
    if (indexes) glyphs.push(...indexes.map((index) => ({ style, index, source, isKept })));
    else if (/\s/.test(letter) && !INVISIBLE.test(letter)) {
      const space = typeface.indexOf(' ');
      const width = space === undefined ? USUAL.space : typeface.advanceOf(space);
      const gap = width * (letter === '\t' ? SPACES_PER_TAB : 1);
      const last = glyphs.pop();
      if (last) glyphs.push({ ...last, gap: (last.gap ?? 0) + gap });
      else indent += gap;
    } else if (!INVISIBLE.test(letter)) {
      // Lines of Chinese, say, have their digits in another font.
      const other = letter === UNKNOWN ? undefined : old.glyphs[oldLetters.indexOf(letter)];
      lacking.push({ fontId, letter, isBorrowed: other !== undefined });
      if (!other) return;
      const borrowed = { ...style, fontId: other.style.fontId };
      glyphs.push({ style: borrowed, index: other.index, source, isKept });
    }
  });
  return { glyphs, indent, lacking };
};

/** A static text with new words, in the styles and places of those that they replace. */
export const rewordedStatic = (
  tag: StaticText,
  text: string,
  { typefaces, align }: Surroundings,
): Rewording => {
  const lines = linesOf(tag.records).flatMap((line) => splitAtBreaks(line, typefaces));
  if (lines.length === 0) throw refusal('missing', 'a text that names its font', 'an empty one');
  const oldWords = lines.map(({ glyphs }) =>
    glyphs.map((glyph) => letterOf(glyph, typefaces).replace('\n', '')).join(''),
  );
  const words = canonical(text).split('\n');
  const drafts = lineCounterparts(oldWords, words).map((source, position) => ({
    source,
    ...draftOf(lines[source]!, words[position]!, typefaces),
  }));
  const found = align ? { align, isGuess: false } : alignmentOf(lines, typefaces);
  const setting = { tag, lines, before: typefaces, after: typefaces, align: found.align };

  const losesStyle = drafts.some(({ source, glyphs }) => {
    const styles = new Set(lines[source]!.glyphs.map(({ style }) => style));
    const isUsed = (old: Glyph['style']) => glyphs.some(({ style }) => sameStyle(style, old));
    return glyphs.length > 0 && ![...styles].every(isUsed);
  });
  const hasGaps = drafts.some(({ indent, glyphs }) => indent || glyphs.some(({ gap }) => gap));
  const lacking = drafts.flatMap((draft) => draft.lacking);
  const borrowed = lacking.filter(({ isBorrowed }) => isBorrowed).map(({ letter }) => letter);
  const warnings = [
    borrowed.length > 0 && `took ${characterNames(borrowed)} from another font of the same line`,
    found.isGuess &&
      found.align !== 'left' &&
      `its one line is taken to have the alignment "${found.align}"; the option align sets another`,
    losesStyle && 'one of its fonts, sizes or colours has no word left to show',
    hasGaps && 'its font lacks a space or tab, so a gap is left in its place',
    NEEDS_SHAPING.test(text) &&
      'static text is set from left to right, and its letters are neither joined nor reordered',
  ].filter((warning) => warning !== false);
  return { tag: laidOut(setting, drafts), lacking, warnings };
};
