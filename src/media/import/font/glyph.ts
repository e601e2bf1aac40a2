import type { PathCommand } from 'fontkit/core';
import type { Rect } from '../../../records/geometry.js';
import type { Outline, ShapeRecord } from '../../../records/shape-records.js';
import {
  boundsOf,
  closingEdges,
  edgeRecord,
  edgesOf,
  extremesOf,
  type Contour,
  type Point,
  type Segment,
} from '../outline.js';

const contoursOf = (commands: readonly PathCommand[], scale: number): Contour[] => {
  const contours: { start: Point; segments: Segment[] }[] = [];
  for (const { command, args } of commands) {
    const point = (index: number): Point => [args[index]! * scale, -args[index + 1]! * scale];
    const segments = contours.at(-1)?.segments;
    if (command === 'moveTo') contours.push({ start: point(0), segments: [] });
    if (command === 'lineTo') segments?.push([point(0)]);
    if (command === 'quadraticCurveTo') segments?.push([point(0), point(2)]);
    if (command === 'bezierCurveTo') segments?.push([point(0), point(2), point(4)]);
  }
  return contours;
};

/** Scales a glyph to an em square, turns its y downwards, and closes each contour. */
export const glyphOf = (
  commands: readonly PathCommand[],
  scale: number,
  tolerance: number,
): { readonly outline: Outline; readonly bounds: Rect } => {
  const loops = contoursOf(commands, scale)
    .map((contour) => [...edgesOf(contour, tolerance), ...closingEdges(contour)])
    .filter((edges) => edges.length > 0);
  const records = loops.flatMap((edges, index): ShapeRecord[] => {
    const [x, y] = edges[0]!.from;
    return [
      { type: 'StyleChange', moveTo: { x, y }, ...(index === 0 && { fillStyle0: 1 }) },
      ...edges.map(edgeRecord),
    ];
  });
  return { outline: { records }, bounds: boundsOf(loops.flatMap(extremesOf)) };
};
