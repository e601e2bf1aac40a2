import fc from 'fast-check';
import { place, rect, rgb, textField } from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { frameToPixels, frameToSvg, loadRasterizer, rendererOf } from 'swf-codec/render';
import { expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { RED, box, clip, range, rasterizer, stage } from './support.js';

const doubling = range(2, 60).map((id) => clip(id, [place(id - 1, 1), place(id - 1, 2)]));
const kernel = {
  type: 'Convolution',
  columns: 255,
  rows: 255,
  matrix: Array(255 * 255).fill(1),
  divisor: 1,
  bias: 0,
  defaultColor: rgb(0, 0, 0),
};

it.each([
  [
    'a sprite in itself',
    stage(clip(1, [place(1, 1)]), place(1, 1)),
    {},
    /tags\[0\]: character 1 contains itself/,
  ],
  [
    'sprites that multiply',
    stage(box(1, RED), ...doubling, place(60, 1)),
    {},
    /maxObjects \(200000\)/,
  ],
  [
    'deep sprites',
    stage(box(1, RED), ...range(2, 200).map((id) => clip(id, [place(id - 1, 1)]))),
    { symbol: 200 },
    /maxNesting/,
  ],
  [
    'deep masks',
    stage(box(1, RED), ...range(1, 200).map((depth) => place(1, depth, { clipDepth: 999 }))),
    {},
    /maxNesting/,
  ],
  [
    'a long search for bounds',
    stage(box(1, RED), clip(2, [place(1, 1)], ...Array(99).fill([]))),
    { symbol: 2, limits: { maxSteps: 50 } },
    /maxSteps/,
  ],
  ['a huge picture', stage(), { zoom: 1000 }, /30000 by 30000 pixels, more than maxPixels/],
  ['a huge zoom', stage(), { zoom: 1e9 }, /a zoom from/],
  [
    'a huge kernel',
    stage(box(1, RED), place(1, 1, { filters: [kernel] })),
    { zoom: 10 },
    /counting all its layers/,
  ],
  [
    'a huge text',
    stage(textField(1, rect(0, 0, 9, 9), { text: 'a'.repeat(300_000) })),
    { symbol: 1 },
    /300000 letters/,
  ],
])('%s meets a limit', (_, movie, options, message) => {
  expect(left(frameToPixels(rasterizer, options)(movie))).toMatchObject({
    kind: 'limit',
    message: expect.stringMatching(message),
  });
});

it('refuses what is no movie and no rasteriser', async () => {
  expect(left(frameToSvg()({})).message).toMatch(/a movie with tags/);
  expect(left(frameToPixels(undefined)(stage(box(1, RED), place(1, 1)))).message).toMatch(
    /rasteriser/,
  );
  expect(left(await loadRasterizer('https://example.com/a.wasm')).message).toMatch(
    /index_bg\.wasm/,
  );
});

it('gives a picture or a limit for every character of generated movies', () => {
  const limits = { maxPixels: 40_000, maxSteps: 20_000 };
  let drawn = 0;
  fc.assert(
    fc.property(arbitraryMovie(), (movie) => {
      const { animation } = right(rendererOf({ limits })(movie));
      for (const symbol of [
        0,
        ...movie.tags.flatMap(({ type, id }) =>
          /^Define(Shape|Morph|Text|Edit|Sprite|Button2?$)/.test(type) ? id : [],
        ),
      ]) {
        const found = animation({ symbol, zoom: 0.05, laterFrames: [2] });
        for (const result of found._tag === 'Left'
          ? [found]
          : [found.right.svg(2), found.right.pixels(rasterizer, 2)]) {
          if (result._tag === 'Left') expect(result.left).toMatchObject({ kind: 'limit' });
          else
            expect(drawn++, result.right.svg).toSatisfy(
              () => !/="[^"]*(NaN|Infinity)[ ")]/.test(result.right.svg),
            );
        }
      }
    }),
    { seed: 14, numRuns: Number(process.env.RUNS ?? 25) },
  );
  expect(drawn).toBeGreaterThan(50);
});
