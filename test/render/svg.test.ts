import { place } from 'swf-codec';
import { expect, it } from 'vitest';
import { elements, lossless } from '../media/extract/support.js';
import { BLUE, RED, at, box, clip, paint, range, rasterizer, stage, svgOf } from './support.js';

it('defines an outline and a bitmap once, however often and in whatever colours they show', () => {
  const placements = range(1, 50).map((depth) =>
    place(1 + (depth % 2), depth, { ...at(depth / 2), colorTransform: { greenOffset: depth % 4 } }),
  );
  const { svg } = svgOf(
    stage(box(1, RED), lossless('rgb32', 1, 1, [0, 1, 2, 3], { id: 2 }), ...placements),
  );
  expect(['path', 'image', 'pattern'].map((name) => elements(svg, name).length)).toEqual([2, 1, 1]);
  expect(elements(svg, 'use').filter(({ transform }) => transform)).toHaveLength(50);
  const ids = [...svg.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const [, id] of svg.matchAll(/(?:href="|url\()#(\w+)/g)) expect(ids).toContain(id);
});

it('leaves out what is off the stage', () => {
  expect(elements(svgOf(stage(box(1, RED), place(1, 1, at(40)))).svg, 'path')).toEqual([]);
});

const shadow = {
  type: 'DropShadow',
  color: { red: 0, green: 99, blue: 0, alpha: 255 },
  blurX: 0,
  blurY: 0,
  passes: 1,
  strength: 1,
  angle: 0,
  distance: 3,
  composite: true,
};

it.each([
  ['a mask', { clipDepth: 3 }],
  ['a tint', { colorTransform: { alphaMultiplier: 0.5, redOffset: 80 } }],
  [
    'a tint of a cached object',
    { cacheAsBitmap: true, colorTransform: { blueMultiplier: 0.5, redOffset: 80 } },
  ],
  ['a shadow', { filters: [shadow] }],
  ['an inner shadow', { filters: [{ ...shadow, inner: true }] }],
  [
    'a weak bevel',
    {
      filters: [
        {
          ...shadow,
          type: 'Bevel',
          color: undefined,
          highlightColor: shadow.color,
          shadowColor: shadow.color,
          strength: 0.5,
          onTop: true,
        },
      ].map(({ color: _, ...bevel }) => bevel),
    },
  ],
  ...['multiply', 'difference', 'invert', 'alpha', 'erase'].map((blendMode) => [
    blendMode,
    { blendMode, colorTransform: { alphaMultiplier: 0.5 } },
  ]),
])('shows %s as the pixels do', (_, placement) => {
  const layer = clip(3, [
    place(1, 1),
    place(2, 2, { ...at(5, 5), ...placement }),
    place(1, 3, at(12)),
  ]);
  const movie = stage(box(1, RED, 20), box(2, BLUE), layer, place(3, 1, { blendMode: 'layer' }));
  const [viewed, { data }] = [rasterizer.paint(svgOf(movie).svg), paint(movie)];
  expect(Math.max(...data.map((value, index) => Math.abs(value - viewed[index])))).toBeLessThan(4);
});

it('warns of a blend that some viewers lack', () => {
  const { svg, warnings } = svgOf(stage(box(1, RED), place(1, 1, { blendMode: 'add' })));
  expect(svg).toContain('mix-blend-mode:plus-lighter');
  expect(warnings).toEqual([expect.stringContaining('plus-lighter')]);
});
