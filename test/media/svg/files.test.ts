import { gzipSync } from 'node:zlib';
import { shapeFromSvg } from 'swf-codec/draw';
import { expect, it } from 'vitest';
import { left } from '../../support/index.js';
import { hex, sidesOf, svg, tagOfFile, warningsOf } from './support.js';

const PLAIN = svg('<style>.é{fill:red}</style><rect class="é" width="5" height="6"/>');
const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join('');

it.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${PLAIN}`)],
  ['a string with a mark', `\ufeff\n<?xml version="1.0"?>${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
  [
    'Latin-1',
    Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?>${PLAIN.replace('.é', '.\\e9 ')}`,
      'latin1',
    ),
  ],
  [
    'prefixes',
    '<s:svg xmlns:s="http://www.w3.org/2000/svg"><s:rect fill="red" width="5" height="6"/><rect xmlns="x" width="9" height="9"/></s:svg>',
  ],
  [
    'entities',
    `<!DOCTYPE svg [<!ENTITY a "&#114;ed"><!ENTITY b 'fill:&a;'>]>${svg('<rect style="&b;" width="5" height="6"/>')}`,
  ],
])('reads %s', (_, file) => {
  const tag = tagOfFile(file);
  expect([sidesOf(tag), hex(tag.fillStyles[0].color)]).toEqual([[0, 0, 5, 6], 'ff0000ff']);
});

const DOT = 'width="1" height="1"';

it.each([
  ['\n<text>a</text>\n<text>b</text>', 'line 2 and 1 more place: text is left out'],
  ['<style>svg{background:red}</style>', "the page's background"],
  ['<foreignObject/>', 'the element "foreignObject" is left out'],
  [`<rect ${DOT}><animate/></rect>`, 'the element "animate" is left out'],
  [`<rect ${DOT} filter="url(#f)"/>`, 'filters'],
  [`<rect ${DOT} style="mix-blend-mode:multiply"/>`, 'blend modes'],
  [`<rect ${DOT} marker-end="url(#m)"/>`, 'markers'],
  [`<rect ${DOT} fill="var(--a)"/>`, 'the fill "var(--a)" is ignored'],
  [`<rect ${DOT} x="\u009b1"/>`, 'the x "\\u009b1" is ignored'],
  [`<meshgradient id="g"/><rect ${DOT} fill="url(#g)"/>`, 'the paint "meshgradient"'],
  [`<g opacity=".5"><rect ${DOT}/><rect width="5" height="5" opacity=".5"/></g>`, 'one by one'],
  [
    `<linearGradient id="g"><stop/><stop offset="1"/></linearGradient><mask id="m"><rect ${DOT} fill="url(#g)"/></mask><rect ${DOT} mask="url(#m)"/>`,
    'a mask with gradients',
  ],
  ['<path d="M0 0h5v5L3"/>', 'a path is drawn only up to "L3" at character 9'],
  ['<style>@import "other.css";</style>', 'the CSS rule "@import" is ignored'],
  ['<style>a::before{fill:red}</style>', 'the CSS selector "a::before" is ignored'],
  ['<image href="photo.png"/>', 'the image "photo.png" is left out: other files are not read'],
  ['<use href="other.svg#a"/>', 'other files are not read'],
  ['<use href="#a"/>', 'nothing has that id'],
  ['<g id="a"><use href="#a"/></g>', 'it leads back to itself'],
  [`<linearGradient id="g" href="#g"/><rect ${DOT} fill="url(#g)"/>`, 'it leads back to itself'],
  [
    `<pattern id="p" ${DOT}><rect ${DOT} fill="url(#p)"/></pattern><rect ${DOT} fill="url(#p)"/>`,
    'it leads back to itself',
  ],
  [
    `<clipPath id="c" clip-path="url(#c)"><rect ${DOT}/></clipPath><rect ${DOT} clip-path="url(#c)"/>`,
    'it leads back to itself',
  ],
])('names what it leaves out of %s', (content, warning) => {
  expect(warningsOf(content)).toEqual([expect.stringContaining(warning)]);
});

it.each([
  ['<svg>\n<g></svg>', 'invalid', 'at line 2'],
  ['<html/>', 'unsupported', 'XML whose root is "html"'],
  ['', 'unsupported', 'an empty file'],
  [Buffer.from('GIF89a'), 'unsupported', 'a GIF image'],
  [gzipSync(PLAIN), 'unsupported', 'SVGZ'],
  [undefined, 'invalid', 'found nothing'],
  [svg('', 'viewBox="0 0 0 5"'), 'invalid', 'an empty page'],
  [svg('<text>a</text>'), 'unsupported', 'convert it to paths'],
  [svg('\n<image href="data:image/png;base64,*"/>'), 'invalid', 'base64 in the <image> at line 2'],
  [svg('<image href="data:image/png;base64,AAAA"/>'), 'unsupported', 'in the <image> at line 1'],
  [svg('<circle r="1e30"/>'), 'range', 'a coordinate'],
  [
    `<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>${svg('&a;')}`,
    'unsupported',
    '"&a;", which is another file',
  ],
])('refuses bad file %#', (file, kind, message) => {
  expect(left(shapeFromSvg(file))).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});

const entities = times(9, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
const uses = times(
  9,
  (level) => `<g id="g${level + 1}">${`<use href="#g${level}"/>`.repeat(10)}</g>`,
);

it.each([
  [
    `<!DOCTYPE svg [<!ENTITY e0 "${'a'.repeat(99)}">${entities}]>${svg('&e9;')}`,
    'characters from entities',
  ],
  [`<!DOCTYPE svg [<!ENTITY a "&a;">]>${svg('&a;')}`, '128 levels'],
  [svg('<g>'.repeat(200) + '</g>'.repeat(200)), '128 levels'],
  [svg('<g>'.repeat(50_000) + '</g>'.repeat(50_000)), '128 levels'],
  [svg(`<g id="g0"/>${uses}`), 'maxElements'],
  [svg('<path d="M0 0h99" stroke="red" stroke-dasharray="1e-9"/>'), 'maxSteps'],
  [svg(`<path d="M0 0${times(500, (at) => `L${at % 97} ${(at % 2) * 99}`)}"/>`), 'maxSteps'],
  [
    svg(`<style>x ${'g '.repeat(20)}{fill:red}</style>${'<g>'.repeat(50)}${'</g>'.repeat(50)}`),
    'maxSteps',
  ],
])('stops bomb %# at a limit', (file, message) => {
  const error = left(shapeFromSvg(file, { limits: { maxElements: 1000, maxSteps: 20_000 } }));
  expect(error).toMatchObject({ kind: 'limit', message: expect.stringContaining(message) });
});
