import { describe, expect, it } from 'vitest';
import { withoutWire } from 'swf-codec';
import {
  BOX,
  BOX_HEX,
  NO_BOX,
  anyTag,
  bin,
  expectCanonical,
  expectKept,
  le,
  read,
  shortTag,
  tagIn,
  writeError,
  written,
} from './support.js';

const BLANK = { records: [] };
const STROKE = {
  records: [
    { type: 'StyleChange', fillStyle0: 1 },
    { type: 'Line', dx: 1, dy: 0 },
  ],
};
/** Four bytes. */
const STROKE_HEX = `10 ${bin('0 00010 1  11 0000 0 0 01  0 00000')}`;
const style = { shiftJis: false, smallText: false, ansi: false, italic: false, bold: false };

describe('DefineFont', () => {
  const font = (...glyphs) => ({ type: 'DefineFont', id: 1, glyphs });

  it('counts its glyphs by the first offset', () => {
    expectCanonical(anyTag, shortTag(10, `0100 0400 0800 ${STROKE_HEX} 1000`), font(STROKE, BLANK));
  });

  it('has no glyphs if nothing follows the id', () =>
    expectCanonical(anyTag, shortTag(10, '0100'), font()));

  it('keeps a gap between glyphs', () => {
    expectKept(anyTag, shortTag(10, `0100 0400 0a00 ${STROKE_HEX} abcd 1000`), font(STROKE, BLANK));
  });

  it('refuses more glyphs than its offsets reach', () => {
    expect(writeError(anyTag, font(...Array(12000).fill(STROKE)))).toMatchObject({
      kind: 'range',
      path: ['glyphs'],
    });
  });
});

describe.each([
  ['DefineFont2', 48],
  ['DefineFont3', 75],
])('%s', (type, code) => {
  const font = (fields) => ({
    type,
    id: 1,
    ...style,
    language: 'none',
    name: '',
    glyphs: [],
    codes: [],
    ...fields,
  });
  const hex = (flags, rest) => shortTag(code, `0100 ${flags} 00 00 ${rest}`);
  const two = { glyphs: [STROKE, BLANK], codes: [65, 0x8000] };
  const TWO = `0200 0600 0a00 0c00 ${STROKE_HEX} 1000 4100 0080`;
  const metrics = { ascent: 0x8000, descent: 2, leading: -3 };
  const METRICS = '0080 0200 fdff';
  const layout = { ...metrics, advances: [4, 0xffff], bounds: [BOX, NO_BOX], kerning: [] };
  const LAYOUT = `${METRICS} 0400 ffff ${BOX_HEX} 00`;
  const noGlyphLayout = { layout: { ...metrics, advances: [], bounds: [], kerning: [] } };

  it('has offsets, glyphs, codes and a layout', () => {
    expectCanonical(
      anyTag,
      shortTag(code, `0100 84 02 02 4142 ${TWO} ${LAYOUT} 0100 4100 0080 f6ff`),
      font({
        ...two,
        language: 'japanese',
        name: 'AB',
        layout: { ...layout, kerning: [{ left: 65, right: 0x8000, adjustment: -10 }] },
      }),
    );
  });

  it.each([
    ['44', 'shiftJis'],
    ['24', 'smallText'],
    ['14', 'ansi'],
    ['06', 'italic'],
    ['05', 'bold'],
  ])('reads the flags %s as %s', (flags, name) => {
    expectCanonical(anyTag, hex(flags, TWO), font({ ...two, [name]: true }));
  });

  it('names the languages', () => {
    ['none', 'latin', 'japanese', 'korean', 'simplifiedChinese', 'traditionalChinese', 6].forEach(
      (language, index) =>
        expectCanonical(
          anyTag,
          shortTag(code, `0100 04 ${le(1, index)} 00 0000 0200`),
          font({ language }),
        ),
    );
  });

  it.each([
    ['no code table offset and no glyphs', '04', '0000', {}],
    ['a code table offset of 0 and no glyphs', '04', '0000 0000', {}],
    ['a wide code table offset and no glyphs', '0c', '0000 04000000', {}],
    ['a layout straight after a count of 0', '84', `0000 ${METRICS} 0000`, noGlyphLayout],
    ['a layout after a code table offset of 0', '84', `0000 0000 ${METRICS} 0000`, noGlyphLayout],
    [
      'wide offsets that are not needed',
      '0c',
      `0200 0c000000 10000000 12000000 ${STROKE_HEX} 1000 4100 0080`,
      two,
    ],
    ['one-byte codes', '00', '0100 0400 0600 1000 e9', { glyphs: [BLANK], codes: [0xe9] }],
    ['a glyph of no bytes', '04', `0200 0600 0a00 0a00 ${STROKE_HEX} 4100 0080`, two],
    [
      'a glyph of its width byte alone',
      '04',
      `0200 0600 0a00 0b00 ${STROKE_HEX} 10 4100 0080`,
      two,
    ],
    ['a glyph with other widths', '04', `0200 0600 0a00 0c00 ${STROKE_HEX} 0100 4100 0080`, two],
    [
      'gaps around the glyphs',
      '04',
      `0200 0700 0c00 0f00 aa ${STROKE_HEX} bb 1000 cc 4100 0080`,
      two,
    ],
    ['glyphs out of order', '04', `0200 0800 0600 0c00 1000 ${STROKE_HEX} 4100 0080`, two],
    ['an end before the kerning count', '84', `${TWO} ${LAYOUT}`, { ...two, layout }],
    [
      'a kerning count beyond its records',
      '84',
      `${TWO} ${LAYOUT} 0900 0100 0200 0300`,
      { ...two, layout: { ...layout, kerning: [{ left: 1, right: 2, adjustment: 3 }] } },
    ],
    ['bytes after the layout', '84', `${TWO} ${LAYOUT} 0000 0000`, { ...two, layout }],
  ])('keeps %s', (_, flags, rest, fields) => expectKept(anyTag, hex(flags, rest), font(fields)));

  it('has its layout after the code table offset when there are no glyphs', () => {
    expectCanonical(anyTag, hex('84', `0000 0200 ${METRICS} 0000`), font(noGlyphLayout));
  });

  it('may end after the advances', () => {
    const { bounds, ...early } = layout;
    const bytes = hex('84', `${TWO} ${METRICS} 0400 ffff`);
    expect(withoutWire(read(anyTag, bytes))).toStrictEqual(font({ ...two, layout: early }));
    expect(written(anyTag, font({ ...two, layout: early }))).toBe(bytes);
    const kerning = [{ left: 1, right: 2, adjustment: 3 }];
    expect(writeError(anyTag, font({ ...two, layout: { ...early, kerning } })).path).toEqual([
      'layout',
      'kerning',
    ]);
  });

  it.each(['02 4100', '04 41000000'])('keeps the NULs of the name %s out of the value', (name) => {
    expectKept(anyTag, shortTag(code, `0100 04 00 ${name} 0000 0200`), font({ name: 'A' }));
  });

  it('refuses a name beyond 255 bytes, and tables of different lengths', () => {
    expect(writeError(anyTag, font({ name: 'é'.repeat(128) }))).toMatchObject({
      kind: 'range',
      path: ['name'],
    });
    expect(writeError(anyTag, font({ ...two, codes: [65] })).path).toEqual(['codes']);
    expect(writeError(anyTag, font({ ...two, layout: { ...layout, advances: [] } })).path).toEqual([
      'layout',
      'advances',
    ]);
  });

  it('takes wide offsets as soon as the last one passes 65535', () => {
    // Each glyph takes 2 bytes of the table and 4 of its own; the last offset takes 2 more.
    for (const [count, flags] of [
      [10922, '04'],
      [10923, '0c'],
    ]) {
      const big = font({ glyphs: Array(count).fill(STROKE), codes: Array(count).fill(65) });
      const bytes = written(anyTag, big);
      expect(bytes.slice(16, 18)).toBe(flags);
      expect(read(anyTag, bytes)).toStrictEqual(big);
    }
  });

  it('drops a stale order and a stale absence when the glyphs change', () => {
    const reordered = read(anyTag, hex('04', `0200 0800 0600 0c00 1000 ${STROKE_HEX} 4100 0080`));
    expect(written(anyTag, { ...reordered, glyphs: [STROKE], codes: [65] })).toBe(
      hex('04', `0100 0400 0800 ${STROKE_HEX} 4100`),
    );
    expect(written(anyTag, { ...read(anyTag, hex('04', '0000')), ...two })).toBe(hex('04', TWO));
  });

  it('writes a kerning count that was left out, or wrong, once there is kerning to count', () => {
    for (const tail of ['', '0900']) {
      const decoded = read(anyTag, hex('84', `${TWO} ${LAYOUT} ${tail}`));
      const edited = {
        ...decoded,
        layout: { ...decoded.layout, kerning: [{ left: 1, right: 2, adjustment: 3 }] },
      };
      expect(written(anyTag, edited)).toBe(hex('84', `${TWO} ${LAYOUT} 0100 0100 0200 0300`));
    }
  });
});

describe('font information', () => {
  const info = { type: 'DefineFontInfo', id: 1, name: 'A', ...style, codes: [65, 233] };

  it.each([
    ['20', 'smallText'],
    ['10', 'shiftJis'],
    ['08', 'ansi'],
    ['04', 'italic'],
    ['02', 'bold'],
  ])('reads the flag %s as %s', (flags, name) => {
    expectCanonical(tagIn(5), shortTag(13, `0100 01 41 ${flags} 41 e9`), { ...info, [name]: true });
  });

  it('has wide codes from SWF 6, or when one needs them', () => {
    expectCanonical(tagIn(6), shortTag(13, '0100 01 41 01 4100 e900'), info);
    expectCanonical(tagIn(5), shortTag(13, '0100 01 41 01 a082'), { ...info, codes: [0x82a0] });
  });

  it('keeps a NUL in the name, reserved bits, needless width and half a code', () => {
    expectKept(tagIn(5), shortTag(13, '0100 02 4100 c1 4100 e900 ff'), info);
  });

  it('has a language in DefineFontInfo2, which obeys its flag for the codes', () => {
    const second = { ...info, type: 'DefineFontInfo2', language: 'korean' };
    expectCanonical(anyTag, shortTag(62, '0100 01 41 01 03 4100 e900'), second);
    expectKept(anyTag, shortTag(62, '0100 01 41 00 03 41 e9'), second);
  });

  it('does not turn half a code into a whole one when the codes narrow', () => {
    const decoded = read(tagIn(5), shortTag(13, '0100 01 41 01 a082 ff'));
    const edited = { ...decoded, codes: [65] };
    expect(read(tagIn(5), written(tagIn(5), edited)).codes).toEqual([65]);
  });

  it('has alignment zones, whose half floats stay as their bits', () => {
    const zones = [
      {
        spans: [
          { position: 0x3c00, range: 0x7e01 },
          { position: 0x8000, range: 4 },
        ],
        alignY: true,
        alignX: false,
      },
      { spans: [], alignY: false, alignX: true },
    ];
    ['thin', 'medium', 'thick', 3].forEach((thickness, index) =>
      expectCanonical(
        anyTag,
        shortTag(73, `0100 ${le(1, index * 64)} 02 003c 017e 0080 0400 02  00 01`),
        { type: 'DefineFontAlignZones', id: 1, thickness, zones },
      ),
    );
  });

  it('has a name and a copyright', () => {
    expectCanonical(anyTag, shortTag(88, '0100 4100 c2a900'), {
      type: 'DefineFontName',
      id: 1,
      name: 'A',
      copyright: '©',
    });
  });
});

describe('DefineFont4', () => {
  const font = { type: 'DefineFont4', id: 1, italic: false, bold: false, name: 'A' };

  it.each([
    ['02 4100', { italic: true }],
    ['01 4100', { bold: true }],
    ['04 4100 4f54', { data: Uint8Array.of(0x4f, 0x54) }],
    ['04 4100', { data: new Uint8Array() }],
  ])('reads %s', (hex, fields) =>
    expectCanonical(anyTag, shortTag(91, `0100 ${hex}`), { ...font, ...fields }),
  );

  it('keeps data that its flag denies', () =>
    expectKept(anyTag, shortTag(91, '0100 00 4100 4f54'), font));
});
