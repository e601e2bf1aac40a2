import type { Line } from './lines.js';
import { endOf, leapsIn, widthOf } from './spacing.js';
import type { Typefaces } from './typeface.js';

/** The side at which lines stay in place when their width changes. */
export type Alignment = 'left' | 'center' | 'right';

/** The share of a line that lies left of the point that stays in place. */
export const ALIGNMENTS: Readonly<Record<Alignment, number>> = { left: 0, center: 0.5, right: 1 };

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
  const hasColumns = lines.some((line) => leapsIn(line, typefaces).size > 0);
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
