import { defineShape, shape } from 'swf-codec/draw';
import { right } from '../support/index.js';

/** The tag of some figures. */
export const tagOf = (figures, options) => right(defineShape(shape(figures, options)));

/** A shape's edges, each as its two or three points in twips. */
export const edgesOf = ({ records }) => {
  let pen = [0, 0];
  const step = (dx, dy) => (pen = [pen[0] + dx, pen[1] + dy]);
  return records.flatMap((record) => {
    if (record.type === 'Line') return [[pen, step(record.dx, record.dy)]];
    if (record.type === 'Curve') {
      return [[pen, step(record.controlX, record.controlY), step(record.anchorX, record.anchorY)]];
    }
    if (record.moveTo) pen = [record.moveTo.x, record.moveTo.y];
    return [];
  });
};

/** The point of a Bézier curve of any degree at a time. */
export const pointAt = (points, time) =>
  points.length === 1
    ? points[0]
    : pointAt(
        points
          .slice(1)
          .map((to, at) => to.map((end, axis) => points[at][axis] * (1 - time) + end * time)),
        time,
      );
