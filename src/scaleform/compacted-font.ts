import {
  array,
  count,
  countPrefixed,
  flag,
  flagSet,
  imap,
  indexed,
  lengthPrefixed,
  lowBitFirst,
  not,
  offsetOf,
  origin,
  repeated,
  s16,
  string,
  struct,
  u16,
  u32,
  ubN,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';
import { definedId } from '../index.js';
import { scaleformTag } from './common.js';
import { compactedEdge, type CompactedEdge } from './compacted-edges.js';
import { typefaceOf } from './compacted-typeface.js';
import { s15, u15, u30, widthAmong } from './packed-numbers.js';

/** A closed outline. A straight line back to its start is implied. */
export interface CompactedContour {
  /** Where it starts, in the font's units to the right of the glyph's origin. */
  readonly x: number;
  /** Where it starts, in the font's units below the baseline. */
  readonly y: number;
  /** Its lines and curves, each from where the last one ended. */
  readonly edges: readonly CompactedEdge[];
}

/** One character of a compacted font, in that font's units. */
export interface CompactedGlyph {
  /** A UTF-16 code unit. */
  readonly code: number;
  /** How far the pen moves after it. */
  readonly advance: number;
  /** The box around its contours. An empty glyph has minima of 16383 and maxima of -16383. */
  readonly bounds: {
    /** The left edge, in the font's units. */
    readonly xMin: number;
    /** The top edge, in the font's units. */
    readonly yMin: number;
    /** The right edge, in the font's units. */
    readonly xMax: number;
    /** The bottom edge, in the font's units. */
    readonly yMax: number;
  };
  /** The closed outlines that draw it. */
  readonly contours: readonly CompactedContour[];
}

/** A font in Scaleform's own packed form. */
export interface CompactedFont {
  /** The family, by which scripts and HTML text ask for it. */
  readonly name: string;
  /** A bit without a name appears as its index. */
  readonly flags: readonly ('italic' | 'bold' | number)[];
  /** The units to an em, in which every length of the font is given. */
  readonly nominalSize: number;
  /** The height of a line above its baseline. */
  readonly ascent: number;
  /** The depth of a line below its baseline. */
  readonly descent: number;
  /** The gap between two lines. */
  readonly leading: number;
  /** Its characters, each with its code and outline. */
  readonly glyphs: readonly CompactedGlyph[];
  /** What to add to the advance between two character codes. */
  readonly kerning: readonly {
    /** The character code of the first of the pair. */
    readonly left: number;
    /** The character code of the one that follows it. */
    readonly right: number;
    /** What is added to the first one's advance, in the font's units. */
    readonly adjustment: number;
  }[];
}

const heading = {
  name: string,
  flags: flagSet(u16, ['italic', 'bold']),
  nominalSize: u16,
  ascent: s16,
  descent: s16,
  leading: s16,
};
const metrics = { code: u16, advance: s16 };
const bounds = struct({ xMin: s15, yMin: s15, xMax: s15, yMax: s15 });
const kerning = countPrefixed(u30, struct({ left: u16, right: u16, adjustment: s16 }));

/** A contour's own edges, or the number of an earlier contour whose edges it borrows. */
const path = lowBitFirst(
  struct({
    bits: widthAmong(5, 13, 21, 29),
    borrows: flag,
    lender: when('borrows', offsetOf('paths', ubN('bits'))),
    edges: when(not('borrows'), countPrefixed(ubN('bits'), compactedEdge)),
  }),
);

const outline = struct({
  bounds,
  contours: countPrefixed(u15, struct({ x: s15, y: s15, path: indexed('paths', path) })),
});

const stored = struct({
  start: origin,
  paths: origin,
  ...heading,
  glyphCount: count(u32),
  outlines: lengthPrefixed(u32, repeated(indexed('start', outline))),
  table: array('glyphCount', struct({ ...metrics, outline: offsetOf('start', u32) })),
  kerning,
});

type StoredFont = TypeOf<typeof stored>;

/** Gives each glyph its outline, and each contour its edges, whichever others share them. */
const joined = ({ outlines, table, kerning, wire, ...rest }: StoredFont): CompactedFont => {
  const paths: (readonly CompactedEdge[])[] = [];
  const drawn = outlines.map(({ bounds: { xMin, yMin, xMax, yMax }, contours }) => ({
    bounds: { xMin, yMin, xMax, yMax },
    contours: contours.map(({ x, y, path: { lender, edges: own } }) => {
      const edges = (lender === undefined ? own : paths[lender]) ?? [];
      paths.push(edges);
      return { x, y, edges };
    }),
  }));
  const glyphs = table.flatMap(({ code, advance, outline: index }) =>
    drawn.slice(index, index + 1).map((found) => ({ code, advance, ...found })),
  );
  return { ...rest, glyphs, kerning };
};

/** Stores every outline in full, in the order of the glyphs. */
const split = ({ glyphs, ...rest }: CompactedFont): StoredFont => ({
  ...rest,
  outlines: glyphs.map((glyph) => ({
    bounds: glyph.bounds,
    contours: glyph.contours.map(({ x, y, edges }) => ({ x, y, path: { edges } })),
  })),
  table: glyphs.map(({ code, advance }, index) => ({ code, advance, outline: index })),
});

const contour = struct({ x: s15, y: s15, edges: countPrefixed(u32, compactedEdge) });
const glyph = struct({ ...metrics, bounds, contours: countPrefixed(u15, contour) });

const compactedFont: Codec<CompactedFont> = imap(stored, joined, split, {
  json: struct({ ...heading, glyphs: countPrefixed(u32, glyph), kerning }),
});

/**
 * A font with its outlines packed tightly, in place of a DefineFont2 or a DefineFont3. Its glyphs
 * can be edited one by one: the encoder works out every offset and width.
 */
export const DefineCompactedFont = scaleformTag(
  1005,
  'DefineCompactedFont',
  {
    /** The id that this tag gives the font. */
    id: definedId,
    /** The format allows several; the first is the one that the id stands for. */
    fonts: repeated(compactedFont),
  },
  {
    defines: ({ fonts: [first] }) => ({
      kind: 'font',
      glyphCount: first?.glyphs.length ?? 0,
      ...(first && {
        name: first.name,
        codes: first.glyphs.map(({ code }) => code),
        typeface: () => typefaceOf(first),
      }),
    }),
  },
);
export interface DefineCompactedFont extends TypeOf<typeof DefineCompactedFont> {}
