import { counted, memoize } from '../../combinators/internal.js';
import type { FontTag, Library } from '../../media/extract/library.js';
import { fontSvg } from '../../media/extract/svg/glyphs.js';
import type { ShapeRecord } from '../../records/shape-records.js';
import type { CustomFont } from '../../tags/annotations.js';
import { GLYPHS_PER_PAGE } from '../model/subject.js';
import { nothing, type Preview } from './preview.js';

/** The side of a DefineFont's em square. */
const EM = 1024;

const scaled = (record: ShapeRecord, by: number): ShapeRecord => {
  if (record.type === 'Line') return { ...record, dx: record.dx * by, dy: record.dy * by };
  if (record.type === 'Curve') {
    const [controlX, controlY] = [record.controlX * by, record.controlY * by];
    const [anchorX, anchorY] = [record.anchorX * by, record.anchorY * by];
    return { ...record, controlX, controlY, anchorX, anchorY };
  }
  const { moveTo } = record;
  return moveTo ? { ...record, moveTo: { x: moveTo.x * by, y: moveTo.y * by } } : record;
};

/** One of Scaleform's own fonts as a standard one, if it has outlines. */
const asStandardFont = memoize(({ typeface }: CustomFont): FontTag => {
  const { glyphs = [], unitsPerEm = EM } = typeface?.() ?? {};
  const by = Math.max(Math.round(EM / (unitsPerEm || EM)), 1);
  const outlines = glyphs.map(({ records }) => ({
    records: records.map((one) => scaled(one, by)),
  }));
  return { type: 'DefineFont', id: 0, glyphs: outlines };
});

/** One page of a font's glyphs, counted from 1. Nothing if the id is no font of outlines. */
export const glyphPage = (library: Library, id: number, page: number): Preview | undefined => {
  const custom = library.customFonts.get(id);
  const font = library.fonts.get(id) ?? (custom && asStandardFont(custom));
  if (!font) return undefined;
  const count = font.glyphs.length;
  if (count === 0) return nothing('This font holds no outlines.');
  const frameCount = Math.ceil(count / GLYPHS_PER_PAGE);
  const frame = Math.min(page, frameCount);
  const glyphs = font.glyphs.slice((frame - 1) * GLYPHS_PER_PAGE, frame * GLYPHS_PER_PAGE);
  const { markup: svg, width, height } = fontSvg({ ...font, glyphs }, library);
  const about = { frame, frameCount, frameRate: 1, label: counted(count, 'glyph'), warnings: [] };
  return { kind: 'glyphs', svg, width, height, ...about };
};
