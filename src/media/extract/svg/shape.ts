import type { Library } from '../library.js';
import { extentOf, pathData, type Edge } from './edges.js';
import { joinEdges, type FillRule } from './join.js';
import { edgesOf, layersOf } from './layers.js';
import { TWIPS_PER_PIXEL, element, lines, svgDocument, type Svg } from './markup.js';
import { paintOf, painted, type Canvas } from './paints.js';
import { partsOf, type Part, type Shape } from './parts.js';
import { pictureOf } from './patterns.js';
import { strokeElements } from './strokes.js';
import { checkedZoom } from './zoom.js';

/** The edges of one fill as the data of a closed path. */
export const outlineData = (edges: readonly Edge[], rule: FillRule): string =>
  joinEdges(edges, rule)
    .map((trail) => pathData(trail, true))
    .join('');

/** The elements that draw one part of a shape. A line is as wide as its style says. */
export const partElements = (part: Part, canvas: Canvas): readonly string[] => {
  if (part.kind === 'stroke') return strokeElements(part, canvas);
  const paint = paintOf(part.style, part.extent, canvas);
  if (paint === undefined) return [];
  return [canvas.path(part.data, { ...painted('fill', paint), 'fill-rule': part.rule })];
};

/** The player draws no line thinner than a pixel of its screen. */
const atLeast = (width: number, part: Part): Part =>
  part.kind === 'stroke' && part.style.width < width
    ? { ...part, style: { ...part.style, width } }
    : part;

/** Draws a shape. The view is its bounds, widened to its edges if those pass them. */
export const shapeSvg = (shape: Shape, library: Library): Svg => {
  const definitions = new Map<string, string>();
  const warnings = new Set<string>();
  const canvas: Canvas = {
    version: library.movie.version,
    pictureOf: (id) => pictureOf(id, library),
    path: (d, attributes) => element('path', { d, ...attributes }),
    define: (definition, id = `paint${definitions.size}`) => {
      if (!definitions.has(id)) definitions.set(id, definition(id));
      return id;
    },
    warn: (message) => warnings.add(message),
  };
  const pixel = TWIPS_PER_PIXEL / checkedZoom(library.zoom);
  const layers = layersOf(shape);
  const paths = partsOf(layers, shape, canvas.warn).flatMap((part) =>
    partElements(atLeast(pixel, part), canvas),
  );
  const defs = definitions.size > 0 ? [element('defs', {}, lines([...definitions.values()]))] : [];
  const svg = svgDocument(extentOf(edgesOf(layers), shape.bounds), [...defs, ...paths], pixel);
  return { ...svg, warnings: [...warnings] };
};
