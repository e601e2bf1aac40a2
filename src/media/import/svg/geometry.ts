import { memoize } from '../../../combinators/internal.js';
import type { Contour } from '../outline.js';
import { contoursOf, trace } from '../shape/contours.js';
import { readPathData } from '../shape/path-data.js';
import { path } from '../shape/path.js';
import { boxOf, lengthOf, warn, type Context } from './context.js';
import type { Box } from './transforms.js';
import type { Element } from './xml.js';

/** The outline of a box. */
export const boxContours = ({ x, y, width, height }: Box): Contour[] => [
  {
    start: [x, y],
    segments: [[[x + width, y]], [[x + width, y + height]], [[x, y + height]], [[x, y]]],
    closed: true,
  },
];

/** Where one radius is missing, it is the other. */
const radiiOf = (context: Context): readonly [number, number] => {
  const [x, y] = [lengthOf('rx', context), lengthOf('ry', context)];
  return [x ?? y ?? 0, y ?? x ?? 0];
};

const rectangle = (context: Context): Contour[] => {
  const box = boxOf({}, context);
  const { x, y, width, height } = box;
  if (width <= 0 || height <= 0) return [];
  const radii = radiiOf(context);
  const [rx, ry] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  if (rx <= 0 || ry <= 0) return boxContours(box);
  const corner = (across: number, down: number): string => `a${rx} ${ry} 0 0 1 ${across} ${down}`;
  const data =
    `M${x + rx} ${y}H${x + width - rx}${corner(rx, ry)}V${y + height - ry}${corner(-rx, ry)}` +
    `H${x + rx}${corner(-rx, -ry)}V${y + ry}${corner(rx, -ry)}Z`;
  return trace(readPathData(data).commands, 1);
};

const ellipse = ([rx, ry]: readonly [number, number], context: Context): Contour[] => {
  const [x, y] = [lengthOf('cx', context) ?? 0, lengthOf('cy', context) ?? 0];
  return rx > 0 && ry > 0 ? contoursOf(path('twips').ellipse(x, y, rx, ry)) : [];
};

const pathOf = memoize(({ name, attributes: { d = '', points = '' } }: Element) => {
  const data = name === 'path' ? d : points.trim() && `M${points}`;
  const { commands, fault } = readPathData(data === 'none' ? '' : data);
  const closes = name === 'polygon' && commands.length > 1;
  return { contours: trace(closes ? [...commands, ['Z']] : commands, 1), fault };
});

const written = (context: Context): Contour[] => {
  const { contours, fault } = pathOf(context.element);
  if (fault) warn(context, `a ${context.element.name} is drawn only up to ${fault}`);
  return contours;
};

/** The contours of each kind of shape, in user units. */
export const SHAPES: ReadonlyMap<string, (context: Context) => Contour[]> = new Map(
  Object.entries({
    path: written,
    polygon: written,
    polyline: written,
    rect: rectangle,
    ellipse: (context: Context) => ellipse(radiiOf(context), context),
    circle: (context: Context) => {
      const radius = lengthOf('r', context) ?? 0;
      return ellipse([radius, radius], context);
    },
    line: (context: Context): Contour[] => {
      const at = (name: string): number => lengthOf(name, context) ?? 0;
      return [{ start: [at('x1'), at('y1')], segments: [[[at('x2'), at('y2')]]] }];
    },
  }),
);
