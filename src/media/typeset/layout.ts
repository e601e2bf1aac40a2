// Lays a static text out again, after a change to its words or to its fonts.
import type { Rect } from '../../records/geometry.js';
import type { DefineText, DefineText2 } from '../../tags/text.js';
import { boundsOf, type Point } from '../import/outline.js';
import { ALIGNMENTS, type Alignment } from './alignment.js';
import { recordsOf, type Glyph, type Line } from './lines.js';
import { endOf, isBlank, kerningOf, leapsIn, spacingOf, widthOf, type Shown } from './spacing.js';
import type { Typefaces } from './typeface.js';

/** A static text. */
export type StaticText = DefineText | DefineText2;

/** A glyph that is yet to be placed. */
export interface DraftGlyph extends Shown {
  /** The position, in the old line, of the glyph whose place it takes. */
  readonly source: number;
  /** Whether it is that same glyph, as wide as before. */
  readonly isKept: boolean;
  /** Ems of blank after it, for spaces that its font lacks. */
  readonly gap?: number;
}

/** A line that is yet to be placed. */
export interface DraftLine {
  /** The index of the old line whose place it takes. */
  readonly source: number;
  /** Ems of blank before it, for spaces that its font lacks. */
  readonly indent?: number;
  /** Whether only its fonts change. */
  readonly hasOldWords?: boolean;
  readonly glyphs: readonly DraftGlyph[];
}

/** A text as it was, and the fonts that it had and has. */
export interface Setting {
  readonly tag: StaticText;
  readonly lines: readonly Line[];
  readonly before: Typefaces;
  readonly after: Typefaces;
  readonly align: Alignment;
}

/** Two glyphs that were neighbours stay as far apart, so what did not change does not move. */
const lineSetter = ({ lines, before, after, align }: Setting) => {
  const { isKerned, spacingAfter } = spacingOf(lines, before);
  return (draft: DraftLine, y: number): Line => {
    const old = lines[draft.source]!;
    const leaps = leapsIn(old, before);
    let pen = old.x + (draft.indent ?? 0) * old.style.height;
    let passed = 0;
    const glyphs = draft.glyphs.map((glyph, position): Glyph => {
      const { style, index, source, gap = 0 } = glyph;
      const [next, x, was] = [draft.glyphs[position + 1], pen, old.glyphs[source]];
      const isSpace = isBlank(glyph, after);
      const kerning = isKerned ? kerningOf(glyph, next, after) : 0;
      pen += widthOf(glyph, after) + kerning + spacingAfter(style, isSpace) + gap * style.height;

      // Keep each of the old line's jumps to a new column once, and never in the middle of a new
      // word.
      const mayLeap = next && (isSpace || gap > 0 || next.isKept || draft.hasOldWords);
      const leap =
        mayLeap && old.glyphs.slice(passed, next.source).findLast((one) => leaps.has(one));
      if (mayLeap) passed = Math.max(passed, next.source);
      const keepsNeighbour = next
        ? next.isKept && next.source === source + 1
        : source === old.glyphs.length - 1;
      if (leap) pen = Math.max(leap.x + leap.advance, leap.advance > 0 ? pen : -Infinity);
      else if (was && glyph.isKept && keepsNeighbour && gap === 0) pen = x + was.advance;
      return { style, index, x, advance: pen - x };
    });
    const line = { ...old, y, glyphs };
    const shift = Math.round((endOf(old, before) - endOf(line, after)) * ALIGNMENTS[align]);
    return { ...line, glyphs: glyphs.map((glyph) => ({ ...glyph, x: glyph.x + shift })) };
  };
};

/** From a line to one added below it: as between the text's lines of that size, or as its font asks. */
const pitchOf = ({ lines, after }: Setting, { style }: Line): number => {
  const steps = lines
    .slice(1)
    .map((line, above) => [lines[above]!, line] as const)
    .filter((pair) => pair.every((line) => line.style.height === style.height))
    .map(([above, line]) => line.y - above.y)
    .filter((step) => step >= style.height / 2);
  return steps.length > 0
    ? steps.reduce((a, b) => Math.min(a, b))
    : Math.round(Math.max(after(style.fontId).lineHeight, 1) * style.height);
};

const inkBounds = (lines: readonly Line[], typefaces: Typefaces, { matrix }: StaticText): Rect => {
  const corners = lines.flatMap(({ y, glyphs }) =>
    glyphs.flatMap(({ style: { fontId, height }, index, x }) => {
      const ink = typefaces(fontId).inkOf(index);
      if (!ink) return [];
      return [ink.xMin, ink.xMax].flatMap((across) =>
        [ink.yMin, ink.yMax].map((down): Point => [x + across * height, y + down * height]),
      );
    }),
  );
  const { scaleX, scaleY, skew0, skew1, translateX, translateY } = matrix;
  return boundsOf(
    corners.map(([x, y]) => [
      x * scaleX + y * skew1 + translateX,
      x * skew0 + y * scaleY + translateY,
    ]),
  );
};

/** The text with new lines. Its bounds keep the margins that they had around the ink. */
export const laidOut = (setting: Setting, drafts: readonly DraftLine[]): StaticText => {
  const { tag, lines: old, before, after } = setting;
  const setLine = lineSetter(setting);
  let y = old[0]?.y ?? 0;
  const lines = drafts.map((draft, position) => {
    const { source } = draft;
    if (source === drafts[position - 1]?.source) y += pitchOf(setting, old[source]!);
    else if (position > 0) y += old[source]!.y - old[source - 1]!.y;
    return setLine(draft, y);
  });
  const records = recordsOf(lines);
  const [was, ink] = [inkBounds(old, before, tag), inkBounds(lines, after, tag)];
  const bounds = {
    xMin: ink.xMin + Math.min(tag.bounds.xMin - was.xMin, 0),
    xMax: ink.xMax + Math.max(tag.bounds.xMax - was.xMax, 0),
    yMin: ink.yMin + Math.min(tag.bounds.yMin - was.yMin, 0),
    yMax: ink.yMax + Math.max(tag.bounds.yMax - was.yMax, 0),
  };
  return { ...tag, bounds, records };
};
