import type { Rect } from '../../../records/geometry.js';
import type { Outline } from '../../../records/shape-records.js';
import type { FontTag, Library } from '../library.js';
import { characterOf, fontName } from '../text.js';
import { extentOf, type Edge } from './edges.js';
import { layersOf } from './layers.js';
import { element, escaped, svgDocument, type Svg } from './markup.js';
import { outlineData } from './shape.js';

const PIXELS_PER_EM = 64;
const SHEET_COLUMNS = 16;

const emOf = (font: FontTag): number => (font.type === 'DefineFont3' ? 20480 : 1024);

const edgesOfGlyph = ({ records }: Outline): readonly Edge[] =>
  layersOf({ fillStyles: [], lineStyles: [], records }).flatMap(({ fills }) =>
    [...fills.values()].flat(),
  );

/** A box from the glyphs' origin that holds an em square and all their ink. */
const cellOf = (font: FontTag, edges: readonly Edge[]): Rect =>
  extentOf(edges, { xMin: 0, xMax: emOf(font), yMin: -emOf(font), yMax: emOf(font) / 4 });

const glyphElement = (
  font: FontTag,
  index: number,
  edges: readonly Edge[],
  library: Library,
  transform?: string,
): string => {
  const character = characterOf(font, index, library);
  const attributes = {
    id: `glyph${index}`,
    'data-code-point': character?.codePointAt(0),
    'data-advance': 'layout' in font ? font.layout?.advances[index] : undefined,
    transform,
    d: outlineData(edges, 'nonzero'),
  };
  return element('path', attributes, character && element('title', {}, escaped(character)));
};

/** One glyph in the units of its font, with the baseline at 0. */
export const glyphSvg = (font: FontTag, index: number, library: Library): Svg => {
  const edges = edgesOfGlyph(font.glyphs[index]!);
  const path = glyphElement(font, index, edges, library);
  return svgDocument(cellOf(font, edges), [path], emOf(font) / PIXELS_PER_EM);
};

/** Every glyph of a font, in rows. Each path is in its own coordinates, and moved to its cell. */
export const fontSvg = (font: FontTag, library: Library): Svg => {
  const glyphs = font.glyphs.map(edgesOfGlyph);
  const { xMin, xMax, yMin, yMax } = cellOf(font, glyphs.flat());
  const [across, down] = [xMax - xMin, yMax - yMin];
  const paths = glyphs.map((edges, index) => {
    const [x, y] = [(index % SHEET_COLUMNS) * across, Math.floor(index / SHEET_COLUMNS) * down];
    return glyphElement(font, index, edges, library, `translate(${x} ${y})`);
  });
  const view = {
    xMin,
    xMax: xMin + Math.min(glyphs.length, SHEET_COLUMNS) * across,
    yMin,
    yMax: yMin + Math.ceil(glyphs.length / SHEET_COLUMNS) * down,
  };
  const title = element('title', {}, escaped(fontName(font, library)));
  return svgDocument(view, [title, ...paths], emOf(font) / PIXELS_PER_EM);
};
