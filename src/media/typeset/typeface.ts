import { once } from '../../combinators/internal.js';
import { asStandard } from '../../movie/walk/catalog.js';
import type { Rect } from '../../records/geometry.js';
import { oneOf, type FontTag, type Library } from '../extract/library.js';
import { codedBy, fontName } from '../extract/text.js';
import { EM_SQUARE } from '../import/font/characters.js';
import { linesOf, type Line } from './lines.js';
import { USUAL, advancesInUse, inkOf, likelyAdvance, pairKey } from './metrics.js';
import { placeholdersIn } from './placeholders.js';

/** A font of a movie, as setting text needs it. Lengths are in ems, and glyphs go by their index. */
export interface Typeface {
  readonly name: string;
  /** Empty if no tag gives the font's codes. */
  readonly letters: readonly string[];
  readonly lineHeight: number;
  /** The letters that it has only as an empty box or a blank. `indexOf` does not find them. */
  placeholders(): ReadonlySet<string>;
  indexOf(letter: string): number | undefined;
  advanceOf(index: number): number;
  kerningOf(left: number, right: number): number;
  /** The `pairKey`s of the glyphs whose kerning it has from texts, if the font states none. */
  pairsInUse(): Iterable<number>;
  inkOf(index: number): Rect | undefined;
}

/** The typeface of each id. An id that is no font has one without letters. */
export type Typefaces = (fontId: number | undefined) => Typeface;

/** Whether a tag defines a static text. */
export const isStaticText = oneOf('DefineText', 'DefineText2');

/** The units to the em of a font. */
export const emOf = ({ type }: FontTag): number =>
  EM_SQUARE[type === 'DefineFont' ? 'DefineFont2' : type];

/** Stands in for the outlines of a custom font, which are not known. */
const USUAL_INK: Rect = { xMin: 0, xMax: 0.55, yMin: -USUAL.ascent, yMax: USUAL.descent };

const cached = <Key, A>(compute: (key: Key) => A): ((key: Key) => A) => {
  const known = new Map<Key, A>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key) as A;
};

const inkInEms = (font: FontTag | undefined, index: number): Rect | undefined => {
  if (!font) return USUAL_INK;
  const [ink, em] = [inkOf(font.glyphs[index] ?? { records: [] }), emOf(font)];
  if (!ink) return undefined;
  return { xMin: ink.xMin / em, xMax: ink.xMax / em, yMin: ink.yMin / em, yMax: ink.yMax / em };
};

/** A letter finds its own glyph first, and else one that Unicode holds to be the same. */
const indexesOf = (letters: readonly string[]): Map<string, number> => {
  const entries = letters.map((letter, index) => [letter, index] as const).reverse();
  const alike = entries.map(([letter, index]) => [letter.normalize(), index] as const);
  return new Map([...alike, ...entries]);
};

type Spacing = Pick<Typeface, 'lineHeight' | 'advanceOf' | 'kerningOf' | 'pairsInUse'>;

const statedSpacing = (font: FontTag | undefined): Spacing | undefined => {
  if (!font || font.type === 'DefineFont' || !font.layout) return undefined;
  const [layout, codes, em] = [font.layout, font.codes, emOf(font)];
  const pairs = once(
    () => new Map(layout.kerning.map((pair) => [pairKey(pair.left, pair.right), pair.adjustment])),
  );
  return {
    pairsInUse: () => [],
    lineHeight: (layout.ascent + layout.descent + layout.leading) / em,
    advanceOf: (index) => (layout.advances[index] ?? 0) / em,
    kerningOf: (left, right) => (pairs().get(pairKey(codes[left]!, codes[right]!)) ?? 0) / em,
  };
};

const observedSpacing = (
  id: number,
  texts: () => readonly (readonly Line[])[],
  ink: Typeface['inkOf'],
): Spacing => {
  const likely = (index: number): number => Math.max(likelyAdvance(ink(index), 1), 0);
  const inUse = once(() => advancesInUse(id, texts(), likely));
  const advanceOf = (index: number): number => inUse().single.get(index) ?? likely(index);
  return {
    pairsInUse: () => inUse().paired.keys(),
    lineHeight: USUAL.ascent + USUAL.descent,
    advanceOf,
    kerningOf: (left, right) =>
      (inUse().paired.get(pairKey(left, right)) ?? advanceOf(left)) - advanceOf(left),
  };
};

/** The typefaces of a movie. A font that states no advances has those of the movie's static texts. */
export const typefacesOf = (library: Library): Typefaces => {
  const texts = once(() =>
    library.nodes.flatMap(({ record }) => {
      const tag = asStandard(library.catalog, record);
      return tag && isStaticText(tag) ? [linesOf(tag.records)] : [];
    }),
  );
  return cached((id = -1) => {
    const [font, coded] = [library.fonts.get(id), codedBy(id, library)];
    const letters = (coded && library.lettersOf(coded))?.slice(0, font?.glyphs.length) ?? [];
    const indexes = indexesOf(letters);
    const placeholders = once(() => placeholdersIn(font?.glyphs ?? [], letters));
    const ink = cached((index: number) => inkInEms(font, index));
    return {
      name: font ? fontName(font, library) : (library.customFonts.get(id)?.name ?? ''),
      letters,
      placeholders,
      indexOf: (letter) => (placeholders().has(letter) ? undefined : indexes.get(letter)),
      inkOf: ink,
      ...(statedSpacing(font) ?? observedSpacing(id, texts, ink)),
    };
  });
};
