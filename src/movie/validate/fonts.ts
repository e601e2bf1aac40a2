import { customFont } from '../walk/annotations.js';
import { asStandard } from '../walk/catalog.js';
import type { Rule } from './model.js';

/** A static text shows only glyphs that its font has. */
export const glyphRule: Rule = ({ catalog }) => {
  const glyphCounts = new Map<number | undefined, number>();
  return ({ record }, report) => {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'DefineFont' || tag?.type === 'DefineFont2' || tag?.type === 'DefineFont3') {
      if (!glyphCounts.has(tag.id)) glyphCounts.set(tag.id, tag.glyphs.length);
    }
    const font = customFont(catalog, record);
    if (font && !glyphCounts.has(font.id)) glyphCounts.set(font.id, font.glyphCount);
    if (tag?.type !== 'DefineText' && tag?.type !== 'DefineText2') return;
    let fontId: number | undefined;
    tag.records.forEach((run, runIndex) => {
      fontId = run.fontId ?? fontId;
      const count = glyphCounts.get(fontId) ?? Infinity;
      run.glyphs.forEach(({ index }, position) => {
        if (index < count) return;
        const cause = `there is no glyph ${index} in font ${fontId}, which has ${count}`;
        report('glyph-out-of-range', ['records', runIndex, 'glyphs', position, 'index'], cause);
      });
    });
  };
};
