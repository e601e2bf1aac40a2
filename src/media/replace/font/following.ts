// What else must change when a font gets other glyphs.
import type { Typed } from '../../../combinators/index.js';
import { isFontInfo } from '../../../movie/characters/fonts/font.js';
import { glyphsIn, mapGlyphs } from '../../../movie/characters/fonts/static-text.js';
import type { Movie } from '../../../movie/model.js';
import { asStandard } from '../../../movie/walk/catalog.js';
import { rewriteTags } from '../../../movie/walk/tags.js';
import type { AlignZone } from '../../../tags/fonts.js';
import { type FontTag, type Library } from '../../extract/library.js';
import { alignmentOf } from '../../typeset/alignment.js';
import { laidOut, type StaticText } from '../../typeset/layout.js';
import { linesOf } from '../../typeset/lines.js';
import { isStaticText, typefacesOf, type Typefaces } from '../../typeset/typeface.js';

/** One font in the place of another. */
export interface FontChange {
  readonly old: FontTag;
  readonly tag: FontTag;
  /** For each new index, the old one. That of an added glyph is beyond the old font. */
  readonly order: readonly number[];
}

/** In ems: a smaller change in a glyph's advance comes of rounding, and moves nothing. */
const SAME_ADVANCE = 1 / 1000;

const NO_SPAN = { position: 0, range: 0 };
const NO_ZONE: AlignZone = { spans: [NO_SPAN, NO_SPAN], alignX: false, alignY: false };

/** A static text in a font with other glyphs, each with the room that it needs. */
const refitted = (
  text: StaticText,
  fontId: number,
  newIndexOf: (index: number) => number,
  [before, after]: readonly [Typefaces, Typefaces],
): StaticText => {
  const lines = linesOf(text.records);
  const drafts = lines.map(({ glyphs }, source) => ({
    source,
    hasOldWords: true,
    glyphs: glyphs.map(({ style, index }, source) => {
      if (style.fontId !== fontId) return { style, index, source, isKept: true };
      const growth = after(fontId).advanceOf(newIndexOf(index)) - before(fontId).advanceOf(index);
      return { style, index: newIndexOf(index), source, isKept: Math.abs(growth) < SAME_ADVANCE };
    }),
  }));
  return laidOut(
    { tag: text, lines, before, after, align: alignmentOf(lines, before).align },
    drafts,
  );
};

/** A movie with a changed font, in which every static text still shows its own letters. */
export const withFontChanged = <M extends Movie<Typed>>(
  movie: M,
  { old, tag, order }: FontChange,
  library: Library,
  before: Typefaces,
): M => {
  const [{ catalog }, { id }] = [library, old];
  const newIndexes = new Map(order.map((index, position) => [index, position]));
  // An index beyond the old font showed nothing, and must not come to show a new glyph.
  const newIndexOf = (index: number): number =>
    index < old.glyphs.length ? newIndexes.get(index)! : Math.max(index, tag.glyphs.length);
  const isRedrawn = (index: number): boolean => tag.glyphs[newIndexOf(index)] !== old.glyphs[index];
  const after = typefacesOf({ ...library, fonts: new Map(library.fonts).set(id, tag) });

  return rewriteTags(catalog, movie, (record) => {
    if (record === old) return tag;
    const other = asStandard(catalog, record);
    if (!other) return record;
    if (isFontInfo(other) && 'id' in other && other.id === id) return [];
    if (other.type === 'DefineFontAlignZones' && other.id === id) {
      if (old.glyphs.every((_, index) => isRedrawn(index))) return [];
      const zones = order.map((index) => (!isRedrawn(index) && other.zones[index]) || NO_ZONE);
      const hints = { type: other.type, id, thickness: other.thickness, zones };
      return hints;
    }
    if (!isStaticText(other)) return record;
    return glyphsIn(catalog, other).some(({ fontId, index }) => fontId === id && isRedrawn(index))
      ? refitted(other, id, newIndexOf, [before, after])
      : mapGlyphs(catalog, other, ({ fontId, index }) =>
          fontId === id ? newIndexOf(index) : index,
        );
  });
};
