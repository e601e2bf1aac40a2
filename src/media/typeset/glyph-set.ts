// Any kind of font tag, as one list of glyphs that each have a letter and an advance.
import type { Rect } from '../../records/geometry.js';
import type { Kerning } from '../../records/glyphs.js';
import type { Outline } from '../../records/shape-records.js';
import type { FontTag, Library } from '../extract/library.js';
import { codedBy } from '../extract/text.js';
import { MOST_PAIRS } from '../import/font/pairs.js';
import { boundsOf, round } from '../import/outline.js';
import { USUAL, inkOf } from './metrics.js';
import { emOf, type Typeface } from './typeface.js';

/** A glyph with all that a font says of it, in the font's units. */
export interface FontGlyph {
  /** One UTF-16 unit. */
  readonly letter: string;
  readonly outline: Outline;
  readonly advance: number;
  readonly bounds: Rect;
}

/** A font's glyphs and metrics, in its own units. The codes of its kerning are Unicode. */
export interface GlyphSet {
  readonly glyphs: readonly FontGlyph[];
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
  readonly kerning: readonly Kerning[];
}

const PRIVATE_USE = 0xe000;
/** In ems. Less comes of rounding to twips. */
const LEAST_KERNING = 0.015;

const kerningInUse = (typeface: Typeface, glyphs: readonly FontGlyph[], em: number): Kerning[] =>
  [...typeface.pairsInUse()].slice(0, MOST_PAIRS).flatMap((key) => {
    const indexes = [key >>> 16, key & 0xffff] as const;
    const [left, right] = indexes.map((index) => glyphs[index]?.letter.charCodeAt(0));
    const ems = typeface.kerningOf(...indexes);
    const isKerning = Math.abs(ems) >= LEAST_KERNING && Math.abs(ems) < 1;
    return left && right && isKerning ? [{ left, right, adjustment: round(ems * em) }] : [];
  });

/**
 * The glyphs of a movie's font. One without a code gets a letter for private use, from U+E000 on.
 * Metrics that the font does not state are those that its typeface has worked out.
 */
export const glyphSetOf = (font: FontTag, typeface: Typeface, library: Library): GlyphSet => {
  const em = emOf(font);
  const layout = font.type === 'DefineFont' ? undefined : font.layout;
  const glyphs = font.glyphs.map((outline, index) => ({
    letter: typeface.letters[index] ?? String.fromCharCode(PRIVATE_USE + index),
    outline,
    advance: Math.min(Math.max(round(typeface.advanceOf(index) * em), 0), 0xffff),
    bounds: layout?.bounds?.[index] ?? inkOf(outline) ?? boundsOf([]),
  }));
  const codes = codedBy(font.id, library)?.codes ?? [];
  const unicodes = new Map(glyphs.map(({ letter }, index) => [codes[index], letter.charCodeAt(0)]));
  const stated = layout?.kerning.flatMap(({ adjustment, ...pair }) => {
    const [left, right] = [unicodes.get(pair.left), unicodes.get(pair.right)];
    return left === undefined || right === undefined ? [] : [{ left, right, adjustment }];
  });
  const { ascent = round(USUAL.ascent * em), descent = round(USUAL.descent * em) } = layout ?? {};
  const kerning = stated ?? kerningInUse(typeface, glyphs, em);
  return { glyphs, ascent, descent, leading: layout?.leading ?? 0, kerning };
};
