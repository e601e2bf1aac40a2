import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { withoutWire } from 'swf-codec';
import { jsonTypeOf } from 'swf-codec/json';
import { DefineCompactedFont } from 'swf-codec/scaleform';
import {
  expectCanonical,
  expectKept,
  le,
  read,
  sizeOf,
  tight,
  writeError,
  written,
} from '../tags/support.js';

// The outlines start 20 bytes into the font.
const body = (outlines, ...offsets) =>
  `0700 4600 0200 0001 c800 3200 0000 ${le(4, offsets.length)} ${le(4, sizeOf(outlines))} ${outlines}
   ${offsets.map((offset, index) => `${le(2, 0x41 + index)} 6400 ${le(4, offset)}`).join(' ')}
   04 4100 4200 feff`;

const tagOf = (...outlines) => ({
  type: 'DefineCompactedFont',
  id: 7,
  fonts: [
    {
      name: 'F',
      flags: ['bold'],
      nominalSize: 256,
      ascent: 200,
      descent: 50,
      leading: 0,
      glyphs: outlines.map((outline, index) => ({ code: 0x41 + index, advance: 100, ...outline })),
      kerning: [{ left: 0x41, right: 0x42, adjustment: -2 }],
    },
  ],
});

const line = (dx, dy) => ({ type: 'Line', dx, dy });
const curve = (controlX, controlY, anchorX, anchorY) => ({
  type: 'Curve',
  controlX,
  controlY,
  anchorX,
  anchorY,
});
const NO_BOUNDS = { xMin: 0, yMin: 0, xMax: 0, yMax: 0 };

const edges = [line(100, 0), line(-1, 2), curve(1, -1, 2, 3)];
const FIRST = {
  bounds: { xMin: 0, yMin: -100, xMax: 100, yMax: 0 },
  contours: [{ x: 0, y: 0, edges }],
};
const FIRST_HEX = '00 39ff c900 00  02  00 00 18 4006 f40b 18be18';
const EMPTY = { bounds: NO_BOUNDS, contours: [] };
const EMPTY_HEX = '00 00 00 00 00';

describe('DefineCompactedFont', () => {
  it('has glyphs with their metrics and contours', () => {
    expectCanonical(DefineCompactedFont, body(FIRST_HEX + EMPTY_HEX, 20, 37), tagOf(FIRST, EMPTY));
  });

  it.each([
    ['0080', line(-2048, 0)],
    ['018000', line(2048, 0)],
    ['f2ff', line(0, -1)],
    ['030080', line(0, -(2 ** 19))],
    ['05c2ff', line(32, -1)],
    ['1700000008', line(1, 2 ** 13)],
    // Kind 11, with an odd controlY.
    ['0b 90 01 00 00 00', curve(256, 3, 0, 0)],
    ['1f 00 00 00 00 00 00 00 00 80', curve(1, 0, 0, -(2 ** 18))],
  ])('has the edge %s', (hex, edge) => {
    const outline = { bounds: NO_BOUNDS, contours: [{ x: 0, y: 0, edges: [edge] }] };
    expectCanonical(DefineCompactedFont, body(`00000000 02 0000 08 ${hex}`, 20), tagOf(outline));
  });

  const borrower = { bounds: NO_BOUNDS, contours: [{ x: 5, y: -3, edges }] };
  const BORROWING = body(`${FIRST_HEX} 00000000 02 0a fa ec`, 20, 37);

  it.each([
    ['edges that are borrowed', BORROWING, [FIRST, borrower]],
    ['a shared outline', body(FIRST_HEX, 20, 20), [FIRST, FIRST]],
    ['outlines in another order', body(EMPTY_HEX + FIRST_HEX, 25, 20), [FIRST, EMPTY]],
    ['a number in a longer form', body('0100 00 00 00 00', 20), [EMPTY]],
  ])('keeps %s, through JSON too', (_, hex, outlines) => {
    expectKept(DefineCompactedFont, hex, tagOf(...outlines));
    const type = jsonTypeOf(DefineCompactedFont);
    const json = JSON.parse(JSON.stringify(type.encode(read(DefineCompactedFont, hex))));
    expect(withoutWire(json)).toEqual(tagOf(...outlines));
    expect(written(DefineCompactedFont, type.decode(json).right)).toBe(tight(hex));
  });

  it('changes one glyph alone, though another borrowed its edges', () => {
    const edited = produce(read(DefineCompactedFont, BORROWING), ({ fonts: [{ glyphs }] }) => {
      glyphs[0].contours[0].edges[0].dx = 5000;
    });
    const [first, second] = read(DefineCompactedFont, written(DefineCompactedFont, edited)).fonts[0]
      .glyphs;
    expect([first.contours[0].edges[0], second.contours[0].edges]).toEqual([line(5000, 0), edges]);
  });

  it('refuses an edge that no kind holds', () => {
    const outline = { bounds: NO_BOUNDS, contours: [{ x: 0, y: 0, edges: [line(2 ** 19, 0)] }] };
    expect(writeError(DefineCompactedFont, tagOf(outline)).message).toMatch(
      /524288 is outside -524288..524287/,
    );
  });
});
