import type { FillStyle } from '../../../records/fill-styles.js';
import type { Rect } from '../../../records/geometry.js';
import type { LineStyle, LineStyle2 } from '../../../records/line-styles.js';
import { extentOf, isLoop, pathData, type Edge, type Trail } from './edges.js';
import { joinEdges, type FillRule } from './join.js';
import type { Drawing, Layer } from './layers.js';

/** The line style of any generation of shapes. */
export type AnyLineStyle = Pick<LineStyle, 'width'> & Partial<LineStyle2>;

/** A shape tag, or a morph at one moment. */
export interface Shape extends Drawing<AnyLineStyle> {
  readonly bounds: Rect;
  readonly nonZeroWinding?: boolean;
}

interface Geometry {
  readonly trails: readonly Trail[];
  /** The trails as SVG path data. */
  readonly data: string;
  /** The box around the trails, without the width of a line. */
  readonly extent: Rect;
}

/** Everything in one layer of a shape that has one fill style. */
export interface FillPart extends Geometry {
  readonly kind: 'fill';
  readonly style: FillStyle;
  readonly rule: FillRule;
}

/** Everything in one layer of a shape that has one line style. */
export interface StrokePart extends Geometry {
  readonly kind: 'stroke';
  readonly style: AnyLineStyle;
}

/** What one SVG path draws. */
export type Part = FillPart | StrokePart;

/** An area, by its outlines. */
export const fillPart = (style: FillStyle, trails: readonly Trail[], rule: FillRule): FillPart => ({
  kind: 'fill',
  style,
  rule,
  trails,
  data: trails.map((trail) => pathData(trail, true)).join(''),
  extent: extentOf(trails.flat()),
});

/** Whether a line has a join, and no caps, where it ends. */
export const closes = ({ noClose }: AnyLineStyle, trail: Trail): boolean =>
  !noClose && isLoop(trail);

/** Some lines. */
export const strokePart = (style: AnyLineStyle, trails: readonly Trail[]): StrokePart => ({
  kind: 'stroke',
  style,
  trails,
  data: trails.map((trail) => pathData(trail, closes(style, trail))).join(''),
  extent: extentOf(trails.flat()),
});

/** The parts of a shape's layers, in the order in which they are painted. */
export const partsOf = (
  layers: readonly Layer<AnyLineStyle>[],
  { nonZeroWinding }: Pick<Shape, 'nonZeroWinding'>,
  warn: (message: string) => void,
): readonly Part[] => {
  const rule = nonZeroWinding ? 'nonzero' : 'evenodd';
  const inStyleOrder = <Style, Use>(
    styles: readonly Style[],
    uses: Map<number, Use>,
    kind: string,
    part: (style: Style, use: Use) => Part,
  ): readonly Part[] =>
    [...uses]
      .sort(([a], [b]) => a - b)
      .flatMap(([index, use]) => {
        const style = styles[index - 1];
        if (style !== undefined) return [part(style, use)];
        warn(`it uses ${kind} style ${index}, which it does not define`);
        return [];
      });
  const filled = (style: FillStyle, edges: readonly Edge[]): Part =>
    fillPart(style, joinEdges(edges, rule), rule);
  return layers.flatMap(({ styles, fills, strokes }) => [
    ...inStyleOrder(styles.fillStyles, fills, 'fill', filled),
    ...inStyleOrder(styles.lineStyles, strokes, 'line', strokePart),
  ]);
};
