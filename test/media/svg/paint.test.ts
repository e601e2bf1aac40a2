import { encode } from 'fast-png';
import { inflateSync } from 'node:zlib';
import { composeMovie, shapeFromSvg } from 'swf-codec/draw';
import { expect, it } from 'vitest';
import { right } from '../../support/index.js';
import { drawn, hex, sidesOf, stylesOf, svg, warningsOf } from './support.js';

const square = (attributes = '') => `<rect x="20" y="40" width="40" height="20" ${attributes}/>`;
const fillOf = (content) => stylesOf(drawn(content))[0];

it.each([
  [square(), '000000ff'],
  [square('fill="RebeccaPurple" fill-opacity="50%" opacity=".5"'), '66339940'],
  [square('fill="rgb(100%, 0%, 20%)"'), 'ff0033ff'],
  [square('fill="hsl(120 100% 25% / 0.2)"'), '00800033'],
  [square('fill="#123 icc-color(x, 1, 0, 0)"'), '112233ff'],
  [`<g fill="currentColor" color="red">${square('color="blue"')}</g>`, '0000ffff'],
  [`<g fill="red">${square('fill="blue" style="fill:inherit"')}</g>`, 'ff0000ff'],
  [square('style="fill:#0f0;fill:color(display-p3 0 1 0)"'), '00ff00ff'],
  [`<style>rect{fill:blue}</style>${square('fill="red"')}`, '0000ffff'],
  [`<style>#a{fill:blue}.b.c{fill:red}</style>${square('id="a" class="b c"')}`, '0000ffff'],
  [`<style>.c{fill:red} .b{fill:/* */blue}</style>${square('class="b c"')}`, '0000ffff'],
  [`<style>#a{fill:red}</style>${square('id="a" style="FILL: blue"')}`, '0000ffff'],
  [`<style>svg>*{fill:blue!important}</style>${square('style="fill:red"')}`, '0000ffff'],
  [`<defs fill="red">${square('id="a"')}</defs><use href="#a" fill="blue"/>`, '0000ffff'],
  [
    `<linearGradient id="g"><stop stop-color="blue"/></linearGradient>${square('fill="url(#g)"')}`,
    '0000ffff',
  ],
])('colours %s', (content, color) => {
  expect(hex(fillOf(content).color)).toBe(color);
  expect(warningsOf(content)).toEqual([]);
});

it('puts the stroke under the fill on request', () => {
  const tag = drawn(square('stroke="red" paint-order="stroke"'));
  expect([tag.fillStyles.length, tag.lineStyles.length, stylesOf(tag).length]).toEqual([0, 1, 1]);
});

const STOPS =
  '<stop offset="20%" stop-color="red"/><stop offset="1" style="stop-color:blue;stop-opacity:.5"/>';
const stopsIn = ({ stops }) => stops.map(({ ratio, color }) => `${ratio} ${hex(color)}`);

it('lays a gradient over the box of its shape', () => {
  const fill = fillOf(
    `<linearGradient id="g" spreadMethod="reflect">${STOPS}</linearGradient>${square('fill="url(#g)"')}`,
  );
  expect(fill).toMatchObject({ type: 'Linear', spread: 'reflect' });
  expect(fill.matrix).toMatchObject({ scaleX: 400 / 16384, skew0: 0, translateX: 800 });
  expect(stopsIn(fill)).toEqual(['51 ff0000ff', '255 0000ff80']);
});

it('takes the stops of one gradient and the place of another', () => {
  const place =
    'gradientUnits="userSpaceOnUse" cx="10" cy="20" r="8" fx="14" gradientTransform="scale(2 1)"';
  const gradients = `<linearGradient id="s">${STOPS}</linearGradient><radialGradient id="g" xlink:href="#s" ${place}/>`;
  const fill = fillOf(gradients + square('fill="url(#g)"'));
  expect(fill).toMatchObject({ type: 'Focal', focalPoint: 0.5, stops: { length: 2 } });
  expect(fill.matrix).toMatchObject({
    scaleX: 320 / 16384,
    scaleY: 160 / 16384,
    translateX: 400,
    translateY: 400,
  });
});

it('keeps the stops that matter most', () => {
  const gradient = (grey) => {
    const stops = Array.from(
      { length: 41 },
      (_, at) => `<stop offset="${at / 40}" stop-color="rgb(${grey(at)},0,0)"/>`,
    );
    return `<linearGradient id="g">${stops.join('')}</linearGradient>${square('fill="url(#g)"')}`;
  };
  const peak = gradient((at) => 200 - Math.abs(at - 8) * 5);
  expect(stopsIn(fillOf(peak))).toEqual(['0 a00000ff', '51 c80000ff', '255 280000ff']);
  expect(warningsOf(peak)).toEqual([]);
  expect(warningsOf(gradient((at) => (at % 2) * 255))[0]).toContain('keeps 15 of its 41 stops');
});

const png = encode({ width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255) });
const LINK = `href="data:image/png;base64,${Buffer.from(png).toString('base64').replace(/.{40}/g, '$&&#10;')}"`;
const tagsOf = (content) =>
  right(composeMovie({ layers: [right(shapeFromSvg(svg(content)))] })).tags;
const bitmapsIn = (tags) => tags.filter(({ type }) => type.startsWith('DefineBits'));

it('fits an image into its box, and imports it once', () => {
  const image = `<image x="10" width="40" height="40" image-rendering="pixelated" ${LINK}/>`;
  const tag = drawn(image);
  expect(sidesOf(tag)).toEqual([10, 10, 50, 30]);
  expect(tag.fillStyles).toMatchObject([
    {
      tiled: false,
      smoothed: false,
      matrix: { scaleX: 400, scaleY: 400, translateX: 200, translateY: 200 },
    },
  ]);
  expect(bitmapsIn(tagsOf(image + image))).toMatchObject([{ width: 2, height: 1 }]);
});

it("puts an image's opacity into its pixels", () => {
  const [bitmap] = bitmapsIn(tagsOf(`<image opacity=".2" ${LINK}/>`));
  expect([...inflateSync(bitmap.data)]).toEqual([51, 51, 0, 0, 51, 0, 0, 51]);
});

it('makes a tiled fill of a pattern that is one image', () => {
  const pattern = `<pattern id="p" x="1" width="4" height="2" patternUnits="userSpaceOnUse"><image width="4" height="2" ${LINK}/></pattern>`;
  expect(stylesOf(drawn(pattern + square('fill="url(#p)"')))).toMatchObject([
    { tiled: true, matrix: { scaleX: 40, translateX: 20 } },
  ]);
});

it("reads Figma's cropped image fills", () => {
  const use = '<use href="#i" transform="matrix(1 0 0 1 -0.5 0)"/>';
  const pattern = `<pattern id="p" patternContentUnits="objectBoundingBox" width="1" height="1">${use}</pattern>`;
  const tag = drawn(`${square('fill="url(#p)"')}<defs>${pattern}<image id="i" ${LINK}/></defs>`);
  expect(sidesOf(tag)).toEqual([20, 40, 60, 60]);
  expect(stylesOf(tag)).toMatchObject([
    { tiled: false, matrix: { scaleX: 800, scaleY: 400, translateX: 0, translateY: 800 } },
  ]);
});
