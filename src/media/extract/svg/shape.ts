import type { Rect } from '../../../records/geometry.js';
import type { Library } from '../library.js';
import { extentOf, pathData, type Edge } from './edges.js';
import { joinEdges, type FillRule } from './join.js';
import { edgesOf, layersOf, type Drawing, type Layer } from './layers.js';
import { element, lines, svgDocument, type Svg } from './markup.js';
import { paintOf, painted, type Canvas } from './paints.js';
import { strokeElements, type AnyLineStyle } from './strokes.js';

/** A shape tag, or one end of a morph. */
export interface Shape extends Drawing<AnyLineStyle> {
  readonly bounds: Rect;
  readonly nonZeroWinding?: boolean;
}

/** The edges of one fill as the data of a closed path. */
export const outlineData = (edges: readonly Edge[], rule: FillRule): string =>
  joinEdges(edges, rule)
    .map((trail) => pathData(trail, true))
    .join('');

const layerElements = (
  { styles, fills, strokes }: Layer<AnyLineStyle>,
  rule: FillRule,
  canvas: Canvas,
): readonly string[] => {
  const inStyleOrder = <Style, Use>(list: readonly Style[], uses: Map<number, Use>, of: string) =>
    [...uses]
      .sort(([a], [b]) => a - b)
      .flatMap(([index, use]) => {
        const style = list[index - 1];
        if (style !== undefined) return [{ style, use }];
        canvas.warnings.add(`it uses ${of} style ${index}, which it does not define`);
        return [];
      });

  return [
    ...inStyleOrder(styles.fillStyles, fills, 'fill').flatMap(({ style, use: edges }) => {
      const paint = paintOf(style, extentOf(edges), canvas);
      if (paint === undefined) return [];
      const d = outlineData(edges, rule);
      return [element('path', { d, ...painted('fill', paint), 'fill-rule': rule })];
    }),
    ...inStyleOrder(styles.lineStyles, strokes, 'line').flatMap(({ style, use: trails }) =>
      strokeElements(style, trails, canvas),
    ),
  ];
};

/** Draws a shape. The view is its bounds, widened to its edges if those pass them. */
export const shapeSvg = (shape: Shape, library: Library): Svg => {
  const canvas: Canvas = { library, definitions: new Map(), warnings: new Set() };
  const layers = layersOf(shape);
  const rule = shape.nonZeroWinding ? 'nonzero' : 'evenodd';
  const paths = layers.flatMap((layer) => layerElements(layer, rule, canvas));
  const definitions = [...canvas.definitions.values()];
  const defs = definitions.length > 0 ? [element('defs', {}, lines(definitions))] : [];
  const svg = svgDocument(extentOf(edgesOf(layers), shape.bounds), [...defs, ...paths]);
  return { ...svg, warnings: [...canvas.warnings] };
};
