import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { CodecError, Typed } from '../../../combinators/index.js';
import { counted } from '../../../combinators/internal.js';
import type { Movie } from '../../../movie/model.js';
import { asStandard } from '../../../movie/walk/catalog.js';
import type { Outline } from '../../../records/shape-records.js';
import { round } from '../../import/outline.js';
import { attempt, inRange } from '../../import/refusal.js';
import type { WarningOption } from '../../import/warnings.js';
import { boxOf, type Contours, type GlyphPoint } from '../../sfnt/glyph-data.js';
import { glyphSetOf, type GlyphSet } from '../../typeset/glyph-set.js';
import { pairKey } from '../../typeset/metrics.js';
import { emOf, typefacesOf } from '../../typeset/typeface.js';
import { isFont, libraryOf, type FontTag, type Library } from '../library.js';
import { lookUp, type IdOrName } from '../look-up.js';
import type { AssetOptions, Content } from '../model.js';
import { ofAnyMovie, under, type Outcome } from '../outcome.js';
import { joinEdges } from '../svg/join.js';
import { layersOf } from '../svg/layers.js';
import { trueTypeFile, type TrueTypeFont } from './true-type.js';

/** The most units to the em, and the furthest coordinate at which any step still fits 16 bits. */
const [LARGEST_EM, FURTHEST] = [16_384, 16_383];
const LONGEST_NAME = 1000;

/** Each contour has its fill on the right, as TrueType wants. */
const contoursOf = ({ records }: Outline): Contours =>
  layersOf({ fillStyles: [], lineStyles: [], records })
    .flatMap(({ fills }) => joinEdges([...fills.values()].flat(), 'nonzero'))
    .map((trail) => {
      const points = trail.flatMap(({ from, control }): GlyphPoint[] => [
        { x: from.x, y: -from.y, onCurve: true },
        ...(control ? [{ x: control.x, y: -control.y, onCurve: false }] : []),
      ]);
      const [{ from }, { to }] = [trail[0]!, trail.at(-1)!];
      const isOpen = from.x !== to.x || from.y !== to.y;
      return isOpen ? [...points, { x: to.x, y: -to.y, onCurve: true }] : points;
    });

/** Flash draws a DefineFont3 on a grid of 1,024 or 2,048 too, so these sizes lose nothing of most. */
const emFor = (em: number, reach: number): number => {
  const sizes = [10_240, 4096, 2048, 1024, 512, 256, 128, 64, 32, 16];
  const fits = (size: number): boolean =>
    size <= Math.min(em, LARGEST_EM) && (reach * size) / em <= FURTHEST;
  return inRange('units to the em at which its glyphs fit', sizes.find(fits) ?? 0, 16, LARGEST_EM);
};

const outlinesAndMetrics = (set: GlyphSet, ownEm: number) => {
  inRange('a number of glyphs', set.glyphs.length, 0, 0xfffe);
  const drawn = set.glyphs.map(({ outline }) => contoursOf(outline));
  for (const contours of drawn) inRange("a glyph's points", contours.flat().length, 0, 0x7fff);
  const lengths = [...boxOf(drawn.flat(2)), set.ascent, set.descent];
  const em = emFor(ownEm, Math.max(...lengths.map(Math.abs)));
  const scaled = (value: number): number => round((value * em) / ownEm);
  const glyphs = drawn.map((contours, index) => ({
    contours: contours.map((all) => all.map((at) => ({ ...at, x: scaled(at.x), y: scaled(at.y) }))),
    advance: Math.min(scaled(set.glyphs[index]!.advance), 0x7fff),
  }));
  // Of glyphs with the same letter, the first has it. U+FFFF ends the list of codes.
  const ids = new Map(
    set.glyphs.map(({ letter }, at) => [letter.charCodeAt(0), at + 1] as const).reverse(),
  );
  ids.delete(0xffff);
  const pairs = set.kerning.flatMap(({ left, right, adjustment }) => {
    const [a, b] = [ids.get(left), ids.get(right)];
    return a && b ? [[pairKey(a, b), [a, b, scaled(adjustment)]] as const] : [];
  });
  return {
    ...{ em, ascent: scaled(set.ascent), descent: scaled(set.descent) },
    leading: Math.max(scaled(set.leading), 0),
    glyphs: [{ contours: [], advance: em / 2 }, ...glyphs],
    characters: [...ids].sort(([a], [b]) => a - b),
    kerning: [...new Map(pairs)].sort(([a], [b]) => a - b).map(([, pair]) => pair),
  };
};

const namesOf = (font: FontTag, library: Library) => {
  const info = font.type === 'DefineFont' ? library.fontInfos.get(font.id) : font;
  const [copyright = ''] = library.nodes.flatMap(({ record }) => {
    const tag = asStandard(library.catalog, record);
    return tag?.type === 'DefineFontName' && tag.id === font.id ? [tag.copyright] : [];
  });
  const clean = (text = ''): string =>
    text
      .slice(0, LONGEST_NAME)
      .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
      .trim();
  const family = clean(info?.name) || `Font ${font.id}`;
  return { family, copyright: clean(copyright), bold: !!info?.bold, italic: !!info?.italic };
};

/** A font as a TrueType file. */
export const ttfContent = (font: FontTag, library: Library): Outcome<Content> =>
  attempt('a font', () => {
    const typeface = typefacesOf(library)(font.id);
    const set = glyphSetOf(font, typeface, library);
    const whole: TrueTypeFont = {
      ...namesOf(font, library),
      ...outlinesAndMetrics(set, emOf(font)),
    };
    const hidden = set.glyphs.length - whole.characters.length;
    const warnings = [
      !('layout' in font && font.layout) &&
        "it states no advances, so they are those of the movie's texts, or estimates",
      typeface.letters.length < font.glyphs.length &&
        'its glyphs have no character codes, so they have those from U+E000 on',
      hidden > 0 && `no character shows ${counted(hidden, 'glyph')}, as another has the same code`,
    ].filter((warning) => warning !== false);
    return { extension: 'ttf', mediaType: 'font/ttf', data: trueTypeFile(whole), warnings };
  });

/** A font of SWF outlines as a TrueType file, with its advances and kerning. */
export const fontToTtf = (
  key: IdOrName,
  options?: Pick<AssetOptions, 'tagSet'> & WarningOption,
): ((movie: Movie<Typed>) => E.Either<CodecError, Uint8Array<ArrayBuffer>>) =>
  ofAnyMovie(options, (movie) => {
    const library = libraryOf(movie, { tagSet: options?.tagSet });
    const found = lookUp(key, isFont, 'a font of SWF outlines', movie, library.catalog);
    return E.flatMap(found, ({ tag, path }) =>
      pipe(
        ttfContent(tag, library),
        E.bimap(under(path), ({ data, warnings }) => {
          for (const warning of warnings) options?.onWarning?.(`font ${tag.id}: ${warning}`);
          return data;
        }),
      ),
    );
  });
