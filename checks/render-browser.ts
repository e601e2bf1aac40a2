// The renderer, bundled and in Chromium without eval, gives the same files as in Node. Chromium's own
// decoder then reads every frame of the animated ones.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { encodeMovie, move, orThrow, place, showFrame } from 'swf-codec';
import { encodePng } from 'swf-codec/render';
import { RED, at, box, paint, stage, svgOf } from '../test/render/support.js';
import { withPage } from './support/browser.js';
import { bundle } from './support/bundle.js';

const movie = stage(box(1, RED), place(1, 1), showFrame(), move(1, at(15)));

const { code } = await bundle(`
  import { decodeMovie, orThrow } from 'swf-codec';
  import { encodeApng, encodeGif, encodePng, loadRasterizer, rendererOf } from 'swf-codec/render';

  const load = async (name) => (await fetch(name)).arrayBuffer();
  const firstRows = async (data, type) => {
    const decoder = new ImageDecoder({ data, type });
    const rows = [];
    for (const frameIndex of [0, 1]) {
      const context = new OffscreenCanvas(30, 30).getContext('2d');
      context.drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
      rows.push([...context.getImageData(0, 0, 30, 1).data]);
    }
    return rows;
  };
  globalThis.outcome = (async () => {
    const rasterizer = orThrow(await loadRasterizer(await load('resvg.wasm')));
    const movie = orThrow(decodeMovie(new Uint8Array(await load('movie.swf'))));
    const animation = orThrow(orThrow(rendererOf()(movie)).animation());
    const frames = [1, 2].map((frame) => orThrow(animation.pixels(rasterizer, frame)));
    return {
      svg: orThrow(animation.svg()).svg,
      png: [...orThrow(encodePng(frames[0]))],
      apng: await firstRows(orThrow(encodeApng(animation)(frames)), 'image/png'),
      gif: await firstRows(orThrow(encodeGif(animation)(frames)), 'image/gif'),
    };
  })();
`);

const files = {
  '/': '<!doctype html><script type="module" src="app.js"></script>',
  '/app.js': code,
  '/movie.swf': orThrow(encodeMovie(movie)),
  '/resvg.wasm': readFileSync(
    createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'),
  ),
};
const rows = [1, 2].map((frame) => [...paint(movie, { frame }).data.subarray(0, 30 * 4)]);
assert.notDeepEqual(rows[0], rows[1]);
assert.deepEqual(await withPage(files, (page) => page.evaluate('outcome')), {
  svg: svgOf(movie).svg,
  png: [...orThrow(encodePng(paint(movie)))],
  apng: rows,
  gif: rows,
});
console.log(
  'Chromium, without eval: the renderer gives the same SVG and PNG, and animations that it plays',
);
