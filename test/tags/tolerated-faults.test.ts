// Faults that real files have and that leave a tag readable.
import { createMovie, decodeMovie, encodeMovie } from 'swf-codec';
import { withoutWire } from 'swf-codec/combinators';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { fromHex, right, toHex } from '../support/index.js';
import { NO_BOX, anyTag, file, read, shortTag, tight, writeError, written } from './support.js';

const ZEROS = '00'.repeat(16);
const BLANK = { records: [] };
const STROKE = {
  records: [
    { type: 'StyleChange', fillStyle0: 1 },
    { type: 'Line', dx: 1, dy: 0 },
  ],
};
const STROKE_HEX = '10 0b8080';

const fileWith = (tag) => file(`${tag} 0000`, { frames: 0 });
const documentOf = (tag) => movieToJson(right(decodeMovie(fromHex(fileWith(tag)))));
const opened = (document) => right(movieFromJson(JSON.parse(JSON.stringify(document))));
const hexOf = (movie) => toHex(right(encodeMovie(movie)));

const EDIT_TEXT = shortTag(37, `0100 0800 ${ZEROS} 8000 00 686900`);
const MORPH = shortTag(46, `0100 0800 ${ZEROS} 0800 ${ZEROS} 04000000 0000 0000 0000`);
const EXPORTS = shortTag(56, '0200 0100 6100 0200 62');
const SCENES = shortTag(86, '01 00 6100 01 00 62');
const SHARED = shortTag(10, `0100 0400 0400 ${STROKE_HEX}`);
const font = (end) =>
  shortTag(75, `0100 04 00 00 0200 0600 0800 ${end} 1000 ${STROKE_HEX} 4100 4200`);
const GLYPHS = { type: 'DefineFont3', glyphs: [BLANK, STROKE], codes: [65, 66] };

describe('a tag is read, and comes back exact through JSON', () => {
  it.each([
    ['with stray zeros in a text field', EDIT_TEXT, { bounds: NO_BOX, variable: '', text: 'hi' }],
    [
      'with stray zeros in a morph',
      shortTag(46, `0100 0800 ${ZEROS} 0800 ${ZEROS} 04000000 0000 0000 0000`),
      { type: 'DefineMorphShape', endBounds: NO_BOX },
    ],
    [
      'with stray zeros after the last rectangle of a morph',
      shortTag(84, `0100 00 00 00 0800 ${ZEROS} 01 04000000 0000 0000 0000`),
      { scalingStrokes: true },
    ],
    ['without the NUL of Metadata', shortTag(77, '61'), { xml: 'a' }],
    ['without the NUL of an export', EXPORTS, { assets: [{ name: 'a' }, { id: 2, name: 'b' }] }],
    ['without the NUL of a class', shortTag(76, '0100 0000 61'), { symbols: [{ name: 'a' }] }],
    [
      'without the NUL of an import',
      shortTag(57, '7500 0100 0100 61'),
      { assets: [{ name: 'a' }] },
    ],
    ['without the NUL of a label', SCENES, { labels: [{ frame: 0, name: 'b' }] }],
    ['without the NUL of an instance', shortTag(26, '22 0100 0200 61'), { id: 2, name: 'a' }],
    ['without the NUL of a placed class', shortTag(70, '0008 0100 61'), { className: 'a' }],
    ['without the NUL of a device font', shortTag(91, '0100 00 61'), { name: 'a' }],
    ['that ends at its clip-action flag', shortTag(26, '82 0100 0200'), { id: 2, clipActions: [] }],
    ['that ends before its event mask', shortTag(70, '8000 0100 0000'), { clipActions: [] }],
    ['whose glyphs share an offset', SHARED, { glyphs: [STROKE, STROKE] }],
    ['whose end offset is 0', font('0000'), GLYPHS],
    ['whose end offset is inside the last glyph', font('0a00'), GLYPHS],
    ['whose end offset leaves no room for the codes', font('0e00'), GLYPHS],
    ['whose end offset is past the tag', font('ffff'), GLYPHS],
  ])('%s', (_, hex, fields) => {
    const tag = read(anyTag, hex);
    expect(tag).toMatchObject(fields);
    expect(tag.wire?.surplus).toBeUndefined();
    expect(hexOf(opened(documentOf(hex)))).toBe(fileWith(hex));
  });
});

describe('an edit of such a tag', () => {
  const edited = (hex, fields) => written(anyTag, { ...read(anyTag, hex), ...fields });

  it('gives a changed glyph its own outline', () => {
    expect(edited(SHARED, { glyphs: [BLANK, STROKE] })).toBe(
      shortTag(10, `0100 0400 0600 1000 ${STROKE_HEX}`),
    );
  });

  it('gives an empty last glyph its own bytes once another follows', () => {
    expect(edited(shortTag(10, '0100 0200'), { glyphs: [BLANK, STROKE] })).toBe(
      shortTag(10, `0100 0400 0600 1000 ${STROKE_HEX}`),
    );
  });

  it('corrects the end offset when the glyphs change size', () => {
    expect(read(anyTag, edited(font('0000'), { glyphs: [STROKE, STROKE] })).wire).toBeUndefined();
  });

  it('writes the mask once there is a handler', () => {
    expect(
      edited(shortTag(26, '80 0100'), { clipActions: [{ events: ['load'], actions: [] }] }),
    ).toBe(shortTag(26, '80 0100 0000 01000000 01000000 01000000 00'));
  });

  it('ends a name with NUL once a field follows it', () => {
    expect(edited(shortTag(26, '20 0100 61'), { clipDepth: 2 })).toBe(
      shortTag(26, '60 0100 6100 0200'),
    );
  });
});

describe('a document that holds one as the first release read it', () => {
  const base64 = (hex) => Buffer.from(fromHex(hex)).toString('base64');
  const wide = { ...NO_BOX, wire: { bits: 1 } };
  const { text, ...field } = documentOf(EDIT_TEXT).tags[0];
  it.each([
    [EDIT_TEXT, { ...field, wire: { surplus: base64(`${ZEROS.slice(6)} 8000 00 686900`) } }],
    [
      MORPH,
      {
        ...documentOf(MORPH).tags[0],
        startBounds: wide,
        endBounds: NO_BOX,
        wire: {
          endOffset: { declared: 0, actual: 4 },
          surplus: base64(`0000000000 0800 ${ZEROS} 04000000 0000 0000 0000`),
        },
      },
    ],
    [
      EXPORTS,
      {
        type: 'ExportAssets',
        assets: [{ id: 1, name: 'a' }],
        wire: { assets: { declared: 2, actual: 1 }, surplus: base64('0200 62') },
      },
    ],
    [
      SCENES,
      {
        type: 'DefineSceneAndFrameLabelData',
        scenes: [{ frame: 0, name: 'a' }],
        labels: [],
        wire: { labels: { omitted: true }, surplus: base64('01 00 62') },
      },
    ],
    [
      SHARED,
      {
        type: 'DefineFont',
        id: 1,
        glyphs: [BLANK, STROKE],
        wire: { glyphs: { items: { 0: true } } },
      },
    ],
  ])('gives the same bytes, and the right value (%#)', (hex, tag) => {
    const movie = opened({ ...documentOf(''), tags: [tag] });
    expect(hexOf(movie)).toBe(fileWith(hex));
    expect(withoutWire(movie.tags[0])).toEqual(withoutWire(read(anyTag, hex)));
  });
});

describe("a filter's strength", () => {
  const hex = shortTag(70, '0001 0100 01 02 ff0000ff 00000400 00000400 80fe 21');
  const tag = read(anyTag, hex);
  const withStrength = (strength) => ({ ...tag, filters: [{ ...tag.filters[0], strength }] });

  it('is unsigned', () => expect(tag.filters[0].strength).toBe(254.5));

  it('may be given as the negative number with the same bits, in JSON too', () => {
    expect(written(anyTag, withStrength(-1.5))).toBe(tight(hex));
    const stored = movieToJson(createMovie({ tags: [withStrength(-1.5)] }));
    expect(written(anyTag, opened(stored).tags[0])).toBe(tight(hex));
  });

  it.each([256, -128.5])('cannot be %d', (strength) => {
    expect(writeError(anyTag, withStrength(strength)).kind).toBe('range');
  });
});
