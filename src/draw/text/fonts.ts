import type { Typed } from '../../combinators/index.js';
import { EM_SQUARE } from '../../media/import/font/characters.js';
import type { Accepted } from '../../movie/accepted.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { asStandard, catalogOf } from '../../movie/walk/catalog.js';
import type { DefineFont } from '../../tags/fonts.js';
import type { Tag } from '../../tags/model.js';
import { layoutOf } from './metrics.js';
import type { Font } from './text.js';

const withCodes = ({ id, glyphs }: DefineFont, tags: readonly Tag[]): Font[] => {
  const info = tags
    .filter((tag) => tag.type === 'DefineFontInfo' || tag.type === 'DefineFontInfo2')
    .find((tag) => tag.id === id && tag.codes.length >= glyphs.length);
  if (info === undefined) return [];
  const { name, shiftJis, smallText, ansi, italic, bold } = info;
  const language = 'language' in info ? info.language : 'none';
  const codes = info.codes.slice(0, glyphs.length);
  const traits = { shiftJis, smallText, ansi, italic, bold };
  return [{ type: 'DefineFont2', id, ...traits, language, name, glyphs, codes }];
};

/** The advances, in ems, that static texts give each glyph of one font. */
const advancesInUse = (fontId: number, tags: readonly Tag[]): Map<number, number[]> => {
  const advances = new Map<number, number[]>();
  for (const tag of tags) {
    if (tag.type !== 'DefineText' && tag.type !== 'DefineText2') continue;
    let height = 0;
    for (const record of tag.records) {
      if (record.fontId !== undefined) height = record.fontId === fontId ? record.height! : 0;
      for (const { index, advance } of height > 0 ? record.glyphs : []) {
        if (advance <= 0) continue;
        if (!advances.has(index)) advances.set(index, []);
        advances.get(index)!.push(advance / height);
      }
    }
  }
  return advances;
};

const withLayout = (font: Font, tags: readonly Tag[]): Font => {
  if (font.layout) return font;
  const advances = advancesInUse(font.id, tags);
  // The median, since kerning moves a few of them.
  const usual = (index: number): number | undefined => {
    const sorted = advances.get(index)?.sort((a, b) => a - b);
    return sorted && sorted[sorted.length >> 1]! * EM_SQUARE[font.type];
  };
  return { ...font, layout: layoutOf(font, usual) };
};

/** The fonts of a movie that has custom tags. One that replaces a standard tag is passed over. */
export function fontsOf<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  movie: Accepted<CustomTag, CustomAction>['movie'],
  options: TagSetOption<CustomTag, CustomAction>,
): readonly Font[];
/**
 * The fonts of a movie that have glyphs, ready for `text`. A DefineFont with its DefineFontInfo
 * becomes a DefineFont2, and a font without advances gets those that the movie's own texts use.
 */
export function fontsOf(movie: Accepted<never, never>['movie']): readonly Font[];
export function fontsOf(
  movie: Movie<Typed>,
  options?: TagSetOption<Typed, Typed>,
): readonly Font[] {
  const catalog = catalogOf(options, movie);
  const tags = movie.tags.flatMap((tag) => asStandard(catalog, tag) ?? []);
  return tags
    .flatMap((tag): Font[] => {
      if (tag.type === 'DefineFont') return withCodes(tag, tags);
      return tag.type === 'DefineFont2' || tag.type === 'DefineFont3' ? [tag] : [];
    })
    .filter(({ glyphs }) => glyphs.length > 0)
    .map((font) => withLayout(font, tags));
}
