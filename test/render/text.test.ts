import { IDENTITY_MATRIX, place, rect, rgb, textField } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { trueType } from '../media/import/fonts.js';
import { gfx, options as scaleform } from '../scaleform/support.js';
import { line } from '../media/extract/support.js';
import { BLUE, RED, inked, outline, paint, range, stage, svgOf } from './support.js';

/** At 4 pixels, `a` is a block 2 wide and 3 high that moves the pen by 3, and a space moves it by 1. */
const font = (fields) => ({
  type: 'DefineFont2',
  ...{ id: 1, name: 'Block', bold: false, italic: false },
  glyphs: [{ records: [] }, { records: outline(0, -768, 512, 768) }],
  codes: [32, 97],
  layout: {
    ascent: 768,
    descent: 256,
    leading: 0,
    advances: [256, 768],
    kerning: [{ left: 97, right: 97, adjustment: -256 }],
  },
  ...fields,
});

const fieldMovie = (text, fields = {}, ...others) =>
  stage(
    font(),
    ...others,
    textField(2, rect(0, 0, 400, 400), {
      fontId: 1,
      height: 80,
      useOutlines: true,
      text,
      ...fields,
    }),
    place(2, 1),
  );
/** The inked columns of the first three lines. */
const linesOf = (...given) => {
  const picture = paint(fieldMovie(...given));
  return [3, 7, 11].map((y) => inked(picture, y)).filter((columns) => columns.length > 0);
};
const blocks = (...starts) => starts.flatMap((x) => [x, x + 1]);

describe('static text', () => {
  const text = (...records) => ({
    type: 'DefineText',
    id: 2,
    bounds: rect(0, 0, 1, 1),
    matrix: { ...IDENTITY_MATRIX, translateX: 20 },
    records,
  });
  const glyphs = [{ index: 1, advance: 100 }];

  it('carries font, colour and pen from record to record', () => {
    const records = [
      { fontId: 1, height: 80, color: rgb(255, 0, 0), x: 20, y: 100, glyphs },
      { glyphs },
      { color: rgb(0, 0, 255), glyphs },
    ];
    const picture = paint(stage(font(), text(...records), place(2, 1)));
    expect([
      inked(picture, 1),
      inked(picture, 2),
      picture.pixel(7, 4),
      picture.pixel(12, 4),
    ]).toEqual([[], blocks(2, 7, 12), RED, BLUE]);
  });

  it('shows even tiny glyphs of a DefineFont3', () => {
    const large = font({
      type: 'DefineFont3',
      glyphs: [{ records: [] }, { records: outline(0, -20480, 20480, 20480) }],
    });
    expect(
      inked(paint(stage(large, text({ fontId: 1, height: 40, y: 40, glyphs }), place(2, 1))), 1),
    ).toEqual([1, 2]);
  });

  it('names a font that it lacks', () => {
    expect(paint(stage(text({ fontId: 1, height: 80, glyphs }), place(2, 1))).warnings).toEqual([
      'text 2 lacks letters of font 1: no tag defines it',
    ]);
  });

  it('uses a compacted font of Scaleform', () => {
    const contours = [{ x: 0, y: -192, edges: [line(128, 0), line(0, 192), line(-128, 0)] }];
    const face = {
      name: 'F',
      flags: [],
      nominalSize: 256,
      ascent: 192,
      descent: 64,
      leading: 0,
      kerning: [],
    };
    const compacted = {
      type: 'DefineCompactedFont',
      id: 1,
      fonts: [
        {
          ...face,
          glyphs: [
            { code: 32, advance: 64, contours: [] },
            { code: 97, advance: 192, contours },
          ],
        },
      ],
    };
    const picture = paint(gfx(compacted, text({ fontId: 1, height: 80, glyphs })), {
      ...scaleform,
      symbol: 2,
    });
    expect([picture.width, picture.height, picture.warnings]).toEqual([2, 3, []]);

    const bold = {
      ...compacted,
      id: 3,
      fonts: [{ ...compacted.fonts[0], flags: ['bold'], nominalSize: 128 }],
    };
    const field = textField(2, rect(0, 0, 400, 400), {
      fontId: 1,
      height: 80,
      useOutlines: true,
      html: true,
      text: '<b>a</b>',
    });
    expect(paint(gfx(compacted, bold, field), { ...scaleform, symbol: 2 }).width).toBe(4);
  });
});

describe('a text field', () => {
  const html = { html: true, multiline: true };

  it.each([
    ['starts inside its gutter', 'a a', {}, [blocks(2, 6)]],
    ['breaks lines', 'a\raa\r\na', {}, [blocks(2), blocks(2, 5), blocks(2)]],
    ['wraps at a space', 'aaa aaa', { wordWrap: true }, [blocks(2, 5, 8), blocks(2, 5, 8)]],
    [
      'breaks a word that is too long',
      'aaaaaa',
      { wordWrap: true },
      [blocks(2, 5, 8, 11, 14), blocks(2)],
    ],
    ['is cut at its gutter', 'aaaaaaaaa', {}, [[...blocks(2, 5, 8, 11, 14), 17]]],
    ['grows with autoSize', 'aaaaaaaa', { autoSize: true }, [blocks(2, 5, 8, 11, 14, 17, 20, 23)]],
    [
      'aligns right, without trailing spaces',
      'a  ',
      { layout: { align: 'right', rightMargin: 20 } },
      [blocks(14)],
    ],
    ['centres', 'aa', { layout: { align: 'center' } }, [blocks(7, 10)]],
    [
      'justifies all but the last line',
      'aa aa a a',
      { wordWrap: true, layout: { align: 'justify' } },
      [blocks(2, 5, 12, 15), blocks(2, 6)],
    ],
    [
      'indents the first line',
      'aaa a',
      { wordWrap: true, layout: { leftMargin: 20, indent: 60 } },
      [blocks(6, 9, 12), blocks(3)],
    ],
    [
      'reads paragraphs and breaks',
      '<P ALIGN="RIGHT">a</P>&#97;<br/>a',
      html,
      [blocks(15), blocks(2), blocks(2)],
    ],
    ['stays on one line unless multiline', 'a<br>a', { html: true }, [blocks(2, 5)]],
    [
      'kerns and spaces on request',
      '<font kerning="1" letterSpacing="2">aa</font>',
      html,
      [blocks(2, 6)],
    ],
    ['stops at tabs', '<textformat tabstops="10">a\ta</textformat>', html, [blocks(2, 12)]],
  ])('%s', (_, text, fields, lines) => expect(linesOf(text, fields)).toEqual(lines));

  it('takes colour, size and face from HTML', () => {
    const bold = font({
      id: 3,
      bold: true,
      glyphs: [{ records: [] }, { records: outline(0, -768, 256, 768) }],
    });
    const picture = paint(
      fieldMovie('<font color="#0000ff" size="+4">a</font><b>a</b>', html, bold),
    );
    expect([inked(picture, 3), inked(picture, 7), picture.pixel(2, 2)]).toEqual([
      range(2, 5),
      [...range(2, 5), 8],
      BLUE,
    ]);
  });

  it('has a border', () => {
    const { width, pixel } = paint(fieldMovie('', { border: true }), { symbol: 2 });
    expect([width, pixel(10, 10), pixel(1, 10)[0] < 200]).toEqual([22, [255, 255, 255, 255], true]);
  });

  it('names the letters and images that it leaves out', () => {
    expect(paint(fieldMovie('abc<img src="x.png">', html)).warnings).toEqual([
      'text field 2: its image "x.png" is not drawn',
      'text field 2: font 1 lacks "b", "c"',
    ]);
  });
});

describe('a system font', () => {
  const movie = fieldMovie('<i>AB</i>', { useOutlines: false, html: true, height: 200 });

  it('is asked for by name and style, and drawn from the file given', () => {
    const asked = [];
    const picture = paint(movie, { systemFont: (font) => asked.push(font) && trueType() });
    expect(asked).toEqual([{ name: 'Block', bold: false, italic: true }]);
    expect([inked(picture, 9), picture.warnings]).toEqual([
      [...range(3, 7), ...range(10, 14)],
      ['text field 2: a system font stands in for "Block"'],
    ]);
  });

  it('is named when no file is given, and is text in an SVG', () => {
    expect(paint(movie).warnings).toContain(
      'text in "Block" is not drawn: no file of a system font is given for it',
    );
    expect(svgOf(movie).svg).toMatch(
      /<text [^>]*font-family="'Block', sans-serif" font-size="200" font-style="italic"[^>]*>AB<\/text>/,
    );
  });

  it('keeps hostile text as text', () => {
    const hostile = font({ id: 3, name: `"';}</style><script>` });
    const { svg } = svgOf(
      fieldMovie('</text><script>&\x1b', { useOutlines: false, fontId: 3 }, hostile),
    );
    expect(svg).toContain(`font-family="'stylescript', sans-serif"`);
    expect(svg).toContain('>&#60;/text&#62;&#60;script&#62;&#38;\ufffd</text>');
  });
});
