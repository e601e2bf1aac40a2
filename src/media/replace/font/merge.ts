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

/** Puts each glyph that is brought in the place of the old one for its letter, or else at the end. */
const withGlyphs = (
  old: GlyphSet,
  glyphs: readonly FontGlyph[],
): Pick<Merged, 'glyphs' | 'kept'> => {
  const brought = new Map(glyphs.map((glyph) => [glyph.letter, glyph]));
  const letters = new Set(old.glyphs.map(({ letter }) => letter));
  return {
    glyphs: [
      ...old.glyphs.map((glyph) => brought.get(glyph.letter) ?? glyph),
      ...glyphs.filter(({ letter }) => !letters.has(letter)),
    ],
    kept: old.glyphs.map(({ letter }) => letter).filter((letter) => !brought.has(letter)),
  };
};

const pairsAmong = ({ kerning }: GlyphSet, letters: readonly string[]): Kerning[] => {
  const codes = new Set(letters.map((letter) => letter.charCodeAt(0)));
  return kerning.filter(({ left, right }) => codes.has(left) && codes.has(right));
};

/** The file's glyphs, and the old ones for letters that it does not bring. */
export const withGlyphsReplaced = (
  old: GlyphSet,
  file: ImportedFont,
  warn: (message: string) => void,
): Merged => {
  const { glyphs, kept } = withGlyphs(old, glyphsOf(file));
  const kerning = joined(pairsAmong(old, kept), file.layout.kerning, warn);
  return { ...file.layout, glyphs, kept, kerning };
};

/** The old glyphs with their kerning, and the file's glyphs for letters that are not `known`. */
export const withGlyphsAdded = (
  old: GlyphSet,
  known: ReadonlySet<string>,
  file: ImportedFont,
  warn: (message: string) => void,
): Merged => {
  const brought = glyphsOf(file);
  const added = brought.filter(({ letter }) => !known.has(letter));
  const { glyphs, kept } = withGlyphs(old, added);
  // The file's kerning suits an old glyph only if that is the file's own, to judge by its advance.
  const advances = new Map(glyphs.map(({ letter, advance }) => [letter, advance]));
  const suited = new Set(
    brought.filter(({ letter, advance }) => advances.get(letter) === advance).map(codeOf),
  );
  const isNew = new Set(added.map(codeOf));
  const newPairs = file.layout.kerning.filter(
    ({ left, right }) =>
      suited.has(left) && suited.has(right) && (isNew.has(left) || isNew.has(right)),
  );
  const kerning = joined(pairsAmong(old, kept), newPairs, warn);
  return { ...(old.glyphs.length > 0 ? old : file.layout), glyphs, kept, kerning };
};
