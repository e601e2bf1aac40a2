import type { Matrix, Rect } from '../../../records/geometry.js';
import type { Content } from '../model.js';

/** The attributes of an element. Those that are `undefined` are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** The SVGs keep SWF's own unit. */
export const TWIPS_PER_PIXEL = 20;

/** What XML cannot hold in any form, and the controls that a terminal would obey. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** Makes text safe as the content of an element or the value of an attribute. */
export const escaped = (text: string): string =>
  text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A number, with as many digits as tell 16.16 fractions apart. */
export const decimal = (value: number): string => String(Number(value.toFixed(6)));

/** An element. Its attributes are escaped; its children are markup already. */
export const element = (name: string, attributes: Attributes, children = ''): string => {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? decimal(value) : escaped(value)}"`;
  });
  const opening = `<${name}${pairs.join('')}`;
  return children === '' ? `${opening}/>` : `${opening}>${children}</${name}>`;
};

/** Children, each on a line of its own. */
export const lines = (children: readonly string[]): string =>
  children.length === 0 ? '' : `\n${children.join('\n')}\n`;

/** A matrix as the value of a `transform`. */
export const transform = (matrix: Matrix): string => {
  const { scaleX, skew0, skew1, scaleY, translateX, translateY } = matrix;
  return `matrix(${[scaleX, skew0, skew1, scaleY, translateX, translateY].map(decimal).join(' ')})`;
};

/** An SVG document, with its size in pixels. */
export interface Svg {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
}

/** A document that shows `view`. It is at least a pixel each way, as viewers refuse an empty one. */
export const svgDocument = (
  view: Rect,
  children: readonly string[],
  unitsPerPixel = TWIPS_PER_PIXEL,
): Svg => {
  const span = (from: number, to: number): readonly [start: number, size: number] =>
    to - from >= unitsPerPixel
      ? [from, to - from]
      : [(from + to - unitsPerPixel) / 2, unitsPerPixel];
  const [x, across] = span(view.xMin, view.xMax);
  const [y, down] = span(view.yMin, view.yMax);
  const size = { width: across / unitsPerPixel, height: down / unitsPerPixel };
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    ...size,
    viewBox: [x, y, across, down].map(decimal).join(' '),
  };
  return { markup: `${element('svg', attributes, lines(children))}\n`, ...size, warnings: [] };
};

/** A document as a file. */
export const svgContent = ({ markup, ...rest }: Svg): Content => ({
  extension: 'svg',
  mediaType: 'image/svg+xml',
  data: new TextEncoder().encode(markup),
  ...rest,
});
