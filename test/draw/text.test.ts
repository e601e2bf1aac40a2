import { createMovie, encodeMovie, rgb } from 'swf-codec';
import { defineText, fontsOf, text } from 'swf-codec/draw';
import { importFont } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { KERN, trueType } from '../media/import/fonts.js';
import { left, right } from '../support/index.js';

const font = right(importFont(trueType({ kern: KERN }), { id: 9, type: 'DefineFont2' }));
/** At this size a unit of the font is a twip. */
const set = (content, style) => right(defineText(text(content, { font, size: 51.2, ...style })));
const advancesOf = ({ records }) =>
  records.flatMap(({ glyphs }) => glyphs.map(({ advance }) => advance));

it('sets kerned lines, and bounds their ink', () => {
  expect(set('AB\r\n\nDC', { x: 1, y: 50, color: '#f00' })).toMatchObject({
    type: 'DefineText',
    matrix: { translateX: 20, translateY: 1000 },
    bounds: { xMin: 120, xMax: 1320, yMin: 200, yMax: 3300 },
    records: [
      {
        fontId: 9,
        height: 1024,
        color: rgb(255, 0, 0),
        x: 0,
        y: 0,
        glyphs: [
          { index: 0, advance: 620 },
          { index: 1, advance: 700 },
        ],
      },
      { x: 0, y: 2300, glyphs: [{ index: 3 }, { index: 2 }] },
    ],
  });
});

it('follows its options', () => {
  expect(advancesOf(set('AB', { kerning: false, letterSpacing: 1 }))).toEqual([720, 720]);
  const places = (style) => set('A\nAB', style).records.map(({ x, y }) => [x, y]);
  expect(places({ align: 'center', lineHeight: 10 })).toEqual([
    [-350, 0],
    [-660, 200],
  ]);
  expect(places({ align: 'right' })).toEqual([
    [-700, 0],
    [-1320, 1150],
  ]);
  expect(set('A', { color: '#0008' }).type).toBe('DefineText2');
});

it('sets a DefineFont3 as it does a DefineFont2', () => {
  expect(set('ABC', { font: right(importFont(trueType({ kern: KERN }), { id: 9 })) })).toEqual(
    set('ABC'),
  );
});

it('splits a long line into runs, without adding up rounding', () => {
  const tag = set('A'.repeat(512), { size: 1 });
  expect(advancesOf(tag).reduce((sum, advance) => sum + advance)).toBe(7000);
  right(encodeMovie(createMovie({ tags: [font, tag] })));
});

it('names a missing character, and a line out of reach', () => {
  const error = (content) => left(defineText(text(content, { font, size: 51.2 }))).message;
  expect(error('A😀')).toBe('expected a glyph for "😀" (U+1F600), found none in the font "Sail"');
  expect(error('A\n'.repeat(40))).toMatch(/a line at an offset in twips from -32768 to 32767/);
});

it("takes a bare font's advances from its movie's texts, and estimates the rest", () => {
  const { glyphs, layout, ...info } = font;
  const tags = [
    { type: 'DefineFont', id: 9, glyphs },
    { ...info, type: 'DefineFontInfo2' },
    { ...font, id: 10, glyphs: [], codes: [], layout: undefined },
    set('AAAB', { letterSpacing: 5 }),
  ];
  const [found, ...others] = fontsOf(createMovie({ tags }));
  expect(others).toEqual([]);
  expect(found).toMatchObject({ type: 'DefineFont2', name: 'Sail', codes: font.codes });
  expect(advancesOf(set('ACD', { font: found }))).toEqual([800, 700, 287]);
});
