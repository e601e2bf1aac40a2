import { codedOf, lettersOf } from '../../movie/characters/fonts/codes.js';
import type { Face, Font } from '../../movie/characters/fonts/font.js';
import { fontFor } from '../../movie/characters/references/fields.js';
import type { Outline } from '../../records/shape-records.js';
import type { FontLayout } from '../../tags/fonts.js';
import { glyphArtwork, type Artwork } from '../art/artwork.js';
import type { Characters } from '../characters.js';
import { cached } from '../work.js';
import { systemFonts } from './system-fonts.js';
import type { Typeface } from './typeface.js';

/** The glyphs of a font of the movie, by index. */
export interface Outlines {
  readonly unitsPerEm: number;
  readonly layout: FontLayout | undefined;
  readonly artworkAt: (index: number) => Artwork | undefined;
}

/** The fonts that a movie's texts can show. */
export interface Fonts {
  /** For static text. Nothing if the id is not a font with outlines. */
  readonly outlinesOf: (id: number) => Outlines | undefined;
  /** For a field: the movie's font of that face, if it may and can be used, and else the system's. */
  readonly typefaceFor: (face: Face, mayBeEmbedded: boolean) => Typeface;
}

const outlines = (
  unitsPerEm: number,
  glyphs: readonly Outline[],
  layout: FontLayout | undefined,
): Outlines => ({
  unitsPerEm,
  layout,
  artworkAt: cached((index: number) => glyphs[index] && glyphArtwork(glyphs[index])),
});

const embeddedTypeface = (
  font: Font,
  letters: readonly string[],
  { unitsPerEm, artworkAt }: Outlines,
  { ascent, descent, advances, kerning }: FontLayout,
): Typeface => {
  const indexes = new Map(letters.map((letter, index) => [letter, index]));
  const pairs = new Map(
    kerning.map(({ left, right, adjustment }) => [`${left} ${right}`, adjustment]),
  );
  const codeOf = (letter: string): number | undefined => font.codes?.[indexes.get(letter) ?? -1];
  return {
    unitsPerEm,
    ascent,
    descent,
    glyphFor: (letter) => {
      const index = indexes.get(letter);
      return index === undefined
        ? undefined
        : { artwork: artworkAt(index), advance: advances[index] ?? 0 };
    },
    kerning: (left, right) => pairs.get(`${codeOf(left)} ${codeOf(right)}`) ?? 0,
    title: `font ${font.id}`,
  };
};

/** Makes the look-up of a movie's fonts. Each glyph is read when it is first asked for. */
export const fontsOf = ({ library, directory, movie, options }: Characters): Fonts => {
  const customOf = cached((id: number) => library.customFonts.get(id)?.typeface?.());
  const outlinesOf = cached((id: number): Outlines | undefined => {
    const tag = library.fonts.get(id);
    if (tag) {
      const layout = 'layout' in tag ? tag.layout : undefined;
      return outlines(tag.type === 'DefineFont3' ? 20480 : 1024, tag.glyphs, layout);
    }
    const custom = customOf(id);
    return custom && outlines(custom.unitsPerEm || 1024, custom.glyphs, custom.layout);
  });
  const embedded = cached((font: Font): Typeface | undefined => {
    const [glyphs, letters] = [outlinesOf(font.id), lettersOf(codedOf(font), movie)];
    // A font that only static text uses has no advances.
    if (!glyphs?.layout || !letters?.length) return undefined;
    return embeddedTypeface(font, letters, glyphs, glyphs.layout);
  });
  const styled = (font: Font): Font => {
    const custom = customOf(font.id);
    return custom && font.face
      ? { ...font, face: { ...font.face, bold: custom.bold, italic: custom.italic } }
      : font;
  };
  const families = new Map(
    Array.from(directory.families, ([key, fonts]) => [key, fonts.map(styled)]),
  );
  const system = systemFonts(options.systemFont);
  return {
    outlinesOf,
    typefaceFor: (face, mayBeEmbedded) => {
      const font = mayBeEmbedded ? fontFor({ ...directory, families }, face) : undefined;
      return (font && embedded(font)) ?? system(face);
    },
  };
};
