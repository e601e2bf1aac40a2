import { defineShape, shapeFromSvg } from 'swf-codec/draw';
import { edgesOf, pointAt } from '../../draw/support.js';
import { right } from '../../support/index.js';

/** A file of 100 by 100 pixels. */
export const svg = (content, attributes = 'width="100" height="100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

/** The tag of a file. */
export const tagOfFile = (file, options) => right(defineShape(right(shapeFromSvg(file, options))));

/** The tag of some elements. */
export const drawn = (content, attributes) => tagOfFile(svg(content, attributes));

/** The warnings about some elements, drawn over a square. */
export const warningsOf = (content) => {
  const warnings = [];
  tagOfFile(svg(`<rect width="9" height="9"/>${content}`), {
    onWarning: (text) => warnings.push(text),
  });
  return warnings;
};

/** Left, top, right and bottom, in pixels. */
export const sidesOf = ({ bounds }) =>
  [bounds.xMin, bounds.yMin, bounds.xMax, bounds.yMax].map((twips) => twips / 20);

/** All the styles of one kind, from the bottom up. */
export const stylesOf = (tag, kind = 'fillStyles') =>
  [tag, ...tag.records.flatMap((record) => record.newStyles ?? [])].flatMap(
    (styles) => styles[kind],
  );

/** A colour as eight hex digits. */
export const hex = ({ red, green, blue, alpha }) =>
  Buffer.from([red, green, blue, alpha]).toString('hex');

/** Whether a ray from a point in pixels crosses the edges an odd number of times. */
export const covers = (tag, x, y) =>
  edgesOf(tag)
    .flatMap((edge) =>
      Array.from({ length: 8 }, (_, at) => [at, at + 1].map((step) => pointAt(edge, step / 8))),
    )
    .filter(([[ax, ay], [bx, by]]) => {
      const row = y * 20 + 0.01;
      return ay < row !== by < row && ax + ((row - ay) * (bx - ax)) / (by - ay) > x * 20;
    }).length %
    2 ===
  1;
