import fc from 'fast-check';
import { doAction, showFrame, sprite } from 'swf-codec';
import { expect, it } from 'vitest';
import { CATEGORIES, treemapOf, usageOf } from '../../src/inspector/index.js';
import { snapshotWith } from './support.js';

const [WIDTH, HEIGHT] = [900, 120];
const share = fc.record({
  category: fc.constantFrom(...CATEGORIES),
  size: fc.integer({ min: 1, max: 1e7 }),
});

const overlap = (a, b) =>
  Math.max(Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x), 0) *
  Math.max(Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y), 0);

it('gives every share its part of the box, with no overlap', () => {
  const tiles = (shares) => {
    const total = shares.reduce((sum, { size }) => sum + size, 0);
    const cells = treemapOf(
      shares.toSorted((a, b) => b.size - a.size),
      WIDTH,
      HEIGHT,
    );
    expect(cells.flatMap((cell) => cell.shares)).toHaveLength(shares.length);
    for (const cell of cells) {
      const area = (cell.size / total) * WIDTH * HEIGHT;
      expect(overlap(cell, { x: 0, y: 0, width: WIDTH, height: HEIGHT })).toBeCloseTo(area);
      expect(cells.reduce((sum, other) => sum + overlap(cell, other), 0)).toBeCloseTo(area);
    }
  };
  fc.assert(fc.property(fc.array(share, { maxLength: 40, size: 'max' }), tiles), {
    seed: 1,
    numRuns: 30,
  });
});

it('makes squares where it can', () => {
  const cells = treemapOf(Array(4).fill({ category: 'shapes', size: 5 }), 200, 200);
  expect(cells.map(({ width, height }) => [width, height])).toEqual(Array(4).fill([100, 100]));
});

it('pools what is too small to click, but never all of it', () => {
  const cells = treemapOf(Array(50_000).fill({ category: 'shapes', size: 5 }), WIDTH, HEIGHT);
  expect(cells.length).toBeLessThan(100);
  expect(cells.at(-1).shares.length).toBe(50_000 - (cells.length - 1));
  expect(treemapOf([{ category: 'shapes', size: 5 }], 0, 0)).toEqual([]);
});

it("counts a sprite's sound and scripts apart from its frames", () => {
  const block = { type: 'SoundStreamBlock', data: new Uint8Array(100) };
  const snapshot = snapshotWith([
    sprite(1, [block, showFrame(), block, doAction([])]),
    showFrame(),
  ]);
  expect(usageOf(snapshot).map(({ category, title, size }) => [category, title, size])).toEqual([
    ['sounds', 'Sound stream of DefineSprite #1', 212],
    ['other', 'Header', 21],
    ['timelines', 'DefineSprite #1', 14],
    ['scripts', 'DoAction', 3],
    ['timelines', 'Frame 1', 2],
    ['other', 'End', 2],
  ]);
});
