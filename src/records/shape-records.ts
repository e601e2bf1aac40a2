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
  general: derived(
    bit,
    ({ dx, dy }: Delta) => dx !== 0 && dy !== 0,
    (general) => general,
  ),
  vertical: when(
    not('general'),
    derived(
      bit,
      ({ dy }: Delta) => dy !== 0,
      (_, { dx, dy }) => dx === 0 && dy === 0,
    ),
  ),
  dx: when(not('vertical'), sbN('bits'), 0),
  dy: when(any('general', 'vertical'), sbN('bits'), 0),
});

/** A straight edge from the pen, in twips from -65536 to 65535. */
export interface Line extends TypeOf<typeof line> {}
/** The codec of {@link Line}, with the two bits that announce it. */
export const Line: Codec<Line> = union(ubN(2), { 0b11: line });

const curve = variant('Curve', {
  bits: edgeWidth,
  controlX: sbN('bits'),
  controlY: sbN('bits'),
  anchorX: sbN('bits'),
  anchorY: sbN('bits'),
});

/**
 * A quadratic edge, in twips from -65536 to 65535. The control point is relative to the pen, and the
 * anchor to the control point.
 */
export interface Curve extends TypeOf<typeof curve> {}
/** The codec of {@link Curve}, with the two bits that announce it. */
export const Curve: Codec<Curve> = union(ubN(2), { 0b10: curve });

const edge = union(ubN(1), { 0: curve, 1: line });

const fillBits = runningWidth('swf.fillBits', 15);
const lineBits = runningWidth('swf.lineBits', 15);

/** Wraps anything that holds shape records: the widths of their style indexes hold inside it. */
export const withStyleWidths = <A>(body: Codec<A>): Codec<A> =>
  widthScope([fillBits, lineBits], body);

/** The styles that records choose from, by an index that starts at 1. */
export interface Styles<L = LineStyle> {
  readonly fillStyles: readonly FillStyle[];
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
  moveTo: when('hasMove', struct({ bits: width(ubN(5)), x: sbN('bits'), y: sbN('bits') })),
  fillStyle0: when('hasFillStyle0', ubN(fillBits)),
  fillStyle1: when('hasFillStyle1', ubN(fillBits)),
  lineStyle: when('hasLineStyle', ubN(lineBits)),
};

/**
 * Moves the pen, measured from the shape's origin, or chooses styles: `fillStyle0` on the left of the
 * edges, `fillStyle1` on their right, 0 for none. It must do at least one thing.
 */
export interface StyleChange<L = LineStyle> extends VariantOf<
  'StyleChange',
  typeof styleChangeFields
> {
  /** Replaces both lists of styles. */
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
    fillStyles: list(FillStyle),
    lineStyles: list(lineStyle),
    fillBits: storeWidth(fillBits, ubN(4), ({ fillStyles }: Styles<L>) => indexWidth(fillStyles)),
    lineBits: storeWidth(lineBits, ubN(4), ({ lineStyles }: Styles<L>) => indexWidth(lineStyles)),
  };
  const styleChange: Codec<StyleChange<L>> = variant('StyleChange', {
    ...styleChangeFields,
    newStyles: when('hasNewStyles', struct({ padding: pad, ...styles })),
  });
  const record = union(ubN(1), { 0: styleChange, 1: edge });
  return { ...styles, records: terminated(6, record, { mayEndEarly: true }) };
};

/** The styles and records of DefineShape2 and DefineShape3. */
export const commonShapeFields = shapeFields(longStyleList, LineStyle);

/** The fields of an outline that has no styles of its own, and at least so many bits for a fill. */
export const outlineFields = (
  leastFillBits: number,
): Pick<ShapeFields<LineStyle>, 'fillBits' | 'lineBits' | 'records'> & {
  readonly padding: Hidden;
} => ({
  fillBits: storeWidth(fillBits, ubN(4), leastFillBits),
  lineBits: storeWidth(lineBits, ubN(4)),
  records: commonShapeFields.records,
  padding: pad,
});

const outline = withStyleWidths(struct(outlineFields(0)));

/** Shape records whose styles are given elsewhere: a glyph, or one end of a morph. */
export interface Outline extends TypeOf<typeof outline> {}
/** The codec of {@link Outline}. */
export const Outline: Codec<Outline> = outline;
