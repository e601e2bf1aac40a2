import {
  any,
  bit,
  countPrefixed,
  derived,
  escaped,
  flag,
  not,
  pad,
  runningWidth,
  sbN,
  storeWidth,
  struct,
  terminated,
  u16,
  u8,
  ubN,
  union,
  variant,
  when,
  width,
  widthScope,
  type Codec,
  type Hidden,
  type TypeOf,
  type VariantOf,
  type Wire,
} from '../combinators/index.js';
import { FillStyle } from './fill-styles.js';
import { LineStyle } from './line-styles.js';

const edgeWidth = width(ubN(4), { plus: 2 });

interface Delta {
  readonly dx: number;
  readonly dy: number;
}

const line = variant('Line', {
  bits: edgeWidth,
  /** Set if the edge is neither level nor upright, so that both distances are stored. */
  general: derived(
    bit,
    ({ dx, dy }: Delta) => dx !== 0 && dy !== 0,
    (general) => general,
  ),
  /** Set if the one stored distance is `dy`. */
  vertical: when(
    not('general'),
    derived(
      bit,
      ({ dy }: Delta) => dy !== 0,
      (_, { dx, dy }) => dx === 0 && dy === 0,
    ),
  ),
  /** How far the pen moves to the right, in twips. */
  dx: when(not('vertical'), sbN('bits'), 0),
  /** How far the pen moves down, in twips. */
  dy: when(any('general', 'vertical'), sbN('bits'), 0),
});

/** A straight edge from the pen, in twips from -65536 to 65535. */
export interface Line extends TypeOf<typeof line> {}
/** Its codec includes the two bits in front that tell it from any other ShapeRecord. */
export const Line: Codec<Line> = union(ubN(2), { 0b11: line });

const curve = variant('Curve', {
  bits: edgeWidth,
  /** How far the control point is to the right of the pen, in twips. */
  controlX: sbN('bits'),
  /** How far the control point is below the pen, in twips. */
  controlY: sbN('bits'),
  /** How far the curve's end is to the right of the control point, in twips. */
  anchorX: sbN('bits'),
  /** How far the curve's end is below the control point, in twips. */
  anchorY: sbN('bits'),
});

/**
 * A quadratic edge, in twips from -65536 to 65535. The control point is relative to the pen, and the
 * anchor to the control point.
 */
export interface Curve extends TypeOf<typeof curve> {}
/** Its codec includes the two bits in front that tell it from any other ShapeRecord. */
export const Curve: Codec<Curve> = union(ubN(2), { 0b10: curve });

const edge = union(ubN(1), { 0: curve, 1: line });

const fillBits = runningWidth('swf.fillBits', 15);
const lineBits = runningWidth('swf.lineBits', 15);

/** Wraps anything that holds shape records: the widths of their style indexes hold inside it. */
export const withStyleWidths = <A>(body: Codec<A>): Codec<A> =>
  widthScope([fillBits, lineBits], body);

/** The styles that records choose from, by an index that starts at 1. */
export interface Styles<L = LineStyle> {
  /** The fills that records choose from. The first has the index 1. */
  readonly fillStyles: readonly FillStyle[];
  /** The lines that records choose from. The first has the index 1. */
  readonly lineStyles: readonly L[];
  readonly wire?: Wire;
}

const indexWidth = ({ length }: readonly unknown[]): number => 32 - Math.clz32(length);

/** A list of styles with its count in front. */
export type StyleList = <A>(style: Codec<A>) => Codec<readonly A[]>;

/** A count of 0xFF announces a 16-bit one. */
export const longStyleList: StyleList = (style) => countPrefixed(escaped(u8, u16), style);

const styleChangeFields = {
  hasNewStyles: flag,
  hasLineStyle: flag,
  hasFillStyle1: flag,
  hasFillStyle0: flag,
  hasMove: flag,
  /** Where the pen goes, without drawing. */
  moveTo: when(
    'hasMove',
    struct({
      bits: width(ubN(5)),
      /** Twips to the right of the shape's origin. */
      x: sbN('bits'),
      /** Twips below the shape's origin. */
      y: sbN('bits'),
    }),
  ),
  /** The fill on the left of the edges that follow: an index from 1, or 0 for none. */
  fillStyle0: when('hasFillStyle0', ubN(fillBits)),
  /** The fill on the right of the edges that follow: an index from 1, or 0 for none. */
  fillStyle1: when('hasFillStyle1', ubN(fillBits)),
  /** The line along the edges that follow: an index from 1, or 0 for none. */
  lineStyle: when('hasLineStyle', ubN(lineBits)),
};

/**
 * Moves the pen, or chooses the styles of the edges that follow. It must do at least one thing.
 */
export interface StyleChange<L = LineStyle> extends VariantOf<
  'StyleChange',
  typeof styleChangeFields
> {
  /** Replaces both lists of styles, from this record on. */
  readonly newStyles?: Styles<L>;
}

/** One step of an outline. */
export type ShapeRecord<L = LineStyle> = StyleChange<L> | Line | Curve;

/** The fields that end a DefineShape: its styles, then its records. */
export type ShapeFields<L> = {
  readonly fillStyles: Codec<readonly FillStyle[]>;
  readonly lineStyles: Codec<readonly L[]>;
  readonly fillBits: Hidden;
  readonly lineBits: Hidden;
  readonly records: Codec<readonly ShapeRecord<L>[]>;
};

/** Describes the styles and records of one generation of shapes. */
export const shapeFields = <L>(list: StyleList, lineStyle: Codec<L>): ShapeFields<L> => {
  const styles = {
    /** The fills that records choose from. The first has the index 1. */
    fillStyles: list(FillStyle),
    /** The lines that records choose from. The first has the index 1. */
    lineStyles: list(lineStyle),
    /** How many bits the index of a fill takes in the records that follow. */
    fillBits: storeWidth(fillBits, ubN(4), ({ fillStyles }: Styles<L>) => indexWidth(fillStyles)),
    /** How many bits the index of a line takes in the records that follow. */
    lineBits: storeWidth(lineBits, ubN(4), ({ lineStyles }: Styles<L>) => indexWidth(lineStyles)),
  };
  const styleChange: Codec<StyleChange<L>> = variant('StyleChange', {
    ...styleChangeFields,
    /** Replaces both lists of styles, from this record on. */
    newStyles: when('hasNewStyles', struct({ padding: pad, ...styles })),
  });
  const shapeRecord = union(ubN(1), { 0: styleChange, 1: edge });
  return {
    ...styles,
    /**
     * The outline, as the steps of a pen that starts at (0, 0): moves, changes of style and edges.
     */
    records: terminated(6, shapeRecord, { mayEndEarly: true }),
  };
};

/** The styles and records of DefineShape2 and DefineShape3. */
export const commonShapeFields = shapeFields(longStyleList, LineStyle);

/** The fields of an outline that has no styles of its own, and at least so many bits for a fill. */
export const outlineFields = (
  leastFillBits: number,
): Pick<ShapeFields<LineStyle>, 'fillBits' | 'lineBits' | 'records'> & {
  readonly padding: Hidden;
} => ({
  /** How many bits the index of a fill takes in the records that follow. */
  fillBits: storeWidth(fillBits, ubN(4), leastFillBits),
  /** How many bits the index of a line takes in the records that follow. */
  lineBits: storeWidth(lineBits, ubN(4)),
  /**
   * The outline, as the steps of a pen that starts at (0, 0): moves, changes of style and edges.
   */
  records: commonShapeFields.records,
  padding: pad,
});

const outline = withStyleWidths(struct(outlineFields(0)));

/** Shape records whose styles are given elsewhere: a glyph, or one end of a morph. */
export interface Outline extends TypeOf<typeof outline> {}
export const Outline: Codec<Outline> = outline;
