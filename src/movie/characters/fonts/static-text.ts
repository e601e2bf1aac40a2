import type { Path, Typed } from '../../../combinators/index.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';

/** One glyph of a static text. */
export interface ShownGlyph {
  readonly fontId: number;
  readonly index: number;
  /** Of the index, in the tag. */
  readonly path: Path;
}

/** Changes the glyph indexes of a static text. Any other tag, or one that keeps them all, stays itself. */
export const mapGlyphs = (
  catalog: Catalog,
  record: Typed,
  change: (glyph: ShownGlyph) => number,
): Typed => {
  const tag = asStandard(catalog, record);
  if (tag?.type !== 'DefineText' && tag?.type !== 'DefineText2') return record;
  let current: number | undefined;
  let changed = false;
  const records = tag.records.map((run, runIndex) => {
    const fontId = (current = run.fontId ?? current);
    if (fontId === undefined) return run;
    const glyphs = run.glyphs.map((glyph, position) => {
      const path = ['records', runIndex, 'glyphs', position, 'index'];
      const index = change({ fontId, index: glyph.index, path });
      changed ||= index !== glyph.index;
      return { ...glyph, index };
    });
    return { ...run, glyphs };
  });
  const remapped = { ...tag, records };
  return changed ? remapped : record;
};

/** The glyphs that a tag shows, if it is a static text. */
export const glyphsIn = (catalog: Catalog, record: Typed): readonly ShownGlyph[] => {
  const shown: ShownGlyph[] = [];
  mapGlyphs(catalog, record, (glyph) => (shown.push(glyph), glyph.index));
  return shown;
};
