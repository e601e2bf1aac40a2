// A static text stores only where its glyphs are. This works out the settings that put them there.
import { addTo } from '../../movie/characters/references/names.js';
import { sameFont, type Glyph, type Line, type Style } from './lines.js';
import { median } from './metrics.js';
import type { Typefaces } from './typeface.js';

/** The side at which lines stay in place when their width changes. */
export type Alignment = 'left' | 'center' | 'right';

/** The share of a line that lies left of the point that stays in place. */
export const ALIGNMENTS: Readonly<Record<Alignment, number>> = { left: 0, center: 0.5, right: 1 };

/** A glyph, wherever it is. */
export type Shown = Pick<Glyph, 'style' | 'index'>;

/** A glyph's advance in its font, in twips. */
export const widthOf = ({ style, index }: Shown, typefaces: Typefaces): number =>
  typefaces(style.fontId).advanceOf(index) * style.height;

/** What a glyph's font adds to its advance before another, in twips. */
export const kerningOf = (glyph: Shown, next: Shown | undefined, typefaces: Typefaces): number =>
  next && sameFont(glyph.style, next.style)
    ? typefaces(glyph.style.fontId).kerningOf(glyph.index, next.index) * glyph.style.height
    : 0;

/** Whether the pen leaps after a glyph: on to a column, or back to print over the line. */
export const leaps = (glyph: Glyph, typefaces: Typefaces): boolean => {
  const extra = glyph.advance - widthOf(glyph, typefaces);
  return extra > glyph.style.height || glyph.advance < -glyph.style.height / 2;
};

/** Where a line's last ink ends, by its advance. */
export const endOf = ({ x, glyphs }: Line, typefaces: Typefaces): number => {
  const last = glyphs.findLast(({ style, index }) => typefaces(style.fontId).inkOf(index));
  return last ? last.x + widthOf(last, typefaces) : x;
};

/** Whether a text is kerned, and the twips of letter spacing in each of its fonts. */
export const spacingOf = (
  lines: readonly Line[],
  typefaces: Typefaces,
): { readonly isKerned: boolean; letterSpacing(style: Style): number } => {
  const keyOf = ({ fontId, height }: Style): string => `${fontId} ${height}`;
  const pairs = lines.flatMap(({ glyphs }) =>
    glyphs.slice(0, -1).flatMap((glyph, position) => {
      if (leaps(glyph, typefaces)) return [];
      const extra = glyph.advance - widthOf(glyph, typefaces);
      const kerning = kerningOf(glyph, glyphs[position + 1], typefaces);
      return [{ key: keyOf(glyph.style), extra, kerning }];
    }),
  );
  const fit = (share: number) => {
    const extras = new Map<string, number[]>();
    for (const { key, extra, kerning } of pairs) addTo(extras, key, extra - share * kerning);
    const spacings = new Map(Array.from(extras, ([key, values]) => [key, median(values)!]));
    const misses = [...extras].flatMap(([key, values]) =>
      // Of two fits that are as close, the one with less letter spacing is the likelier.
      values.map((value) => Math.abs(value - spacings.get(key)!) + Math.abs(value) / 100),
    );
    return { spacings, error: misses.reduce((sum, miss) => sum + miss, 0) };
  };
  const [kerned, plain] = [fit(1), fit(0)];
  const isKerned = kerned.error <= plain.error;
  const letterSpacing = (style: Style): number => {
    const spacing = (isKerned ? kerned : plain).spacings.get(keyOf(style)) ?? 0;
    // Less than a twip comes of rounding.
    return Math.abs(spacing) < 1 ? 0 : spacing;
  };
  return { isKerned, letterSpacing };
};

const spreadOf = (values: readonly number[]): number =>
  values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));

/** One line shows little. Flash starts it at 0, unless it is centred or flush right in a wider box. */
const alignmentOfOne = (line: Line, end: number): Alignment => {
  const slack = line.style.height / 2;
  if (line.x > slack) return 'center';
  if (line.x > -slack / 2) return 'left';
  if (Math.abs(line.x + end) < slack / 2) return 'center';
  return Math.abs(end) < slack / 2 ? 'right' : 'left';
};

/** The alignment in which a text's lines agree best. It is a guess where there is only one. */
export const alignmentOf = (
  all: readonly Line[],
  typefaces: Typefaces,
): { readonly align: Alignment; readonly isGuess: boolean } => {
  const lines = all.filter((line) => endOf(line, typefaces) > line.x);
  const [first] = lines;
  const hasColumns = lines.some(({ glyphs }) =>
    glyphs.slice(0, -1).some((glyph) => leaps(glyph, typefaces)),
  );
  if (!first || hasColumns) return { align: 'left', isGuess: false };
  if (lines.length === 1) {
    return { align: alignmentOfOne(first, endOf(first, typefaces)), isGuess: true };
  }
  // Before SWF 8, the spaces at the end of a line count towards its width.
  const ends = [
    lines.map((line) => endOf(line, typefaces)),
    lines.map(({ glyphs }) => glyphs.at(-1)!.x + widthOf(glyphs.at(-1)!, typefaces)),
  ];
  const spread = (align: Alignment): number =>
    Math.min(
      ...ends.map((end) =>
        spreadOf(lines.map(({ x }, at) => x + (end[at]! - x) * ALIGNMENTS[align])),
      ),
    );
  const best = (['center', 'right'] as const).reduce<Alignment>(
    (a, b) => (spread(b) < spread(a) / 2 ? b : a),
    'left',
  );
  return { align: spread(best) < first.style.height / 2 ? best : 'left', isGuess: false };
};
