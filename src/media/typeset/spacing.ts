// A static text stores only where its glyphs are. This works out the spacing that put them there.
import { addTo } from '../../movie/characters/references/names.js';
import { sameFont, type Glyph, type Line, type Style } from './lines.js';
import { median } from './metrics.js';
import type { Typefaces } from './typeface.js';

/** A glyph, wherever it is. */
export type Shown = Pick<Glyph, 'style' | 'index'>;

/** A glyph's advance in its font, in twips. */
export const widthOf = ({ style, index }: Shown, typefaces: Typefaces): number =>
  typefaces(style.fontId).advanceOf(index) * style.height;

/** What a glyph's font adds to its advance before another, in twips. */
export const kerningOf = (glyph: Shown, next: Shown | undefined, typefaces: Typefaces): number =>
  next && sameFont(glyph.style, next.style)
    ? typefaces(glyph.style.fontId).kerningOf(glyph.index, next.index) * glyph.style.height
    : 0;

/** The glyphs after which the pen leaps: on to a column, or back to print over the line. */
export const leapsIn = ({ glyphs }: Line, typefaces: Typefaces): ReadonlySet<Glyph> => {
  const followed = glyphs.slice(0, -1);
  const extraOf = (glyph: Glyph): number => glyph.advance - widthOf(glyph, typefaces);
  const spacing = followed.length > 2 ? Math.max(median(followed.map(extraOf))!, 0) : 0;
  return new Set(
    followed.filter(
      (glyph) =>
        extraOf(glyph) - spacing > glyph.style.height || glyph.advance < -glyph.style.height / 2,
    ),
  );
};

/** Whether a glyph draws nothing. */
export const isBlank = ({ style, index }: Shown, typefaces: Typefaces): boolean =>
  !typefaces(style.fontId).inkOf(index);

/** Where a line's last ink ends, by its advance. */
export const endOf = ({ x, glyphs }: Line, typefaces: Typefaces): number => {
  const last = glyphs.findLast((glyph) => !isBlank(glyph, typefaces));
  return last ? last.x + widthOf(last, typefaces) : x;
};

/** Whether a text is kerned, and the twips that it adds after a letter, or a space, in each font. */
export const spacingOf = (
  lines: readonly Line[],
  typefaces: Typefaces,
): { readonly isKerned: boolean; spacingAfter(style: Style, isSpace: boolean): number } => {
  const keyOf = ({ fontId, height }: Style, isSpace: boolean): string =>
    `${fontId} ${height} ${isSpace}`;
  const pairs = lines.flatMap((line) => {
    const leaps = leapsIn(line, typefaces);
    return line.glyphs.slice(0, -1).flatMap((glyph, position) => {
      if (leaps.has(glyph)) return [];
      const extra = glyph.advance - widthOf(glyph, typefaces);
      const kerning = kerningOf(glyph, line.glyphs[position + 1], typefaces);
      return [{ key: keyOf(glyph.style, isBlank(glyph, typefaces)), extra, kerning }];
    });
  });
  const fit = (share: number) => {
    const extras = new Map<string, number[]>();
    for (const { key, extra, kerning } of pairs) addTo(extras, key, extra - share * kerning);
    const spacings = new Map(Array.from(extras, ([key, values]) => [key, median(values)!]));
    const misses = [...extras].flatMap(([key, values]) =>
      // Of two fits that are as close, the one with less letter spacing is the likelier.
      values.map((value) => Math.abs(value - spacings.get(key)!) + Math.abs(value) / 100),
    );
    return { spacings, error: misses.reduce((sum, miss) => sum + miss, 0) };
  };
  const [kerned, plain] = [fit(1), fit(0)];
  const isKerned = kerned.error <= plain.error;
  const { spacings } = isKerned ? kerned : plain;
  const spacingAfter = (style: Style, isSpace: boolean): number => {
    const spacing = spacings.get(keyOf(style, isSpace)) ?? spacings.get(keyOf(style, false)) ?? 0;
    // Less than a twip comes of rounding.
    return Math.abs(spacing) < 1 ? 0 : spacing;
  };
  return { isKerned, spacingAfter };
};
