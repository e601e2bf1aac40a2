import opentype from 'opentype.js';
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { importFont } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import { be16, join } from './files.js';
import { GPOS, KERN, doubled, trueType } from './fonts.js';

const small = (file, options) => right(importFont(file, { type: 'DefineFont2', ...options }));
const pairsOf = ({ layout }) =>
  layout.kerning.map((pair) => String.fromCharCode(pair.left, pair.right) + pair.adjustment);

it('keeps the given characters in order of code, turned over and closed', () => {
  const font = small(trueType(), { characters: 'DA\nA', id: 3 });
  expect(font).toMatchObject({ id: 3, name: 'Sail', bold: true, italic: false, codes: [65, 68] });
  expect(font.glyphs.map(({ records }) => records)).toEqual([
    [
      { type: 'StyleChange', moveTo: { x: 100, y: 0 }, fillStyle0: 1 },
      { type: 'Line', dx: 0, dy: -800 },
      { type: 'Curve', controlX: 500, controlY: 0, anchorX: 0, anchorY: 800 },
      { type: 'Line', dx: -500, dy: 0 },
    ],
    [],
  ]);
  expect(font.layout).toMatchObject({ ascent: 900, descent: 200, leading: 50 });
  expect(font.layout.advances).toEqual([700, 700]);
  expect(font.layout.bounds[0]).toEqual({ xMin: 100, xMax: 600, yMin: -800, yMax: 0 });
});

it('makes by default a DefineFont3 of every character, which a movie holds exactly', () => {
  const font = right(importFont(trueType({ kern: KERN })));
  expect(font).toMatchObject({ type: 'DefineFont3', codes: [65, 66, 67, 68] });
  expect([font.layout.advances[0], pairsOf(font)]).toEqual([14000, ['AB-1600', 'BC600']]);
  expect(right(decodeMovie(right(encodeMovie(createMovie({ tags: [font] }))))).tags).toEqual([
    font,
  ]);
});

it('keeps only the kerning among its characters, or none', () => {
  expect(pairsOf(small(trueType({ kern: KERN }), { characters: 'BC' }))).toEqual(['BC30']);
  expect(pairsOf(small(trueType({ kern: KERN }), { kerning: false }))).toEqual([]);
});

it('prefers GPOS, in which a listed pair overrides its classes', () => {
  expect(pairsOf(small(trueType({ kern: KERN, GPOS })))).toEqual([
    'AB-50',
    'AC-20',
    'BB-20',
    'BC-20',
  ]);
});

it('turns the cubics of an OpenType font into a few curves', () => {
  const path = new opentype.Path();
  path.moveTo(0, 0);
  path.curveTo(0, 800, 600, 800, 600, 0);
  const glyphs = [
    new opentype.Glyph({ name: '.notdef', advanceWidth: 0, path: new opentype.Path() }),
    new opentype.Glyph({ name: 'n', unicode: 110, advanceWidth: 650, path }),
  ];
  const metrics = { unitsPerEm: 1024, ascender: 800, descender: -200 };
  const source = new opentype.Font({
    familyName: 'Arch',
    styleName: 'Regular',
    ...metrics,
    glyphs,
  });
  const font = small(new Uint8Array(source.toArrayBuffer()));
  expect(font).toMatchObject({ name: 'Arch', codes: [110], layout: { advances: [650] } });
  expect(font.layout.bounds).toEqual([{ xMin: 0, xMax: 600, yMin: -600, yMax: 0 }]);
  expect(font.glyphs[0].records.map(({ type }) => type).join()).toMatch(
    /^StyleChange(,Curve){2,8},Line$/,
  );
});

const exponential = [...Array.from({ length: 60 }, (_, at) => doubled(at + 2)), []];

it.each([
  [trueType(), 'Aé', 'missing', 'a glyph for "é" (U+00E9), found none in the font "Sail"'],
  [trueType(), '😀', 'range', 'U+1F600'],
  [trueType().subarray(0, -1), 'A', 'truncated', 'the font table "glyf"'],
  [trueType({ kern: be16(7, 7) }), 'A', 'invalid', 'a font table "kern", found a damaged one'],
  [
    trueType({}, exponential),
    'A',
    'limit',
    'characters.A: expected a font that takes bounded work',
  ],
  [join('wOF2', [0]), 'A', 'truncated', 'a WOFF2 header'],
  [join('GIF89a'), 'A', 'unsupported', 'found a GIF image'],
])('refuses bad font %#', (file, characters, kind, message) => {
  expect(left(importFont(file, { characters }))).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});

it('refuses a glyph that contains itself', () => {
  const error = left(importFont(trueType({}, [doubled(1)]), { characters: 'A' }));
  expect(error.path).toEqual(['characters', 'A']);
});
