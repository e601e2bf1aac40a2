import type { LineStyle, LineStyle2 } from '../../../records/line-styles.js';
import { extentOf, isLoop, pathData, type Trail } from './edges.js';
import { TWIPS_PER_PIXEL, element } from './markup.js';
import { paintOf, painted, solid, type Canvas, type Paint } from './paints.js';
import { capsData, clippedMitersData, type Cap } from './stroke-ends.js';

/** The line style of any generation of shapes. */
export type AnyLineStyle = Pick<LineStyle, 'width'> & Partial<LineStyle2>;

const capOf = (cap: AnyLineStyle['startCap']): Cap => {
  if (cap === 'none') return 'butt';
  return cap === 'square' ? cap : 'round';
};

const paintOfLine = (
  { color, fill, miterLimit = 0 }: AnyLineStyle,
  width: number,
  trails: readonly Trail[],
  canvas: Canvas,
): Paint | undefined => {
  if (fill === undefined) return color && solid(color);
  const { xMin, xMax, yMin, yMax } = extentOf(trails.flat());
  const reach = width * Math.max(miterLimit / 2, 1);
  const area = { xMin: xMin - reach, xMax: xMax + reach, yMin: yMin - reach, yMax: yMax + reach };
  return paintOf(fill, area, canvas);
};

/** The elements that draw all the lines of one style. */
export const strokeElements = (
  style: AnyLineStyle,
  trails: readonly Trail[],
  canvas: Canvas,
): readonly string[] => {
  // The player draws no line thinner than a pixel.
  const width = Math.max(style.width, TWIPS_PER_PIXEL);
  const paint = paintOfLine(style, width, trails, canvas);
  if (paint === undefined) return [];
  const { join, noClose } = style;
  const miterLimit = join === 'miter' ? Math.max(style.miterLimit ?? 1, 1) : undefined;
  const [startCap, endCap] = [capOf(style.startCap), capOf(style.endCap)];
  const closes = (trail: Trail): boolean => !noClose && isLoop(trail);
  const line = element('path', {
    d: trails.map((trail) => pathData(trail, closes(trail))).join(''),
    fill: 'none',
    ...painted('stroke', paint),
    'stroke-width': width,
    'stroke-linecap': startCap === endCap ? startCap : 'butt',
    'stroke-linejoin': join === 'bevel' || join === 'miter' ? join : 'round',
    'stroke-miterlimit': miterLimit,
  });
  const overlaps = paint.opacity === undefined;
  const miter = miterLimit && { limit: miterLimit, radius: width / 2, overlaps };
  const extrasOf = (trail: Trail): string =>
    (startCap === endCap || closes(trail) ? '' : capsData(trail, startCap, endCap, width / 2)) +
    (miter ? clippedMitersData(trail, closes(trail), miter) : '');
  const d = trails.map(extrasOf).join('');
  return d === '' ? [line] : [line, element('path', { d, ...painted('fill', paint) })];
};
