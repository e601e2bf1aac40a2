import {
  bit,
  context,
  countPrefixed,
  defaultAtEnd,
  ifElse,
  located,
  offset,
  orElse,
  provide,
  refine,
  reserved,
  u32,
  u8,
  ubN,
  type Codec,
  type TypeOf,
  type Wire,
} from '../combinators/index.js';
import { opaque } from '../records/color.js';
import { definedId } from '../records/context.js';
import { Rect } from '../records/geometry.js';
import { LineStyle, LineStyle2 } from '../records/line-styles.js';
import { MorphFillStyle, MorphLineStyle, MorphLineStyle2 } from '../records/morph-styles.js';
import {
  Outline,
  commonShapeFields,
  longStyleList,
  shapeFields,
  withStyleWidths,
  type StyleList,
} from '../records/shape-records.js';
import { strayZeros } from '../records/stray-zeros.js';
import { tag } from './tag.js';

const head = {
  /** The id that this tag gives the shape. */
  id: definedId,
  /** The box around the shape and the width of its lines, in twips. */
  bounds: Rect,
};
const opaqueShape = <A>(body: Codec<A>): Codec<A> => opaque(withStyleWidths(body));

const escapedCounts = context('swf.escapedCounts', false);

const oldStyleList: StyleList = (style) =>
  ifElse(escapedCounts, longStyleList(style), countPrefixed(u8, style));

const usesAllItsBytes = (shape: unknown): boolean =>
  (shape as { readonly wire?: Wire }).wire?.surplus === undefined;

// In DefineShape, some writers mean 255 by a style count of 0xFF, and others a 16-bit count to
// follow. Try 255 first, and take the other reading if that does not use up the tag exactly.
const oldShape = <A>(body: Codec<A>): Codec<A> =>
  orElse(
    refine(opaqueShape(body), usesAllItsBytes, 'no bytes left over'),
    provide(escapedCounts, true, opaqueShape(body)),
  );

/** A shape of opaque colours. */
export const DefineShape = tag(
  2,
  'DefineShape',
  { ...head, ...shapeFields(oldStyleList, LineStyle) },
  { around: oldShape },
);
export interface DefineShape extends TypeOf<typeof DefineShape> {}

/** A shape of opaque colours, with more than 255 styles if need be. */
export const DefineShape2 = tag(
  22,
  'DefineShape2',
  { ...head, ...commonShapeFields },
  { since: 2, around: opaqueShape },
);
export interface DefineShape2 extends TypeOf<typeof DefineShape2> {}

/** A shape whose colours have alpha. */
export const DefineShape3 = tag(
  32,
  'DefineShape3',
  { ...head, ...commonShapeFields },
  { since: 3, around: withStyleWidths },
);
export interface DefineShape3 extends TypeOf<typeof DefineShape3> {}

/** A shape whose lines have caps, joins and fills. */
export const DefineShape4 = tag(
  83,
  'DefineShape4',
  {
    ...head,
    /** The box around the edges alone, without the width of lines, in twips. */
    edgeBounds: Rect,
    reserved: reserved(ubN(5)),
    /** Areas are filled by the non-zero rule, instead of the even-odd rule. */
    nonZeroWinding: bit,
    /** Says that some line keeps its thickness when the shape is scaled. */
    nonScalingStrokes: bit,
    /** Says that some line's thickness scales with the shape. */
    scalingStrokes: bit,
    ...shapeFields(longStyleList, LineStyle2),
  },
  { since: 8, around: withStyleWidths },
);
export interface DefineShape4 extends TypeOf<typeof DefineShape4> {}

/** `least` is the size of the smallest morph, from its offset or its flags on. */
const morphHead = (least: number) => ({
  /** The id that this tag gives the shape. */
  id: definedId,
  /** The box around the shape at the start of the morph, in twips. */
  startBounds: Rect,
  ...strayZeros('StartZeros', least, 'startBounds'),
  /** The box around the shape at the end of the morph, in twips. */
  endBounds: Rect,
  ...strayZeros('EndZeros', least, 'endBounds'),
});

const morph = <L>(lineStyle: Codec<L>) => ({
  endOffset: offset(u32),
  /** The fills that `startEdges` chooses from. The first has the index 1. */
  fillStyles: longStyleList(MorphFillStyle),
  /** The lines that `startEdges` chooses from. The first has the index 1. */
  lineStyles: longStyleList(lineStyle),
  /** The outline at the start of the morph. It chooses the styles for both ends. */
  startEdges: Outline,
  /** The outline at the end: an edge for each one of `startEdges`, and moves. */
  endEdges: located('endOffset', defaultAtEnd(Outline, { records: [] })),
});

/** A shape that turns into another, as the `ratio` of its placement goes from 0 to 65535. */
export const DefineMorphShape = tag(
  46,
  'DefineMorphShape',
  { ...morphHead(10), ...morph(MorphLineStyle) },
  { since: 3 },
);
export interface DefineMorphShape extends TypeOf<typeof DefineMorphShape> {}

/** A morph shape whose lines have caps, joins and fills. */
export const DefineMorphShape2 = tag(
  84,
  'DefineMorphShape2',
  {
    ...morphHead(11),
    /** `startBounds` without the width of lines, in twips. */
    startEdgeBounds: Rect,
    ...strayZeros('StartEdgeZeros', 11, 'startEdgeBounds'),
    /** `endBounds` without the width of lines, in twips. */
    endEdgeBounds: Rect,
    ...strayZeros('EndEdgeZeros', 11, 'endEdgeBounds'),
    reserved: reserved(ubN(6)),
    /** Says that some line keeps its thickness when the shape is scaled. */
    nonScalingStrokes: bit,
    /** Says that some line's thickness scales with the shape. */
    scalingStrokes: bit,
    ...morph(MorphLineStyle2),
  },
  { since: 8 },
);
export interface DefineMorphShape2 extends TypeOf<typeof DefineMorphShape2> {}
