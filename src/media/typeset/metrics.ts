// What can be told of a font that states no metrics, as most fonts of static text do not.
import { addTo } from '../../movie/characters/references/names.js';
import type { Rect } from '../../records/geometry.js';
import type { Outline } from '../../records/shape-records.js';
import { boundsOf, extremesOf, type Edge, type Point } from '../import/outline.js';
import { sameFont, type Line } from './lines.js';

/** Usual proportions, in ems, for a font that states none. */
export const USUAL = { ascent: 0.9, descent: 0.25, space: 0.28, sideBearing: 0.04 };

/** The bounds of a glyph's ink, if it has any. Those that fonts state are mostly blank. */
export const inkOf = ({ records }: Outline): Rect | undefined => {
  const edges: Edge[] = [];
  let pen: Point = [0, 0];
  for (const record of records) {
    const from: Point = pen;
    if (record.type === 'StyleChange') {
      if (record.moveTo) pen = [record.moveTo.x, record.moveTo.y];
    } else if (record.type === 'Line') {
      pen = [from[0] + record.dx, from[1] + record.dy];
      edges.push({ from, to: pen });
    } else {
      const control: Point = [from[0] + record.controlX, from[1] + record.controlY];
      pen = [control[0] + record.anchorX, control[1] + record.anchorY];
      edges.push({ from, control, to: pen });
    }
  }
  return edges.length === 0 ? undefined : boundsOf(extremesOf(edges));
};

/** A likely advance for a glyph with some ink, in a font with `em` units to the em. */
export const likelyAdvance = (ink: Rect | undefined, em: number): number =>
  ink ? ink.xMax + Math.max(ink.xMin, USUAL.sideBearing * em) : USUAL.space * em;

/** The middle one of some numbers, if there are any. */
export const median = (values: readonly number[]): number | undefined =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** One number for two glyph indexes or character codes. */
export const pairKey = (left: number, right: number): number => left * 0x10000 + right;

/** One use of a glyph. `advance` is in ems. */
interface Sample {
  readonly index: number;
  readonly next: number | undefined;
  readonly advance: number;
}

/** In ems. A pen that goes this far beyond a glyph has moved to another word or column. */
const WIDEST_GAP = 0.6;

/** In ems. Letters that are this much wider than their ink suggests have been spaced out. */
const SPACED_OUT = 0.15;

const withoutGaps = (samples: readonly Sample[], likely: (index: number) => number): Sample[] => {
  const excessOf = ({ index, advance }: Sample): number => advance - likely(index);
  const followed = samples.filter(({ next }) => next !== undefined);
  const usual = followed.length > 2 ? median(followed.map(excessOf))! : 0;
  const spacing = usual > SPACED_OUT ? usual : 0;
  return (spacing > 0 ? followed : samples)
    .map((sample) => ({ ...sample, advance: sample.advance - spacing }))
    .filter((sample) => excessOf(sample) <= WIDEST_GAP);
};

const mediansBy = (
  samples: readonly Sample[],
  keyOf: (sample: Sample) => number,
): Map<number, number> => {
  const groups = new Map<number, number[]>();
  for (const sample of samples) addTo(groups, keyOf(sample), sample.advance);
  return new Map(Array.from(groups, ([key, advances]) => [key, median(advances)!]));
};

/**
 * The advances, in ems, that texts give a font's glyphs: by index, and by `pairKey` where another
 * glyph follows. Each text's own letter spacing is taken out.
 */
export const advancesInUse = (
  fontId: number,
  texts: readonly (readonly Line[])[],
  likely: (index: number) => number,
): { readonly single: Map<number, number>; readonly paired: Map<number, number> } => {
  const byText = texts
    .map((lines) =>
      lines.flatMap(({ glyphs }) =>
        glyphs.flatMap(({ style, index, advance }, position): Sample[] => {
          if (style.fontId !== fontId || advance <= 0 || style.height === 0) return [];
          const after = glyphs[position + 1];
          const next = after && sameFont(after.style, style) ? after.index : undefined;
          return [{ index, next, advance: advance / style.height }];
        }),
      ),
    )
    .map((samples) => withoutGaps(samples, likely));
  const rough = mediansBy(byText.flat(), ({ index }) => index);
  const samples = byText.flatMap((own) => {
    const spacing = median(own.map(({ index, advance }) => advance - rough.get(index)!)) ?? 0;
    return own.map((sample) => ({ ...sample, advance: sample.advance - spacing }));
  });
  const followed = samples.filter(({ next }) => next !== undefined);
  return {
    single: mediansBy(samples, ({ index }) => index),
    paired: mediansBy(followed, ({ index, next }) => pairKey(index, next!)),
  };
};
