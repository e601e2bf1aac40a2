import { createMovie } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { extractAsset, glyphToSvg } from '../../../src/media/extract/index.js';
import { fromHex, left, right } from '../../support/index.js';
import { assetsOf, elements, fileOf, movieOf, square, textOf } from './support.js';

const glyphs = [{ records: square(0, -500, 500, { fillStyle1: 1 }) }, { records: [] }];
const font = (fields) => ({
  type: 'DefineFont2',
  id: 2,
  name: 'Sans',
  glyphs,
  codes: [65, 60],
  ...fields,
});
const run = (indexes, fields) => ({
  glyphs: indexes.map((index) => ({ index, advance: 0 })),
  ...fields,
});
const text = (...records) => ({ type: 'DefineText', id: 1, records });

describe('fonts', () => {
  it('gives one glyph, by index or by character', () => {
    const svg = right(glyphToSvg(2, 'A')(movieOf(font())));
    expect(right(glyphToSvg(2, 0)(movieOf(font())))).toBe(svg);
    expect(svg).toContain('width="64" height="80" viewBox="0 -1024 1024 1280"');
    expect(elements(svg, 'path')[0].d).toBe('M0 -500L500 -500L500 0L0 0L0 -500Z');
    expect(left(glyphToSvg(2, 'B')(movieOf(font()))).kind).toBe('missing');
  });

  it('lays all glyphs out on one sheet, where names stay text', () => {
    const file = fileOf(font({ id: 1, name: '</title><script>&\0\udc80' }));
    expect(file.name).toBe('1_title_script.svg');
    expect(textOf(file)).toContain(
      '<title>&#60;/title&#62;&#60;script&#62;&#38;\ufffd\ufffd</title>',
    );
    expect(textOf(file)).toContain('<title>&#60;</title>');
    expect(elements(textOf(file), 'path')).toMatchObject([
      { 'data-code-point': '65', transform: 'translate(0 0)' },
      { 'data-code-point': '60', transform: 'translate(1024 0)' },
    ]);
  });

  it('writes a CFF font as it is, and nothing for a device font', () => {
    const cff = { type: 'DefineFont4', id: 1, name: 'Serif', data: fromHex('4f54544f') };
    expect(fileOf(cff)).toMatchObject({ name: '1_Serif.otf', data: cff.data });
    expect(assetsOf({ ...cff, data: undefined }, font({ glyphs: [], codes: [] }))).toEqual([]);
  });
});

describe('text', () => {
  it('reads static text through its font, line by line', () => {
    const tag = text(run([0], { fontId: 2, y: 9 }), run([1], { y: 9 }), run([1, 0], { y: 30 }));
    expect(textOf(fileOf(font(), tag))).toBe('A<\n<A');
  });

  it('takes the codes of a DefineFont from its DefineFontInfo, and warns without them', () => {
    const tags = [{ type: 'DefineFont', id: 2, glyphs }, text(run([1], { fontId: 2 }))];
    const info = { type: 'DefineFontInfo', id: 2, name: '', codes: [120, 121] };
    expect(textOf(fileOf(...tags, info))).toBe('y');
    expect(textOf(fileOf(...tags))).toBe('\ufffd');
    expect(fileOf(...tags).warnings).toEqual([expect.stringContaining('font 2')]);
  });

  it.each([
    [5, { codes: [0x93, 0xe9], shiftJis: true }, '“é'],
    [5, { codes: [0x82a0, 0x41], shiftJis: true }, 'あA'],
    [6, { codes: [0x82a0, 0x41], shiftJis: true }, '\u82a0A'],
  ])('reads the codes of version %i (%#)', (version, fields, expected) => {
    const movie = createMovie({ version, tags: [font(fields), text(run([0, 1], { fontId: 2 }))] });
    expect(textOf(right(extractAsset(1)(movie)))).toBe(expected);
  });

  it('writes the markup of a text field as text', () => {
    const file = fileOf({ type: 'DefineEditText', id: 1, html: true, text: '<b>é</b>' });
    expect([file.name, file.html, textOf(file)]).toEqual(['1.txt', true, '<b>é</b>']);
  });
});
