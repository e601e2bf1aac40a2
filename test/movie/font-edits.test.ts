import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { deepFreeze, font, movieOf } from './fixtures.js';
import { embedded, field, html, outline, staticText } from './font-fixtures.js';

const faces = (movie) =>
  movie.tags.flatMap(({ id, name }) => (name === undefined ? [] : `${id} ${name}`));
const messages = (movie) => swf.validate(movie).map(({ rule, message }) => `${rule}: ${message}`);

describe('copying a font with a namesake', () => {
  const copy = (source, id, target) =>
    right(swf.copyCharacter(deepFreeze(movieOf(source)), id)(deepFreeze(movieOf(target)))).movie;
  const target = [embedded(1, 'A'), field(2, 1, 'A')];

  it('renames its family, and the HTML that asks for it', () => {
    const text = (name) => `<font size="9" face="${name}">B<b>C</b></font> face="Face"`;
    const source = [
      embedded(1, 'Bacef="F'),
      embedded(2, 'C', { bold: true }),
      html(3, 1, text('face')),
    ];
    const movie = copy(source, 3, [...target, embedded(3, 'A', { name: 'Face 2' })]);
    expect(faces(movie)).toEqual(['4 Face 3', '5 Face 3', '1 Face', '3 Face 2']);
    expect(movie.tags[2].text).toBe(text('Face 3'));
    expect(messages(movie)).toEqual([]);
  });

  it('renames one whose name is in a DefineFontInfo', () => {
    expect(faces(copy(font(1, 'FACE'), 1, [embedded(1, 'B')]))).toEqual(['2 FACE 2', '1 Face']);
  });

  it('keeps the name where no text can change', () => {
    expect(faces(copy(target, 2, target))).toEqual(['3 Face', '1 Face']);
    const bold = [embedded(1, 'B', { bold: true }), field(2, 1, 'B')];
    expect(faces(copy(bold, 2, target))).toEqual(['3 Face', '1 Face']);
  });

  it('keeps the styles of one movie from the fields of the other', () => {
    const fallsBack = [embedded(1, 'A'), html(2, 1, '<b>A</b>')];
    const bold = [embedded(1, 'B', { bold: true }), field(2, 1, 'B')];
    expect(faces(copy(bold, 2, fallsBack))).toEqual(['3 Face 2', '1 Face']);
    expect(faces(copy(fallsBack, 2, bold))).toEqual(['3 Face 2', '1 Face']);
    // Copied by itself, it is meant for that field.
    expect(faces(copy(bold, 1, fallsBack))).toEqual(['3 Face', '1 Face']);
  });

  it('gets past an export of that name', () => {
    const exporting = [swf.sprite(1), swf.exportAssets({ face: 1 })];
    expect(faces(copy(target, 2, exporting))).toEqual(['2 Face 2']);
  });

  it('leaves a field its device font, without hiding the glyphs of the target', () => {
    const movie = copy([embedded(1, ''), field(2, 1, 'x', { useOutlines: false })], 2, target);
    const [first] = movie.tags;
    expect(first).toEqual(embedded(3, 'A'));
    expect(swf.tagsOfType('DefineEditText')(movie)[0].fontId).toBe(first.id);
    expect(messages(movie)).toEqual([]);
  });
});

describe('replacing a font', () => {
  const replace = (tags, definition) =>
    swf.replaceCharacter(1, definition)(deepFreeze(movieOf(tags)));
  const zones = { type: 'DefineFontAlignZones', id: 1, thickness: 'thin', zones: [] };

  it('keeps the letters of static texts, and drops what described the old glyphs', () => {
    const others = [embedded(3, 'xy', { name: 'Other' }), staticText(4, 3, 1)];
    const tags = [embedded(1, 'Hi'), zones, swf.sprite(5, [staticText(2, 1, 0, 1)]), ...others];
    expect(right(replace(tags, embedded(9, 'AHi'))).tags).toEqual([
      embedded(1, 'AHi'),
      swf.sprite(5, [staticText(2, 1, 1, 2)]),
      ...others,
    ]);
    expect(
      right(replace([...font(1, 'Old'), staticText(2, 1, 0)], embedded(1, '!A'))).tags,
    ).toEqual([embedded(1, '!A'), staticText(2, 1, 1)]);
  });

  it('keeps the zones of glyphs that stay', () => {
    const tags = [embedded(1, 'A'), zones];
    expect(right(replace(tags, embedded(1, 'A', { smallText: true }))).tags[1]).toBe(zones);
  });

  it('names the letters that the new font lacks', () => {
    const tags = [embedded(1, '!Hiq'), staticText(2, 1, 1, 2, 0, 2)];
    expect(left(replace(tags, embedded(1, 'H'))).message).toBe(
      'tags[1].records[1].glyphs[0].index: the new font lacks "i", "!", which static text shows',
    );
  });

  it('goes by outlines where the old font has no codes', () => {
    const tags = [{ type: 'DefineFont', id: 1, glyphs: [outline(66)] }, staticText(2, 1, 0)];
    expect(right(replace(tags, embedded(1, 'AB'))).tags[1]).toEqual(staticText(2, 1, 1));
    expect(left(replace(tags, embedded(1, 'AC'))).message).toContain('font 1 has no code');
  });

  it('puts a font of Unicode codes into the code page of an old movie', () => {
    const old = movieOf([embedded(1, [0xa4a2]), staticText(2, 1, 0)], {
      version: 5,
      charset: 'gbk',
    });
    const [replaced, text] = right(swf.replaceCharacter(1, embedded(1, 'Aあ'))(old)).tags;
    expect([replaced.codes, text]).toEqual([[0x41, 0xa4a2], staticText(2, 1, 1)]);
  });

  it('has HTML follow a new name, which hides no other font', () => {
    const tags = [
      embedded(1, 'A'),
      embedded(2, 'B', { name: 'R&D' }),
      html(3, 1, "<font face='Face'>A</font>"),
    ];
    const movie = right(replace(tags, embedded(1, 'AC', { name: 'R&D' })));
    expect(faces(movie)).toEqual(['1 R&D 2', '2 R&D']);
    expect(movie.tags[2].text).toBe('<font face="R&amp;D 2">A</font>');
  });
});

describe('the codes of a font', () => {
  const layout = (advances, left, right) => ({
    ascent: 1,
    descent: 1,
    leading: 0,
    advances,
    bounds: advances.map((width) => swf.rect(0, 0, width, 1)),
    kerning: [{ left, right, adjustment: -5 }],
  });
  // In Windows-1252 the euro sign comes before é, and in Unicode after it.
  const western = movieOf(
    [
      embedded(1, [0x80, 0xe9], { ansi: true, layout: layout([7, 8], 0x80, 0xe9) }),
      staticText(2, 1, 0, 1),
    ],
    { version: 5 },
  );
  const japanese = movieOf([embedded(1, [0xb1, 0x82a0], { shiftJis: true })], { version: 5 });

  it('become Unicode in ascending order, with glyphs, kerning and texts in step', () => {
    const glyphs = [outline(0xe9), outline(0x80)];
    const tags = [
      embedded(1, 'é€', { glyphs, layout: layout([8, 7], 0x20ac, 0xe9) }),
      staticText(2, 1, 1, 0),
    ];
    const modern = right(swf.changeVersion(8)(deepFreeze(western)));
    expect(modern).toEqual({ ...western, version: 8, tags });
    expect(right(swf.copyCharacter(western, 2)(movieOf([]))).movie.tags).toEqual(tags);
    expect(right(swf.changeVersion(5)(modern))).toEqual(western);
  });

  it('go from one code page to another, in a DefineFontInfo too', () => {
    const [glyphs, info] = font(1, 'Face');
    const source = { ...japanese, tags: [glyphs, { ...info, shiftJis: true, codes: [0x82a0] }] };
    const chinese = right(swf.changeVersion(5, { charset: 'gbk' })(source));
    expect(chinese.charset).toBe('gbk');
    expect(chinese.tags[1]).toMatchObject({ codes: [0xa4a2], shiftJis: false });
    expect(right(swf.changeVersion(6)(japanese)).tags[0].codes).toEqual([0x3042, 0xff71]);
    expect(right(swf.changeVersion(6)(chinese))).not.toHaveProperty('charset');
  });

  it('are refused where a letter would read as another', () => {
    // Shift-JIS lacks this letter, and has another at its Unicode.
    const error = left(
      swf.changeVersion(5, { charset: 'shift-jis' })(movieOf([embedded(1, '语')])),
    );
    expect(error.message).toContain('"语" cannot be converted from utf-8 to shift-jis');
  });

  it('are reported where only the version changed', () => {
    const gbk = movieOf([embedded(1, [0xa4a2])], { version: 5, charset: 'gbk' });
    for (const [movie, codePage] of [
      [western, 'windows-1252'],
      [japanese, 'shift-jis'],
      [gbk, 'gbk'],
    ]) {
      expect(messages(movie)).toEqual([]);
      expect(messages({ ...movie, version: 8 })).toEqual([
        expect.stringContaining(`font-codes: tags[0].codes: the codes seem to be ${codePage}`),
      ]);
      expect(messages(right(swf.changeVersion(8)(movie)))).toEqual([]);
    }
    expect(messages({ ...gbk, tags: [embedded(1, 'あ')] })).toEqual([
      expect.stringContaining('seem to be Unicode, but version 5 reads gbk'),
    ]);
  });
});

describe('the letters of a field', () => {
  const fonts = [embedded(1, '&A'), embedded(2, 'B'), embedded(3, 'C', { bold: true })];
  const found = (text) => messages(movieOf([...fonts, embedded(4, '', { name: 'None' }), text]));

  it('are reported where the font that players pick lacks them', () => {
    expect(found(field(9, 1, 'A xyx'))).toEqual([
      'missing-letters: tags[4].text: font 1 lacks "x", "y"',
    ]);
    expect(found(field(9, 2, 'B'))).toEqual([
      'missing-letters: tags[4].text: font 1, which players find by the name "Face", lacks "B"',
    ]);
    expect(found(html(9, 1, '<p>A<b>A</b></p>'))).toEqual([expect.stringContaining('font 3')]);
    expect(found(field(9, 1, 'A', { password: true }))).toEqual([expect.stringContaining('"*"')]);
  });

  it.each([
    ['markup', html(9, 1, '<p align="left">&amp;&#65;<b>C</b><br/><i>A</i></p>')],
    ['a device font', field(9, 1, 'x', { useOutlines: false })],
    ['a font without glyphs', field(9, 4, 'x')],
  ])('are not missed in %s', (_, text) => expect(found(text)).toEqual([]));
});
