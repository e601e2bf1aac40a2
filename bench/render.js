import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createMovie, decodeMovie, move, place, showFrame } from 'swf-codec';
import { encodePng, loadRasterizer, rendererOf } from 'swf-codec/render';
import { medians, printTable, right } from './support.js';

const wasm = createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm');
const rasterizer = right(await loadRasterizer(readFileSync(wasm)));

/** File, what to draw of it, and the zoom. */
const SUBJECTS = [
  ['arakne/Extractor/Fixtures/1615/1615.swf', 'walkR', 1],
  ['arakne/Extractor/Fixtures/1615/1615.swf', 'walkR', 8],
  ['shumway/examples/timeline/Timeline6.swf', 0, 1],
  ['ruffle/visual/filters/bevel.swf', 0, 1],
  ['ruffle/visual/simple_shapes/heavy_tesselation.swf', 0, 1],
];

const eachFrame = ({ frameCount }, draw) => {
  for (let frame = 1; frame <= frameCount; frame++) draw(frame);
};

const rateRow = (folder, [file, symbol, zoom]) => {
  const movie = right(decodeMovie(readFileSync(join(folder, file))));
  const animation = right(right(rendererOf()(movie)).animation({ symbol, zoom, ignoreStop: true }));
  const pixelsOf = (frame) => right(animation.pixels(rasterizer, frame));
  const times = medians(
    () => eachFrame(animation, (frame) => right(animation.svg(frame))),
    () => eachFrame(animation, pixelsOf),
    () => eachFrame(animation, (frame) => right(encodePng(pixelsOf(frame)))),
  );
  const { width, height, frameCount } = animation;
  const name = `${file.split('/').at(-1)}${symbol ? `, ${symbol} at zoom ${zoom}` : ''}`;
  return [
    name,
    `${width} × ${height}`,
    frameCount,
    ...times.map((time) => (frameCount * 1000) / time),
  ];
};

/** From the decoded movie on, so that playing its timeline counts too. */
const drawingAll = (folder, frames) => {
  const { tags } = right(decodeMovie(readFileSync(join(folder, SUBJECTS[0][0]))));
  const shape = tags.find(({ type }) => type.startsWith('DefineShape'));
  const moves = Array.from({ length: frames }, (_, frame) => [
    move(1, { matrix: { translateX: frame } }),
    showFrame(),
  ]);
  const movie = createMovie({ tags: [shape, place(shape.id, 1), ...moves.flat()] });
  return () => {
    const animation = right(right(rendererOf()(movie)).animation());
    eachFrame(animation, (frame) => right(animation.svg(frame)));
  };
};

/** Frames a second, and how the time for all frames grows with their number. */
export const render = (folder) => {
  const rows = SUBJECTS.map((subject) => rateRow(folder, subject));
  printTable('Frames a second', ['Of', 'Pixels', 'Frames', 'To SVG', 'To pixels', 'To PNG'], rows);
  const [few, many] = medians(drawingAll(folder, 300), drawingAll(folder, 3000));
  console.log(`\nAll of 3,000 frames take ${(many / few).toFixed(1)} times as long as all of 300.`);
};
