import type { LineStyle, LineStyle2 } from '../../../records/line-styles.js';
import { extentOf, isLoop, pathData, reversed, samePoint, type Trail } from './edges.js';
import { TWIPS_PER_PIXEL, decimal, element } from './markup.js';
import { paintOf, painted, solid, type Canvas, type Paint } from './paints.js';

/** The line style of any generation of shapes. */
export type AnyLineStyle = Pick<LineStyle, 'width'> & Partial<LineStyle2>;

type Cap = 'round' | 'butt' | 'square';

const capOf = (cap: AnyLineStyle['startCap']): Cap => {
  if (cap === 'none') return 'butt';
  return cap === 'square' ? cap : 'round';
};

/** The outline of the cap at the start of a trail. */
const capData = (trail: Trail, cap: Cap, radius: number): string => {
  const { from } = trail[0]!;
  const next = trail
    .flatMap(({ control, to }) => (control ? [control, to] : [to]))
    .find((point) => !samePoint(point, from));
  if (cap === 'butt' || next === undefined) return '';
  const scale = radius / Math.hypot(from.x - next.x, from.y - next.y);
  const [dx, dy] = [(from.x - next.x) * scale, (from.y - next.y) * scale];
  const at = (along: number, across: number): string =>
    `${decimal(from.x + dx * along - dy * across)} ${decimal(from.y + dy * along + dx * across)}`;
  return cap === 'round'
    ? `M${at(0, -1)}A${radius} ${radius} 0 0 1 ${at(0, 1)}Z`
    : `M${at(0, -1)}L${at(1, -1)}L${at(1, 1)}L${at(0, 1)}Z`;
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
  const { join, miterLimit = 1, noClose } = style;
  const [startCap, endCap] = [capOf(style.startCap), capOf(style.endCap)];
  const closes = (trail: Trail): boolean => !noClose && isLoop(trail);
  const line = element('path', {
    d: trails.map((trail) => pathData(trail, closes(trail))).join(''),
    fill: 'none',
    ...painted('stroke', paint),
    'stroke-width': width,
    'stroke-linecap': startCap === endCap ? startCap : 'butt',
    'stroke-linejoin': join === 'bevel' || join === 'miter' ? join : 'round',
    'stroke-miterlimit': join === 'miter' ? Math.max(miterLimit, 1) : undefined,
  });
  if (startCap === endCap) return [line];

  // SVG has one cap for both ends, so two that differ are drawn as fills.
  const caps = trails
    .filter((trail) => !closes(trail))
    .flatMap((trail) => [
      capData(trail, startCap, width / 2),
      capData(trail.map(reversed).reverse(), endCap, width / 2),
    ])
    .join('');
  return caps === '' ? [line] : [line, element('path', { d: caps, ...painted('fill', paint) })];
};
