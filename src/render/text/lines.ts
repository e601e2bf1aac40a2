// Breaks the text of a field into lines. Lengths are in twips.
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import type { Format } from './spans.js';
import type { Glyph, Typeface } from './typeface.js';

/** One letter of a field. */
export interface Letter {
  readonly text: string;
  readonly format: Format;
  readonly typeface: Typeface;
  /** Absent if its font lacks it. It then takes no room. */
  readonly glyph: Glyph | undefined;
}

/** A letter and its room on a line. */
export interface SetLetter extends Letter {
  readonly advance: number;
}

/** One line of a field. */
export interface Line {
  readonly letters: readonly SetLetter[];
  /** Its first letter, or the break if it is empty. The paragraph's format is taken from this. */
  readonly lead: Letter;
  /** Where its room starts. */
  readonly left: number;
  readonly startsParagraph: boolean;
  readonly endsParagraph: boolean;
}

/** How far a list item is set in. */
export const BULLET_INDENT = 36 * TWIPS_PER_PIXEL;
/** In font sizes. */
const TAB_WIDTH = 2.7;
const BREAK_AFTER = /[ \t\-\u2e80-\u{3ffff}]/u;

/** Whether a letter ends a paragraph. */
export const isBreak = ({ text }: Pick<Letter, 'text'>): boolean => text === '\n' || text === '\r';

/** A length of a letter's font, at its size. The player drops what is less than a twip. */
export const atSize = ({ format, typeface }: Letter, units: number): number =>
  Math.trunc((units * format.size) / typeface.unitsPerEm);

const advanceOf = (letter: Letter, next: Letter | undefined, x: number): number => {
  const { text, format, typeface, glyph } = letter;
  if (text === '\t') {
    const step = format.size * TAB_WIDTH || 1;
    return (format.tabStops.find((stop) => stop > x) ?? (Math.floor(x / step) + 1) * step) - x;
  }
  if (glyph === undefined) return 0;
  const isKerned = format.kerning && next?.format === format;
  const advance = atSize(
    letter,
    glyph.advance + (isKerned ? typeface.kerning(text, next.text) : 0),
  );
  // The player sets a system font on whole pixels.
  const step = typeface.system && glyph.artwork ? TWIPS_PER_PIXEL : 1;
  return (Math.round(advance / step) + Math.round(format.letterSpacing / step)) * step;
};

/** The letters from `start` that fit: whole words if any does, and at least one letter. */
const fitting = (letters: readonly Letter[], start: number, room: number): SetLetter[] => {
  const line: SetLetter[] = [];
  let [x, afterLastWord] = [0, 0];
  for (let index = start; index < letters.length && !isBreak(letters[index]!); index++) {
    const letter = letters[index]!;
    const advance = advanceOf(letter, letters[index + 1], x);
    x += advance;
    if (x > room && letter.text !== ' ' && line.length > 0) {
      return line.slice(0, afterLastWord || line.length);
    }
    line.push({ ...letter, advance });
    if (BREAK_AFTER.test(letter.text)) afterLastWord = line.length;
  }
  return line;
};

/** Breaks at each line break, and wherever a line would pass `width`. */
export const linesOf = (letters: readonly Letter[], width: number): readonly Line[] => {
  const lines: Line[] = [];
  let startsParagraph = true;
  for (let start = 0; start < letters.length;) {
    const lead = letters[start]!;
    const { leftMargin, rightMargin, blockIndent, indent, bullet } = lead.format;
    const inset = blockIndent + (startsParagraph ? indent : 0) + (bullet ? BULLET_INDENT : 0);
    const left = Math.max(leftMargin + inset, 0);
    const line = fitting(letters, start, width - left - rightMargin);
    start += line.length;
    const endsParagraph = start === letters.length || isBreak(letters[start]!);
    lines.push({ letters: line, lead, left, startsParagraph, endsParagraph });
    if (endsParagraph) start++;
    startsParagraph = endsParagraph;
  }
  return lines;
};

/** The room that some letters take. */
export const widthOf = (letters: readonly SetLetter[]): number =>
  letters.reduce((sum, { advance }) => sum + advance, 0);

const FIRST_VERSION_TO_TRIM = 8;

/** Where a line starts in a field of some width, and its letters, with wider spaces if it is justified. */
export const aligned = (
  { letters, lead, left, endsParagraph }: Line,
  width: number,
  version: number,
): { readonly x: number; readonly letters: readonly SetLetter[] } => {
  const { align, rightMargin } = lead.format;
  const words = letters.slice(0, letters.findLastIndex(({ text }) => text !== ' ') + 1);
  const counted = version >= FIRST_VERSION_TO_TRIM || align === 'justify' ? words : letters;
  const spare = Math.max(width - left - rightMargin - widthOf(counted), 0);
  if (align === 'right') return { x: left + spare, letters };
  if (align === 'center') return { x: left + spare / 2, letters };
  if (align !== 'justify' || endsParagraph) return { x: left, letters };
  const share = spare / words.filter(({ text }) => text === ' ').length;
  const widened = (letter: SetLetter): SetLetter =>
    letter.text === ' ' ? { ...letter, advance: letter.advance + share } : letter;
  return { x: left, letters: words.map(widened) };
};
