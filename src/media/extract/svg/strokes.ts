import { grown, type Trail } from './edges.js';
import { paintOf, painted, solid, type Canvas, type Paint } from './paints.js';
import { closes, type AnyLineStyle, type StrokePart } from './parts.js';
import { capsData, clippedMitersData, type Cap } from './stroke-ends.js';

const capOf = (cap: AnyLineStyle['startCap']): Cap => {
  if (cap === 'none') return 'butt';
  return cap === 'square' ? cap : 'round';
};

const paintOfLine = ({ style, extent }: StrokePart, canvas: Canvas): Paint | undefined => {
  const { color, fill, width, miterLimit = 0 } = style;
  if (fill === undefined) return color && solid(color);
  return paintOf(fill, grown(extent, width * Math.max(miterLimit / 2, 1)), canvas);
};

/** The elements that draw all the lines of one style. */
export const strokeElements = (part: StrokePart, canvas: Canvas): readonly string[] => {
  const { style, trails, data } = part;
  const paint = paintOfLine(part, canvas);
  if (paint === undefined) return [];
  const { join, width } = style;
  const miterLimit = join === 'miter' ? Math.max(style.miterLimit ?? 1, 1) : undefined;
  const [startCap, endCap] = [capOf(style.startCap), capOf(style.endCap)];
  const line = canvas.path(data, {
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
    (startCap === endCap || closes(style, trail)
      ? ''
      : capsData(trail, startCap, endCap, width / 2)) +
    (miter ? clippedMitersData(trail, closes(style, trail), miter) : '');
  const d = trails.map(extrasOf).join('');
  return d === '' ? [line] : [line, canvas.path(d, painted('fill', paint))];
};
