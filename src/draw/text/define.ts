import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { EM_SQUARE, missingGlyph } from '../../media/import/font/characters.js';
import { boundsOf, round, type Point } from '../../media/import/outline.js';
import {
  at,
  attempt,
  checkedId,
  inRange,
  refusal,
  type IdOption,
} from '../../media/import/refusal.js';
import type { GlyphEntry, TextRecord } from '../../records/text-records.js';
import type { FontLayout } from '../../tags/fonts.js';
import type { DefineText, DefineText2 } from '../../tags/text.js';
import { storedMatrix, translate } from '../../media/import/shape/matrix.js';
import { TWIPS, colorOf } from '../../media/import/shape/units.js';
import { inkOf } from '../../media/typeset/metrics.js';
import { layoutOf } from './metrics.js';
import type { Font, StaticText } from './text.js';

/** Early players read a run's length from seven bits. */
const LONGEST_RUN = 127;

/** The share of a line that lies left of its anchor. */
const ALIGNMENTS = { left: 0, center: 0.5, right: 1 };

interface SetLine {
  readonly x: number;
  readonly y: number;
  readonly glyphs: readonly GlyphEntry[];
}

const offset = (value: number): number =>
  inRange('a line at an offset in twips', round(value), -0x8000, 0x7fff);

/** Gives the function that sets one line of a text, by its number. `scale` takes font units to twips. */
const typesetter = (text: StaticText, layout: FontLayout, scale: number) => {
  const { font, align = 'left', letterSpacing = 0, lineHeight, kerning = true } = text;
  if (!Object.hasOwn(ALIGNMENTS, align)) {
    throw refusal('invalid', 'the alignment "left", "center" or "right"', summarize(align));
  }
  const spacing = inRange('a letter spacing', letterSpacing, -1000, 1000) * TWIPS;
  const indexes = new Map(font.codes.map((code, index) => [code, index]));
  const pairs = kerning ? layout.kerning : [];
  const adjustments = new Map(pairs.map((pair) => [`${pair.left} ${pair.right}`, pair.adjustment]));
  const naturalHeight = (layout.ascent + layout.descent + layout.leading) * scale;
  const pitch = lineHeight === undefined ? naturalHeight : lineHeight * TWIPS;

  return (line: string, number: number): SetLine => {
    const codes = Array.from(line, (character) => character.codePointAt(0)!);
    let pen = 0;
    const glyphs = codes.map((code, position) => {
      const index = indexes.get(code);
      if (index === undefined) throw missingGlyph(code, font.name);
      const adjustment = adjustments.get(`${code} ${codes[position + 1]}`) ?? 0;
      const start = round(pen);
      pen += (layout.advances[index]! + adjustment) * scale + spacing;
      return { index, advance: round(pen) - start };
    });
    return { x: offset(-(pen - spacing) * ALIGNMENTS[align]), y: offset(number * pitch), glyphs };
  };
};

const runsOf = ({ x, y, glyphs }: SetLine): TextRecord[] =>
  Array.from({ length: Math.ceil(glyphs.length / LONGEST_RUN) }, (_, run) => ({
    ...(run === 0 && { x, y }),
    glyphs: glyphs.slice(run * LONGEST_RUN, (run + 1) * LONGEST_RUN),
  }));

const inkCorners = ({ x, y, glyphs }: SetLine, font: Font, scale: number): Point[] => {
  let pen = x;
  return glyphs.flatMap(({ index, advance }): Point[] => {
    const [left, ink] = [pen, inkOf(font.glyphs[index]!)];
    pen += advance;
    if (ink === undefined) return [];
    return [
      [left + ink.xMin * scale, y + ink.yMin * scale],
      [left + ink.xMax * scale, y + ink.yMax * scale],
    ];
  });
};

/** The tag of a text, whose font has the id that `idOf` gives. It throws a refusal. */
export const textTag = (
  text: StaticText,
  id: number,
  idOf: (font: Font) => number,
): DefineText | DefineText2 => {
  const { font, content, x = 0, y = 0 } = text;
  if (!Object.hasOwn(EM_SQUARE, font?.type)) {
    throw refusal('invalid', 'a DefineFont2 or DefineFont3', summarize(font?.type ?? font));
  }
  const height = inRange('a size in twips', round(text.size * TWIPS), 1, 0xffff);
  const scale = height / EM_SQUARE[font.type];
  const color = at(['color'], () => colorOf(text.color ?? '#000'));
  const matrix = storedMatrix(translate(x, y));
  const lines = content.split(/\r\n|\r|\n/).map(typesetter(text, layoutOf(font), scale));
  const corners = lines
    .flatMap((line) => inkCorners(line, font, scale))
    .map(([x, y]): Point => [x + matrix.translateX, y + matrix.translateY]);
  const style = { fontId: idOf(font), height, color };
  return {
    type: color.alpha < 255 ? 'DefineText2' : 'DefineText',
    id,
    bounds: boundsOf(corners),
    matrix,
    records: lines.flatMap(runsOf).map((run, index) => (index === 0 ? { ...style, ...run } : run)),
  };
};

/** The tag of a text, with the bounds of its ink. It refers to the font by that tag's own id. */
export const defineText = (
  text: StaticText,
  options?: IdOption,
): Either<CodecError, DefineText | DefineText2> =>
  attempt('a text', () => textTag(text, checkedId(options?.id), ({ id }) => id));
