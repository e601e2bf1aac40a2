import { shapeFromSvg } from 'swf-codec/draw';
import { expect, it } from 'vitest';
import { left } from '../../support/index.js';
import { covers, drawn, hex, sidesOf, stylesOf, svg, tagOfFile, warningsOf } from './support.js';

const SQUARE = '<rect width="10" height="10"/>';

it.each([
  ['<rect x="1" y="2" width="30%" height=".5in" rx="3"/>', [1, 2, 31, 50]],
  ['<circle cx="50" cy="40" r="1em" font-size="15pt"/>', [30, 20, 70, 60]],
  ['<ellipse cx="50" cy="40" rx="5"/>', [45, 35, 55, 45]],
  ['<line x1="10" x2="20" y1="5" y2="5" stroke="red" stroke-width="4"/>', [10, 3, 20, 7]],
  ['<polygon points="1,1 09,1 5-0"/>', [1, 0, 9, 1]],
  [`<g transform="translate(5,6) scale(2 3)">${SQUARE}</g>`, [5, 6, 25, 36]],
  [`<g transform="rotate(90 20 20)">${SQUARE}</g>`, [30, 0, 40, 10]],
  [`<g transform="skewX(45)">${SQUARE}</g>`, [0, 0, 20, 10]],
  [
    '<rect x="40" y="40" width="5" height="5" style="transform:scale(2);transform-origin:center"/>',
    [30, 30, 40, 40],
  ],
  [
    '<defs><rect id="a" width="4" height="4"/></defs><use xlink:href="#a" x="3" transform="scale(2)"/>',
    [6, 0, 14, 8],
  ],
  [
    `<symbol id="a" viewBox="0 0 10 10">${SQUARE}</symbol><use href="#a" y="5" width="40" height="20"/>`,
    [10, 5, 30, 25],
  ],
  [`<svg x="2" width="4" height="5">${SQUARE}</svg>`, [2, 0, 6, 5]],
  [
    `<switch><circle r="50" requiredExtensions="x"/>${SQUARE}<circle r="50"/></switch>`,
    [0, 0, 10, 10],
  ],
  [
    `${SQUARE}<circle r="50" display="none"/><g visibility="hidden"><circle r="50"/></g>`,
    [0, 0, 10, 10],
  ],
])('places %s', (content, sides) => {
  expect(sidesOf(drawn(content))).toEqual(sides);
  expect(warningsOf(content)).toEqual([]);
});

it.each([
  ['width="25.4mm" height="25.4mm" viewBox="0 0 20 20"', [0, 0, 48, 48]],
  ['viewBox="-5 -5 20 20"', [5, 5, 15, 15]],
  ['width="40" viewBox="0 0 20 10"', [0, 0, 20, 20]],
  ['width="40" height="20" viewBox="0 0 10 10"', [10, 0, 30, 20]],
  ['width="40" height="20" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMin"', [20, 0, 40, 20]],
  ['width="40" height="20" viewBox="0 0 10 10" preserveAspectRatio="none"', [0, 0, 40, 20]],
  ['width="100%" height="100%"', [0, 0, 10, 10]],
])('takes the page from %s', (attributes, sides) => {
  expect(sidesOf(drawn(SQUARE, attributes))).toEqual(sides);
});

it('sizes a symbol from the origin, wherever the viewBox starts', () => {
  const content = `<symbol id="a">${SQUARE}</symbol><use href="#a"/>`;
  expect(sidesOf(drawn(content, 'viewBox="-5 -5 20 20"'))).toEqual([5, 5, 15, 15]);
});

it('scales the page to a given size', () => {
  const file = svg(SQUARE, 'viewBox="0 0 10 10"');
  expect(sidesOf(tagOfFile(file, { height: 30 }))).toEqual([0, 0, 30, 30]);
  expect(sidesOf(tagOfFile(file, { width: 50, height: 30 }))).toEqual([10, 0, 40, 30]);
  expect(left(shapeFromSvg(file, { width: -1 })).kind).toBe('range');
});

it('cuts the drawing off at the page, and says so', () => {
  const content = '<rect x="90" y="-5" width="50" height="20"/>';
  expect(sidesOf(drawn(content))).toEqual([90, 0, 100, 15]);
  expect(warningsOf(content)).toEqual(['line 1: what lies outside the page is cut off']);
});

it('keeps each fill rule, with no need for SWF 8', () => {
  const ring = (x, rule) => `<path fill-rule="${rule}" d="M${x} 0h30v30h-30z m10 10h10v10h-10z"/>`;
  const tag = drawn(ring(0, 'nonzero') + ring(50, 'evenodd'));
  expect([5, 15, 55, 65].map((x) => covers(tag, x, 15))).toEqual([true, true, true, false]);
  expect(tag.type).toBe('DefineShape');
});

it('keeps the curves of what it clips', () => {
  const tag = drawn(
    '<clipPath id="c"><rect width="50" height="100"/></clipPath><circle cx="50" cy="50" r="40" clip-path="url(#c)"/>',
  );
  expect(sidesOf(tag)).toEqual([10, 10, 50, 90]);
  expect(tag.records.filter(({ type }) => type === 'Line').length).toBeLessThan(4);
  expect(tag.records.length).toBeLessThan(16);
});

it('keeps what lies wholly in a clipping path, and drops what lies in its hole', () => {
  const clip =
    '<clipPath id="c"><path clip-rule="evenodd" d="M0 0h90v90H0zM30 30h30v30H30z"/></clipPath>';
  const lines = '<path d="M5 45h9"/><path d="M40 45h9"/>';
  const tag = drawn(
    `${clip}<g clip-path="url(#c)" fill="none" stroke="red" stroke-width="2">${lines}</g>`,
  );
  expect(sidesOf(tag)).toEqual([5, 44, 14, 46]);
  expect(tag.lineStyles).toHaveLength(1);
});

it('takes a mask of flat colours as clipping', () => {
  const mask =
    '<mask id="m"><rect width="30" height="30" fill="#808080"/><rect x="10" y="10" width="10" height="10"/></mask>';
  const tag = drawn(`${mask}<rect width="50" height="50" fill="red" mask="url(#m)"/>`);
  expect([5, 15, 25, 35].map((x) => covers(tag, x, 15))).toEqual([true, false, true, false]);
  expect(stylesOf(tag).map(({ color }) => hex(color))).toEqual(['ff000080']);
});

it('fades a group as a whole', () => {
  const tag = drawn(
    '<g opacity=".5"><rect width="20" height="9"/><rect x="10" width="20" height="9"/></g>',
  );
  expect([5, 15, 25].map((x) => covers(tag, x, 5))).toEqual([true, true, true]);
  expect(stylesOf(tag).map(({ color }) => color.alpha)).toEqual([128, 128]);
});

it('stores a stroke as a line, with the caps and joins of SVG', () => {
  const tag = drawn('<path d="M9 9h9v9z" transform="scale(2)" stroke="red" stroke-width="1.5"/>');
  expect(tag.lineStyles).toMatchObject([
    { width: 60, startCap: 'none', join: 'miter', miterLimit: 4 },
  ]);
  expect(tag.records.map(({ type }) => type)).toEqual(['StyleChange', 'Line', 'Line', 'Line']);
});

it('bevels a corner that passes the miter limit, and keeps the other miters', () => {
  const tag = drawn('<path d="M10 40V10H60L20 14" fill="none" stroke="red" stroke-width="4"/>');
  expect(sidesOf(tag)).toEqual([8, 8, 60.2, 40]);
  expect([covers(tag, 8.2, 8.2), tag.lineStyles]).toEqual([true, []]);
});

it('does not join the ends of a path that meet without being closed', () => {
  const tag = drawn('<path d="M10 10H40V40H10V10" fill="none" stroke="red" stroke-width="4"/>');
  expect([covers(tag, 9, 9), covers(tag, 41, 9)]).toEqual([false, true]);
});

it('grows no spike where a curve has no handle at a corner', () => {
  const data = 'M9 20C14 19 20 19 24 19C30 19 34 24 34 24C34 24 36 20 42 19';
  const tag = drawn(`<path d="${data}" fill="none" stroke="red" stroke-width="4"/>`);
  // The tangents meet at 77 degrees, so the miter reaches 2 / sin(38.5°) = 3.2 pixels.
  expect(sidesOf(tag)[3]).toBeCloseTo(27.2, 0);
});

it('draws dashes one by one', () => {
  const { records } = drawn(
    '<path d="M0 5h25" fill="none" stroke="red" stroke-dasharray="6 4" stroke-dashoffset="2"/>',
  );
  expect(records.map(({ moveTo, dx }) => (moveTo?.x ?? dx) / 20)).toEqual([0, 4, 8, 6, 18, 6]);
});

it.each([
  ['squashed', 'transform="scale(1 3)" stroke-width="2"', [10, 27, 20, 33]],
  ['thinner than a pixel', 'stroke-width=".5"', [10, 9.75, 20, 10.25]],
])('fills the outline of a stroke that is %s', (_, attributes, sides) => {
  const tag = drawn(`<line x1="10" y1="10" x2="20" y2="10" stroke="red" ${attributes}/>`);
  expect([sidesOf(tag), tag.lineStyles]).toEqual([sides, []]);
});

it('repeats a pattern of paths', () => {
  const pattern =
    '<pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse"><rect width="5" height="20"/></pattern>';
  const tag = drawn(`${pattern}<rect width="23" height="20" fill="url(#p)"/>`);
  expect([2, 7, 12, 17, 22, 24].map((x) => covers(tag, x, 15))).toEqual([
    true,
    false,
    true,
    false,
    true,
    false,
  ]);
});
