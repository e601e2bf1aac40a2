import type { CustomTypeface, ShapeRecord } from '../index.js';
import type { CompactedContour, CompactedFont } from './compacted-font.js';

const recordsOf = ({ x, y, edges }: CompactedContour): readonly ShapeRecord[] => {
  let [dx, dy] = [0, 0];
  for (const edge of edges) {
    dx -= edge.type === 'Line' ? edge.dx : edge.controlX + edge.anchorX;
    dy -= edge.type === 'Line' ? edge.dy : edge.controlY + edge.anchorY;
  }
  const start: ShapeRecord = { type: 'StyleChange', moveTo: { x, y }, fillStyle1: 1 };
  return [start, ...edges, { type: 'Line', dx, dy }];
};

/** A compacted font in the terms of a standard one, for pictures. */
export const typefaceOf = (font: CompactedFont): CustomTypeface => {
  const { nominalSize, flags, glyphs, ascent, descent, leading, kerning } = font;
  return {
    unitsPerEm: nominalSize,
    bold: flags.includes('bold'),
    italic: flags.includes('italic'),
    glyphs: glyphs.map(({ contours }) => ({ records: contours.flatMap(recordsOf) })),
    layout: { ascent, descent, leading, advances: glyphs.map(({ advance }) => advance), kerning },
  };
};
