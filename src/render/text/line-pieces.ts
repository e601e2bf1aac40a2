import type { Trail } from '../../media/extract/svg/edges.js';
import { TWIPS_PER_PIXEL } from '../../media/extract/svg/markup.js';
import { strokePart } from '../../media/extract/svg/parts.js';
import type { Color } from '../../records/color.js';
import { IDENTITY_MATRIX } from '../../records/geometry.js';
import { artworkOf } from '../art/artwork.js';
import type { Words } from '../art/drawing.js';
import type { Piece } from '../art/stamps.js';
import { scaling } from '../geometry.js';
import { NO_TINT, colouring } from '../tint.js';
import { atSize, widthOf, type SetLetter } from './lines.js';

/** A line that is one pixel wide at any zoom. */
export const hairline = (trail: Trail, color: Color): Piece => ({
  artwork: artworkOf([strokePart({ width: 0, color }, [trail])]),
  matrix: IDENTITY_MATRIX,
  tint: NO_TINT,
});

/** Letters in one format. A tab stands alone, as SVG's text has no tab stops. */
const runsOf = (letters: readonly SetLetter[]): readonly (readonly SetLetter[])[] => {
  const runs: SetLetter[][] = [];
  letters.forEach((letter, index) => {
    const before = letters[index - 1];
    const continues =
      before?.format === letter.format && ![before.text, letter.text].includes('\t');
    if (continues) runs.at(-1)!.push(letter);
    else runs.push([letter]);
  });
  return runs;
};

const glyphPieces = (run: readonly SetLetter[], start: number, baseline: number): Piece[] => {
  const { format, typeface } = run[0]!;
  const [scale, tint] = [format.size / typeface.unitsPerEm, colouring(format.color)];
  let x = start;
  return run.flatMap(({ glyph, advance, text }) => {
    const matrix = scaling(scale, scale, x, baseline);
    x += advance;
    return glyph?.artwork && text !== '\t' ? [{ artwork: glyph.artwork, matrix, tint }] : [];
  });
};

const runPieces = (run: readonly SetLetter[], x: number, baseline: number): (Piece | Words)[] => {
  const first = run[0]!;
  const { format, typeface } = first;
  if (!typeface.system) return glyphPieces(run, x, baseline);
  const text = run.map((letter) => letter.text).join('');
  if (text.trim() === '') return [];
  const [yMin, yMax] = [-atSize(first, typeface.ascent), atSize(first, typeface.descent)];
  const isGuessed = first.glyph !== undefined && first.glyph.artwork === undefined;
  return [
    {
      text,
      font: typeface.system,
      size: format.size,
      matrix: scaling(1, 1, x, baseline),
      // The player's system fonts have no alpha.
      tint: colouring({ ...format.color, alpha: 255 }),
      extent: { xMin: 0, xMax: widthOf(run), yMin, yMax },
      glyphs: isGuessed ? undefined : glyphPieces(run, 0, 0),
    },
  ];
};

/** What some letters paint, from a point of their baseline on. */
export const linePieces = (
  letters: readonly SetLetter[],
  start: number,
  baseline: number,
): readonly (Piece | Words)[] => {
  let x = start;
  return runsOf(letters).flatMap((run) => {
    const pieces = runPieces(run, x, baseline);
    const { underline, color } = run[0]!.format;
    const y = baseline + 2 * TWIPS_PER_PIXEL;
    const from = { x, y };
    x += widthOf(run);
    return underline
      ? [...pieces, hairline([{ from, control: undefined, to: { x, y } }], color)]
      : pieces;
  });
};
