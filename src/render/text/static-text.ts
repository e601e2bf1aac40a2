import { product } from '../../media/import/shape/matrix.js';
import type { DefineText, DefineText2 } from '../../tags/text.js';
import type { Drawing } from '../art/drawing.js';
import type { Piece } from '../art/stamps.js';
import type { Characters } from '../characters.js';
import { scaling } from '../geometry.js';
import { BLACK, colouring } from '../tint.js';
import type { Fonts } from './typefaces.js';

/** The glyphs of a static text, each where its record puts it. */
export const staticTextDrawing = (
  { id, bounds, matrix, records }: DefineText | DefineText2,
  fonts: Fonts,
  characters: Characters,
): Drawing => {
  const pieces: Piece[] = [];
  const warnings = new Set<string>();
  let [fontId, height, x, y, tint] = [0, 0, 0, 0, colouring(BLACK)];
  for (const record of records) {
    fontId = record.fontId ?? fontId;
    height = record.height ?? height;
    x = record.x ?? x;
    y = record.y ?? y;
    if (record.color) tint = colouring(record.color);
    const font = fonts.outlinesOf(fontId);
    const scale = height / (font?.unitsPerEm ?? 1);
    for (const { index, advance } of record.glyphs) {
      const artwork = font?.artworkAt(index);
      if (artwork)
        pieces.push({ artwork, tint, matrix: product(scaling(scale, scale, x, y), matrix) });
      else {
        const why = font ? 'it has too few glyphs' : characters.whyNot(fontId);
        warnings.add(`text ${id} lacks letters of font ${fontId}: ${why}`);
      }
      x += advance;
    }
  }
  return { bounds, pieces, warnings: [...warnings] };
};
