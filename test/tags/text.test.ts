import { describe, expect, it } from 'vitest';
import {
  BOX,
  BOX_HEX,
  MOVED,
  MOVED_HEX,
  anyTag,
  bin,
  expectCanonical,
  expectKept,
  le,
  read,
  rgba,
  shortTag,
  writeError,
  written,
} from './support.js';

describe('static text', () => {
  const text = (records, type = 'DefineText') => ({
    type,
    id: 1,
    bounds: BOX,
    matrix: MOVED,
    records,
  });
  const hex = (rest, code = 11) => shortTag(code, `0100 ${BOX_HEX} ${MOVED_HEX} ${rest}`);
  const glyphs = [
    { index: 5, advance: 7 },
    { index: 1, advance: -8 },
  ];
  const GLYPHS = `02 ${bin('101 0111 001 1000')}`;

  it.each([
    ['DefineText', 11, '010203', 255],
    ['DefineText2', 33, '01020304', 4],
  ])('%s has a font, a colour, x, y, then the height', (type, code, color, alpha) => {
    expectCanonical(
      anyTag,
      hex(`03 04 8f 0200 ${color} ffff 0500 f000 ${GLYPHS} 80 00 00`, code),
      text(
        [
          { fontId: 2, color: rgba(1, 2, 3, alpha), x: -1, y: 5, height: 240, glyphs },
          { glyphs: [] },
        ],
        type,
      ),
    );
  });

  it('has the flag of y before that of x', () => {
    expectCanonical(
      anyTag,
      hex('00 00 82 0100 00 81 0000 00 00'),
      text([
        { y: 1, glyphs: [] },
        { x: 0, glyphs: [] },
      ]),
    );
  });

  it.each([
    ['wide glyph entries', `08 10 80 02 05 0007 01 fff8 00`],
    ['reserved bits', `03 04 f0 ${GLYPHS} 00`],
    ['a record without its leading one', `03 04 10 ${GLYPHS} 00`],
    ['padding after the glyphs', `03 04 80 02 ${bin('101 0111 001 1000 11')} 00`],
    ['an end without the terminator', `03 04 80 ${GLYPHS}`],
  ])('keeps %s', (_, rest) => expectKept(anyTag, hex(rest), text([{ glyphs }])));

  it.each([
    ['DefineText', 11],
    ['DefineText2', 33],
  ])('%s sees past 16 stray zeros before the matrix', (type, code) => {
    expectKept(
      anyTag,
      shortTag(code, `0100 ${BOX_HEX} ${'00'.repeat(16)} ${MOVED_HEX} 03 04 80 ${GLYPHS} 00`),
      text([{ glyphs }], type),
    );
  });

  it('restores the leading one when an edit would leave the flags at zero', () => {
    const decoded = read(anyTag, hex(`03 04 01 0100 ${GLYPHS} 00`));
    const { x, ...record } = decoded.records[0];
    expect(written(anyTag, { ...decoded, records: [record] })).toBe(hex(`03 04 80 ${GLYPHS} 00`));
  });

  it('refuses what it cannot store', () => {
    const pathOf = (record) => writeError(anyTag, text([{ glyphs, ...record }])).path.slice(2);
    expect(pathOf({ color: rgba(0, 0, 0, 0) })).toEqual(['color', 'alpha']);
    expect(pathOf({ fontId: 1 })).toEqual(['height']);
    expect(pathOf({ height: 1 })).toEqual(['fontId']);
    expect(pathOf({ glyphs: Array(256).fill(glyphs[0]) })).toEqual(['glyphs']);
  });
});

describe('DefineEditText', () => {
  const field = {
    type: 'DefineEditText',
    id: 1,
    bounds: BOX,
    wordWrap: false,
    multiline: false,
    password: false,
    readOnly: false,
    autoSize: false,
    noSelect: false,
    border: false,
    wasStatic: false,
    html: false,
    useOutlines: false,
    variable: '',
  };
  const layout = { align: 'center', leftMargin: 1, rightMargin: 0x8000, indent: -3, leading: -4 };
  const hex = (rest) => shortTag(37, `0100 ${BOX_HEX} ${rest}`);

  it.each([
    ['80 00 00 00', { text: '' }],
    ['40 00 00', { wordWrap: true }],
    ['20 00 00', { multiline: true }],
    ['10 00 00', { password: true }],
    ['08 00 00', { readOnly: true }],
    ['04 00 01020304 00', { color: rgba(1, 2, 3, 4) }],
    ['02 00 0000 00', { maxLength: 0 }],
    ['01 00 0200 f000 00', { fontId: 2, height: 240 }],
    ['00 80 4600 f000 00', { fontClass: 'F', height: 240 }],
    ['00 40 00', { autoSize: true }],
    ['00 20 02 0100 0080 fdff fcff 00', { layout }],
    ['00 10 00', { noSelect: true }],
    ['00 08 00', { border: true }],
    ['00 04 00', { wasStatic: true }],
    ['00 02 00', { html: true }],
    ['00 01 00', { useOutlines: true }],
    [
      '87 a0 0200 4600 f000 01020304 0900 02 0100 0080 fdff fcff 7600 7400',
      {
        fontId: 2,
        fontClass: 'F',
        height: 240,
        color: rgba(1, 2, 3, 4),
        maxLength: 9,
        layout,
        variable: 'v',
        text: 't',
      },
    ],
  ])('reads %s', (rest, fields) => expectCanonical(anyTag, hex(rest), { ...field, ...fields }));

  it('names the alignments', () => {
    ['left', 'right', 'center', 'justify', 4].forEach((align, index) =>
      expectCanonical(anyTag, hex(`00 20 ${le(1, index)} 0100 0080 fdff fcff 00`), {
        ...field,
        layout: { ...layout, align },
      }),
    );
  });

  it('refuses a height without a font', () => {
    expect(writeError(anyTag, { ...field, height: 240 }).path).toEqual(['height']);
  });
});

describe('CSMTextSettings', () => {
  const settings = {
    type: 'CSMTextSettings',
    id: 1,
    renderer: 'normal',
    gridFit: 'none',
    thickness: 1,
    sharpness: -2,
  };
  const hex = (flags, end) => shortTag(74, `0100 ${flags} 0000803f 000000c0 ${end}`);

  it.each([
    ['40', { renderer: 'advanced' }],
    ['08', { gridFit: 'pixel' }],
    ['10', { gridFit: 'subPixel' }],
    ['f8', { renderer: 3, gridFit: 7 }],
  ])('reads the flags %s', (flags, fields) =>
    expectCanonical(anyTag, hex(flags, '00'), { ...settings, ...fields }),
  );

  it.each([
    ['07', '00'],
    ['00', 'ff'],
    ['00', ''],
  ])('keeps the reserved bits %s and byte "%s"', (flags, end) =>
    expectKept(anyTag, hex(flags, end), settings),
  );
});
