import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createMovie, rect, showFrame, sprite } from 'swf-codec';
import { frameToPixels, frameToSvg, loadRasterizer, rendererOf } from 'swf-codec/render';
import { from, line, shape, solid } from '../media/extract/support.js';
import { right } from '../support/index.js';

const wasm = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm');
export const rasterizer = right(await loadRasterizer(readFileSync(wasm)));

export const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
export const [WHITE, BLACK, CLEAR] = [
  [255, 255, 255, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];

/** The edges of a rectangle, in twips. */
export const outline = (x, y, width, height, styles = { fillStyle1: 1 }) => [
  from(x, y, styles),
  line(width, 0),
  line(0, height),
  line(-width, 0),
  line(0, -height),
];

/** A filled rectangle from the origin, in pixels. */
export const box = (id, fill, width = 10, height = width) =>
  shape({
    id,
    bounds: rect(0, 0, width * 20, height * 20),
    fillStyles: [Array.isArray(fill) ? solid(...fill) : fill],
    records: outline(0, 0, width * 20, height * 20),
  });

/** A placement so many pixels from the origin. */
export const at = (x, y = 0, terms = {}) => ({
  matrix: { translateX: x * 20, translateY: y * 20, ...terms },
});

/** A sprite with a list of tags for each frame. */
export const clip = (id, ...frames) =>
  sprite(
    id,
    frames.flatMap((tags) => [...tags, showFrame()]),
  );

/** A white stage of 30 by 30 pixels. */
export const stage = (...tags) =>
  createMovie({ version: 11, frameSize: rect(0, 0, 600, 600), tags: [...tags, showFrame()] });

export const animationOf = (movie, options = {}) =>
  right(right(rendererOf(options)(movie)).animation(options));
export const svgOf = (movie, options = {}) => right(frameToSvg(options)(movie));

/** The picture, with `pixel(x, y)` to read it. */
export const paint = (movie, options = {}) => {
  const picture = right(frameToPixels(rasterizer, options)(movie));
  const start = (x, y) => (y * picture.width + x) * 4;
  return { ...picture, pixel: (x, y) => [...picture.data.subarray(start(x, y), start(x, y) + 4)] };
};

/** The columns of a row that do not have the colour of the stage. */
export const inked = ({ width, pixel }, y) =>
  Array.from({ length: width }, (_, x) => x).filter((x) =>
    pixel(x, y).some((value) => value < 255),
  );

/** The numbers from `first` to `last`. */
export const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
