import type { CodecError, Typed } from '../../../combinators/index.js';
import { once, quote } from '../../../combinators/internal.js';
import { addTo, directoryOf, type Directory } from '../../../movie/characters/references/names.js';
import { refusal } from '../../../movie/edit/errors.js';
import type { Movie, TagSetOption } from '../../../movie/model.js';
import { libraryOf, type Library } from '../../extract/library.js';
import type { TextTag } from '../../extract/text.js';
import { characterNames } from '../../import/font/characters.js';
import type { EncodingOption } from '../../import/text/file.js';
import type { WarningOption } from '../../import/warnings.js';
import type { Alignment } from '../../typeset/alignment.js';
import { typefacesOf, type Typefaces } from '../../typeset/typeface.js';

/** Options for `replaceText`. */
export interface ReplaceTextOptions
  extends TagSetOption<Typed, Typed>, WarningOption, EncodingOption {
  /** The side at which a static text's lines stay in place. By default, as its old lines suggest. */
  readonly align?: 'left' | 'center' | 'right';
}

/** The characters that one font lacks for some new texts. */
export interface MissingCharacters {
  /** The font's character id. */
  readonly fontId: number;
  /** The font's family, as the movie has it. */
  readonly fontName: string;
  /** Each once, in order of code: ready for the option `characters` of `replaceFont`. */
  readonly characters: string;
  /** The texts that need them. */
  readonly textIds: readonly number[];
}

/** What changing a text needs to know of its movie, for the length of one call. */
export interface Surroundings {
  readonly library: Library;
  readonly typefaces: Typefaces;
  readonly directory: () => Directory;
  readonly align: Alignment | undefined;
}

/** Indexes a movie's fonts and texts. */
export const surroundingsOf = (
  movie: Movie<Typed>,
  options: ReplaceTextOptions | undefined,
): Surroundings => {
  const library = libraryOf(movie, { tagSet: options?.tagSet });
  const directory = once(() => directoryOf(library.catalog, library.nodes));
  return { library, typefaces: typefacesOf(library), directory, align: options?.align };
};

/** A letter that a font lacks. */
export interface Lack {
  readonly fontId: number;
  readonly letter: string;
  /** Whether another font of the same line shows it for now. */
  readonly isBorrowed?: boolean;
}

/** A text with new words. The tag is usable only if every `lacking` letter has `isBorrowed` set. */
export interface Rewording {
  readonly tag: TextTag;
  readonly lacking: readonly Lack[];
  readonly warnings: readonly string[];
}

/** What some texts lack, font by font. */
export const missingIn = (
  rewordings: readonly Rewording[],
  { typefaces }: Surroundings,
): MissingCharacters[] => {
  const byFont = new Map<number, { letter: string; textId: number }[]>();
  for (const { tag, lacking } of rewordings) {
    for (const { fontId, letter } of lacking) addTo(byFont, fontId, { letter, textId: tag.id });
  }
  return Array.from(byFont, ([fontId, needs]) => ({
    fontId,
    fontName: typefaces(fontId).name,
    characters: [...new Set(needs.map(({ letter }) => letter))].sort().join(''),
    textIds: [...new Set(needs.map(({ textId }) => textId))],
  })).sort((a, b) => a.fontId - b.fontId);
};

/** The error that names missing characters and says how to add them, unless every text can do without. */
export const missingError = (
  rewordings: readonly Rewording[],
  surroundings: Surroundings,
): CodecError | undefined => {
  if (rewordings.every(({ lacking }) => lacking.every((lack) => lack.isBorrowed))) return undefined;
  const lacks = missingIn(rewordings, surroundings).map(
    ({ fontId, fontName, characters }) =>
      `font ${fontId}${fontName && ` (${quote(fontName)})`} lacks ${characterNames(characters)}`,
  );
  const cause = `${lacks.join('; ')}; add them from a font file first, with replaceFont in mode "add"`;
  return refusal('missing', [], 'a glyph for each character', 'none', cause);
};
