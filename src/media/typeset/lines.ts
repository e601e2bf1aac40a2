// A static text's records, as lines of glyphs that each have their place and style.
import type { Color } from '../../records/color.js';
import type { TextRecord } from '../../records/text-records.js';
import { round } from '../import/outline.js';
import { inRange } from '../import/refusal.js';

/** What a run of glyphs is drawn with. `height` is that of an em, in twips. */
export interface Style {
  readonly fontId: number | undefined;
  readonly height: number;
  readonly color: Color | undefined;
}

/** A glyph in its place. Lengths are in twips. */
export interface Glyph {
  readonly style: Style;
  readonly index: number;
  readonly x: number;
  /** To the next glyph of the line, however the records get there. For the last, as stored. */
  readonly advance: number;
}

/** The glyphs on one baseline, with the place and style that it starts in. */
export interface Line {
  readonly x: number;
  readonly y: number;
  readonly style: Style;
  readonly glyphs: readonly Glyph[];
}

/** Early players read a run's length from seven bits. */
const LONGEST_RUN = 127;

/** Whether two styles have the same font at the same size. */
export const sameFont = (a: Style, b: Style): boolean =>
  a.fontId === b.fontId && a.height === b.height;

const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;
const sameColor = (a: Style, b: Style): boolean =>
  CHANNELS.every((channel) => a.color?.[channel] === b.color?.[channel]);

/** Whether two styles look the same. */
export const sameStyle = (a: Style, b: Style): boolean => sameFont(a, b) && sameColor(a, b);

/** The lines of a text. As in its extracted file, a run at another height starts a new one. */
export const linesOf = (records: readonly TextRecord[]): Line[] => {
  const lines: (Line & { glyphs: Glyph[] })[] = [];
  let style: Style = { fontId: undefined, height: 0, color: undefined };
  let [x, y] = [0, 0];
  for (const record of records) {
    const { fontId = style.fontId, height = style.height, color = style.color } = record;
    style = { fontId, height, color };
    [x, y] = [record.x ?? x, record.y ?? y];
    if (lines.length === 1 && lines[0]!.glyphs.length === 0) lines.pop();
    if (lines.at(-1)?.y !== y) lines.push({ x, y, style, glyphs: [] });
    const { glyphs } = lines.at(-1)!;
    for (const { index, advance } of record.glyphs) {
      const previous = glyphs.pop();
      if (previous) glyphs.push({ ...previous, advance: x - previous.x });
      glyphs.push({ style, index, x, advance });
      x += advance;
    }
  }
  return lines;
};

const runsOf = ({ glyphs }: Line): Glyph[][] => {
  const runs: Glyph[][] = [[]];
  for (const glyph of glyphs) {
    const run = runs.at(-1)!;
    const fits = run.length < LONGEST_RUN && sameStyle((run[0] ?? glyph).style, glyph.style);
    if (fits) run.push(glyph);
    else runs.push([glyph]);
  }
  return runs;
};

const offset = (value: number): number =>
  inRange('a line at an offset in twips', round(value), -0x8000, 0x7fff);

/** The records of some lines. Places are rounded, not advances, so errors never add up. */
export const recordsOf = (lines: readonly Line[]): TextRecord[] => {
  let current: Style | undefined;
  return lines.flatMap((line) =>
    runsOf(line).map((run, position): TextRecord => {
      const [before, style] = [current, run[0]?.style ?? line.style];
      const { fontId, height, color } = (current = style);
      return {
        ...(fontId !== undefined && !(before && sameFont(before, style)) && { fontId, height }),
        ...(color && !(before && sameColor(before, style)) && { color }),
        ...(position === 0 && { x: offset(run[0]?.x ?? line.x), y: offset(line.y) }),
        glyphs: run.map(({ index, x, advance }) => ({
          index,
          advance: round(x + advance) - round(x),
        })),
      };
    }),
  );
};
