import type { Kerning } from '../../../records/glyphs.js';
import { MOST_PAIRS, pairChooser, pairsWarning } from '../../import/font/pairs.js';
import type { ImportedFont } from '../../import/font/tag.js';
import type { FontGlyph, GlyphSet } from '../../typeset/glyph-set.js';

/** A font's glyphs after a change. The old ones are first, each at its old index. */
export interface Merged extends GlyphSet {
  /** The letters of the old glyphs that stay as they were. */
  readonly kept: readonly string[];
}

const glyphsOf = ({ codes, glyphs, layout }: ImportedFont): FontGlyph[] =>
  codes.map((code, index) => ({
    letter: String.fromCharCode(code),
    outline: glyphs[index]!,
    advance: layout.advances[index]!,
    bounds: layout.bounds[index]!,
  }));

const codeOf = ({ letter }: FontGlyph): number => letter.charCodeAt(0);

/** All the old pairs, and as many of the new as there is room for. */
const joined = (
  old: readonly Kerning[],
  added: readonly Kerning[],
  warn: (message: string) => void,
): Kerning[] => {
  const count = old.length + added.length;
  if (count > MOST_PAIRS) warn(pairsWarning(`${count}`));
  const chooser = pairChooser(MOST_PAIRS - old.length);
  added.forEach(chooser.offer);
  return [...old, ...chooser.chosen()];
};

/** The file's glyphs, and the old ones for letters that it does not bring. */
export const withGlyphsReplaced = (
  old: GlyphSet,
  file: ImportedFont,
  warn: (message: string) => void,
): Merged => {
  const brought = new Map(glyphsOf(file).map((glyph) => [glyph.letter, glyph]));
  const known = new Set(old.glyphs.map(({ letter }) => letter));
  const kept = old.glyphs.filter(({ letter }) => !brought.has(letter));
  const keptCodes = new Set(kept.map(codeOf));
  const oldPairs = old.kerning.filter(
    ({ left, right }) => keptCodes.has(left) && keptCodes.has(right),
  );
  return {
    ...file.layout,
    glyphs: [
      ...old.glyphs.map((glyph) => brought.get(glyph.letter) ?? glyph),
      ...[...brought.values()].filter(({ letter }) => !known.has(letter)),
    ],
    kerning: joined(oldPairs, file.layout.kerning, warn),
    kept: kept.map(({ letter }) => letter),
  };
};

/** The old glyphs and all their kerning, and the file's glyphs for other letters. */
export const withGlyphsAdded = (
  old: GlyphSet,
  file: ImportedFont,
  warn: (message: string) => void,
): Merged => {
  const known = new Map(old.glyphs.map((glyph) => [codeOf(glyph), glyph]));
  const brought = glyphsOf(file);
  const added = brought.filter((glyph) => !known.has(codeOf(glyph)));
  // The file's kerning suits an old glyph only if that is the file's own, to judge by its advance.
  const suited = new Set(
    brought
      .filter((glyph) => (known.get(codeOf(glyph)) ?? glyph).advance === glyph.advance)
      .map(codeOf),
  );
  const newPairs = file.layout.kerning.filter(
    ({ left, right }) =>
      suited.has(left) && suited.has(right) && !(known.has(left) && known.has(right)),
  );
  return {
    ...(old.glyphs.length > 0 ? old : file.layout),
    glyphs: [...old.glyphs, ...added],
    kerning: joined(old.kerning, newPairs, warn),
    kept: old.glyphs.map(({ letter }) => letter),
  };
};
