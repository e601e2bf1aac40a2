import { EM_SQUARE } from '../../media/import/font/characters.js';
import { boundsOf, extremesOf, round, type Edge, type Point } from '../../media/import/outline.js';
import type { Rect } from '../../records/geometry.js';
import type { Outline } from '../../records/shape-records.js';
import type { FontLayout } from '../../tags/fonts.js';
import type { Font } from './text.js';

/** Usual proportions, in ems, for a font that states none. */
const USUAL = { ascent: 0.9, descent: 0.25, space: 0.28, sideBearing: 0.04 };

/** The bounds of a glyph's ink, if it has any. Those that fonts state are mostly blank. */
export const inkOf = ({ records }: Outline): Rect | undefined => {
  const edges: Edge[] = [];
  let pen: Point = [0, 0];
  for (const record of records) {
    const from: Point = pen;
    if (record.type === 'StyleChange') {
      if (record.moveTo) pen = [record.moveTo.x, record.moveTo.y];
    } else if (record.type === 'Line') {
      pen = [from[0] + record.dx, from[1] + record.dy];
      edges.push({ from, to: pen });
    } else {
      const control: Point = [from[0] + record.controlX, from[1] + record.controlY];
      pen = [control[0] + record.anchorX, control[1] + record.anchorY];
      edges.push({ from, control, to: pen });
    }
  }
  return edges.length === 0 ? undefined : boundsOf(extremesOf(edges));
};

/** A font's own layout, or else one of the advances that are `known`, and estimates of the rest. */
export const layoutOf = (
  font: Font,
  known: (index: number) => number | undefined = () => undefined,
): FontLayout => {
  if (font.layout) return font.layout;
  const em = EM_SQUARE[font.type];
  const inks = font.glyphs.map(inkOf);
  const estimate = (ink: Rect | undefined): number =>
    ink ? ink.xMax + Math.max(ink.xMin, USUAL.sideBearing * em) : USUAL.space * em;
  return {
    ascent: round(USUAL.ascent * em),
    descent: round(USUAL.descent * em),
    leading: 0,
    advances: inks.map((ink, index) =>
      Math.min(Math.max(round(known(index) ?? estimate(ink)), 0), 0xffff),
    ),
    bounds: inks.map((ink) => ink ?? boundsOf([])),
    kerning: [],
  };
};
