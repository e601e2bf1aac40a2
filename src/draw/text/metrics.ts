import { EM_SQUARE } from '../../media/import/font/characters.js';
import { boundsOf, round } from '../../media/import/outline.js';
import { USUAL, inkOf, likelyAdvance } from '../../media/typeset/metrics.js';
import type { FontLayout } from '../../tags/fonts.js';
import type { Font } from './text.js';

/** A font's own layout, or else one of the advances that are `known`, and estimates of the rest. */
export const layoutOf = (
  font: Font,
  known: (index: number) => number | undefined = () => undefined,
): FontLayout => {
  if (font.layout) return font.layout;
  const em = EM_SQUARE[font.type];
  const inks = font.glyphs.map(inkOf);
  return {
    ascent: round(USUAL.ascent * em),
    descent: round(USUAL.descent * em),
    leading: 0,
    advances: inks.map((ink, index) =>
      Math.min(Math.max(round(known(index) ?? likelyAdvance(ink, em)), 0), 0xffff),
    ),
    bounds: inks.map((ink) => ink ?? boundsOf([])),
    kerning: [],
  };
};
