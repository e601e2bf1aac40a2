import assert from 'node:assert';
import type { Page } from 'playwright-core';
import type { Movie, Outline } from 'swf-codec';
import { fontToTtf } from 'swf-codec/media';
import { valueOf } from '../edits-player/trial.js';
import { measured } from './chromium.js';

/** Letters that a browser shows as they are, and that have the same code in every code page. */
const isPlain = (code: number): boolean => code > 32 && code < 127;

/** The box that the browser gives a glyph, which holds its control points too. Empty if it is blank. */
const boxOf = ({ records }: Outline): number[] => {
  const [xs, ys] = [[] as number[], [] as number[]];
  let pen = { x: 0, y: 0 };
  const step = (dx: number, dy: number): void => {
    if (dx === 0 && dy === 0) return;
    xs.push(pen.x, pen.x + dx);
    ys.push(pen.y, pen.y + dy);
    pen = { x: pen.x + dx, y: pen.y + dy };
  };
  for (const record of records) {
    if (record.type === 'StyleChange') pen = record.moveTo ?? pen;
    else if (record.type === 'Line') step(record.dx, record.dy);
    else {
      step(record.controlX, record.controlY);
      step(record.anchorX, record.anchorY);
    }
  }
  return xs.length > 0 ? [xs, ys].flatMap((all) => [Math.min(...all), Math.max(...all)]) : [];
};

/** Every font of some movies loads in Chromium, with the advances, ink and kerning of its tag. */
export const checkExports = async (
  page: Page,
  movies: ReadonlyMap<string, Movie>,
): Promise<void> => {
  const counts = { fonts: 0, glyphs: 0, advances: 0, pairs: 0 };
  for (const [name, movie] of movies) {
    const seen = new Set<number>();
    for (const font of movie.tags) {
      if (font.type !== 'DefineFont' && font.type !== 'DefineFont2' && font.type !== 'DefineFont3')
        continue;
      if (seen.has(font.id) || font.glyphs.length === 0) continue;
      seen.add(font.id);
      const { codes = [], layout = undefined } = font.type === 'DefineFont' ? {} : font;
      const em = font.type === 'DefineFont3' ? 20_480 : 1024;
      const advanceOf = (code: number): number => layout!.advances[codes.indexOf(code)]!;
      const letters = [...new Set(codes)].filter(isPlain);
      const kerning = new Map(layout?.kerning.map((pair) => [`${pair.left} ${pair.right}`, pair]));
      const pairs = [...kerning.values()].filter(
        ({ left, right }) => letters.includes(left) && letters.includes(right),
      );
      const texts = [
        ...letters.map((code) => [code]),
        ...pairs.map(({ left, right }) => [left, right]),
      ];
      const where = `${name}, font ${font.id}`;
      const found = await measured(
        page,
        valueOf(fontToTtf(font.id)(movie)),
        texts.map((text) => String.fromCharCode(...text)),
      ).catch((error) => assert.fail(`${where} does not load: ${error}`));
      const near = (ems: number, units: number, slack: number, what: string): void =>
        assert(
          Math.abs(ems - units / em) <= slack,
          `${where}: ${what} is ${ems} ems, not ${units / em}`,
        );
      letters.forEach((code, at) => {
        const { width, box } = found[at]!;
        boxOf(font.glyphs[codes.indexOf(code)]!).forEach((side, index) =>
          near(box[index]!, side, 0.01, `side ${index} of ${code}`),
        );
        if (layout) near(width, advanceOf(code), 0.0002, `the advance of ${code}`);
      });
      pairs.forEach(({ left, right, adjustment }, at) => {
        const width = advanceOf(left) + adjustment + advanceOf(right);
        near(found[letters.length + at]!.width, width, 0.0004, `the pair ${left} ${right}`);
      });
      counts.fonts++;
      counts.glyphs += letters.length;
      counts.advances += layout ? letters.length : 0;
      counts.pairs += pairs.length;
    }
  }
  assert(counts.advances > 0 && counts.pairs > 0);
  console.log(
    `${counts.fonts} exported fonts load in Chromium, with the ink of ${counts.glyphs} glyphs, ` +
      `${counts.advances} advances and ${counts.pairs} kerning pairs`,
  );
};
