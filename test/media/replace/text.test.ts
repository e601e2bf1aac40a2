import { missingCharacters, replaceText } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right } from '../../support/index.js';
import {
  BLACK,
  LETTERS,
  RED,
  field,
  font,
  movieOf,
  run,
  saved,
  staticText,
  warned,
  wordsOf,
} from './texts.js';

const edited = (runs, words, options?, own = font()) =>
  saved(replaceText(2, words, options)(movieOf(own, staticText(runs)))).tags[1];
const advancesOf = ({ records }) => records.flatMap(({ glyphs }) => glyphs.map((g) => g.advance));
const placesOf = ({ records }) => records.map(({ x, y }) => [x, y]);
const stylesOf = ({ records }) =>
  records.map(({ color, glyphs }) => [color, glyphs.map(({ index }) => LETTERS[index]).join('')]);

describe('static text', () => {
  it("is set with its font's advances and kerning, and gets new bounds", () => {
    const tag = edited([run('BC')], 'AV C');
    expect(tag.records).toEqual(staticText([run('AV C', {}, [400])]).records);
    expect(tag.bounds).toEqual({ xMin: 0, xMax: 1500, yMin: 200, yMax: 1000 });
  });

  it.each([
    ['its letter spacing', run('BCB', {}, [530, 530, 530]), 'AVA', [430, 530, 530]],
    ['very wide letter spacing', run('BCBC', {}, [2000, 2000, 2000]), 'AAA', [2000, 2000, 2000]],
    ['its word spacing', run('BC B', {}, [500, 500, 333]), 'A A', [500, 333, 500]],
    ['its lack of kerning', run('AVB'), 'CCAV', [500, 500, 500, 500]],
    [
      'a pair that was set by hand',
      run('BCBC A', {}, [333]),
      'BCBC V',
      [333, 500, 500, 500, 200, 500],
    ],
    ['its columns', run('AB', {}, [5000]), 'CCB', [500, 4500, 500]],
    ['its columns, at a new space', run('AB', {}, [5000]), 'CC VV', [500, 500, 4000, 500, 500]],
  ])('keeps %s', (_, old, words, advances) => {
    expect(advancesOf(edited([old], words))).toEqual(advances);
  });

  it("takes the advances and kerning of a font without any from the movie's texts", () => {
    const other = staticText([run('AVABAC', {}, [380, 610, 450, 520, 450, 470])], 4);
    const movie = movieOf(font(LETTERS, { layout: undefined }), staticText([run('é')]), other);
    const tag = saved(replaceText(2, 'CAVAA')(movie)).tags[1];
    expect(advancesOf(tag)).toEqual([470, 380, 610, 450, 450]);
  });

  it.each([
    ['left', [0, 0], [0, 0, 0]],
    ['center', [0, 500], [500, 0, 250]],
    ['right', [0, 1000], [1000, 0, 500]],
  ])('stays aligned %s, and adds lines at its own pitch', (_, [first, second], starts) => {
    const tag = edited([run('BBB', { x: first }), run('C', { x: second, y: 2500 })], 'A\nAAA\nAA');
    expect(placesOf(tag)).toEqual(starts.map((x, line) => [x, 1000 + line * 1500]));
  });

  it('centres one line that starts inside its box, says so, and can be told otherwise', () => {
    const movie = movieOf(font(), staticText([run('B', { x: 2000 })]));
    const { movie: centred, warnings } = warned((options) => replaceText(2, 'AAA', options)(movie));
    expect([centred.tags[1].records[0].x, warnings]).toEqual([
      1500,
      [expect.stringMatching(/center/)],
    ]);
    expect(placesOf(edited([run('B', { x: 2000 })], 'AAA', { align: 'right' }))).toEqual([
      [1000, 1000],
    ]);
  });

  it("spaces the lines that one line becomes by its font's metrics, blank ones too", () => {
    const movie = saved(replaceText(2, 'A\n\nB')(movieOf(font(), staticText([run('C')]))));
    expect(movie.tags[1].records.map(({ y }) => y)).toEqual([1000, 2200, 3400]);
    expect(wordsOf(movie)).toBe('A\n\nB');
  });

  it.each([
    [
      'V V V BB',
      [
        [BLACK, 'V V V '],
        [RED, 'BB'],
      ],
    ],
    [
      'éé VVV é',
      [
        [BLACK, 'éé '],
        [RED, 'VVV '],
        [BLACK, 'é'],
      ],
    ],
  ])('keeps the colour of a word in %s', (words, styles) => {
    const runs = [run('AA '), run('BB ', { color: RED }), run('CC', { color: BLACK })];
    expect(stylesOf(edited(runs, words))).toEqual(styles);
  });

  it('keeps the style of a line when one is put before it', () => {
    const runs = [run('A'), run('B', { x: 0, y: 2000, color: RED })];
    expect(stylesOf(edited(runs, 'A\nC\nB'))).toEqual([
      [BLACK, 'A'],
      [undefined, 'C'],
      [RED, 'B'],
    ]);
  });

  it('splits a long line into runs that early players read', () => {
    const { records } = edited([run('A')], 'B'.repeat(300));
    expect(records.map(({ glyphs }) => glyphs.length)).toEqual([127, 127, 46]);
  });

  it('leaves a gap for a space that its font lacks', () => {
    expect(advancesOf(edited([run('A', {}, [], 'AB')], 'B B', {}, font('AB')))).toEqual([787, 500]);
  });

  it('borrows a letter from another font of its line, and says so', () => {
    const digit = run('1', { fontId: 5, height: 1024 }, [], '1');
    const movie = movieOf(font(), font('1', { id: 5 }), staticText([run('A B '), digit]));
    const { movie: moved, warnings } = warned((options) =>
      replaceText(2, '1A B 1', options)(movie),
    );
    expect(moved.tags[2].records.map(({ fontId }) => fontId)).toEqual([5, 1, 5]);
    expect(warnings).toEqual(['text 2: took "1" (U+0031) from another font of the same line']);
  });

  it('names the letters that its font lacks', () => {
    const movie = movieOf(font(), staticText([run('A')]));
    expect(left(replaceText(2, 'AЖx')(movie))).toMatchObject({
      kind: 'missing',
      message: expect.stringMatching(
        /^font 1 \("Block"\) lacks "x" \(U\+0078\), "Ж" \(U\+0416\); add/,
      ),
    });
    expect(right(missingCharacters([[2, 'AЖx']])(movie))).toEqual([
      { fontId: 1, fontName: 'Block', characters: 'xЖ', textIds: [2] },
    ]);
  });
});

describe('a file of text', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const movie = movieOf(font(), staticText([run('C')]));
  const same = saved(replaceText(2, 'Aé\nB')(movie));

  it.each([
    ['a final line feed', Buffer.from('Aé\nB\n')],
    ['a mark and CRLF', Buffer.from('\ufeffAé\r\nB\r\n')],
    ['blank lines at its end', Buffer.from('Aé\nB\n  \n\n')],
    ['CR', Buffer.from('Aé\rB')],
    ['UTF-16', utf16('\ufeffAé\r\nB')],
    ['big-endian UTF-16', utf16('\ufeffAé\nB').swap16()],
    ['UTF-16 without a mark', utf16('Aé\nB')],
    ['UTF-32', new Uint8Array(Uint32Array.of(0xfeff, 65, 0xe9, 10, 66).buffer)],
    ['a decomposed accent', Buffer.from('Ae\u0301\nB')],
  ])('may have %s', (_, file) => {
    expect(wordsOf(saved(replaceText(2, file)(movie)))).toBe('Aé\nB');
    expect(right(replaceText(2, file)(same))).toBe(same);
  });

  it('is read in a code page only when that is given', () => {
    const file = Buffer.from('A\nBé', 'latin1');
    expect(left(replaceText(2, file)(movie)).message).toMatch(/^line 2 is not UTF-8/);
    expect(wordsOf(saved(replaceText(2, file, { encoding: 'windows-1252' })(movie)))).toBe('A\nBé');
  });

  it.each([
    ['A\0', 'control characters'],
    [Buffer.from('{\\rtf1 A}'), 'Rich Text'],
    [Buffer.from('\x89PNG\r\n\x1a\n\0\0\0', 'latin1'), 'a PNG image'],
    [7, 'a string or a Uint8Array'],
  ])('is refused if it is none: %#', (file, cause) => {
    expect(left(replaceText(2, file)(movie)).message).toContain(cause);
  });
});

describe('a text field', () => {
  it('keeps its HTML, and its own line ends', () => {
    const movie = movieOf(font(), field('<p>A</p>', { html: true }), field('A\rB', { id: 4 }));
    const markup = '<p><font color="#ff0000">B&#233;</font></p>';
    expect(saved(replaceText(3, `${markup}\n`)(movie)).tags[1]).toEqual(
      field(markup, { html: true }),
    );
    expect(saved(replaceText(4, 'B\r\nC\r\n')(movie)).tags[2].text).toBe('B\rC');
  });

  it('needs its letters in the font that its HTML names, unless that is a device font', () => {
    const tags = [font(), font('Ж', { id: 5, name: 'Other' })];
    const replace = replaceText(3, 'A<font face="Other">Жя</font>');
    const error = left(replace(movieOf(...tags, field('A', { html: true }))));
    expect(error.message).toMatch(/^font 5 \("Other"\) lacks "я" \(U\+044F\);/);
    right(replace(movieOf(...tags, field('A', { html: true, useOutlines: false }))));
  });

  it('warns of a "<" that would hide text', () => {
    const movie = movieOf(font(), field('A', { html: true, useOutlines: false }));
    expect(warned((options) => replaceText(3, 'A < B', options)(movie)).warnings).toEqual([
      expect.stringContaining('write "&lt;"'),
    ]);
  });

  it("refuses a letter that an old movie's charset lacks", () => {
    const movie = { ...movieOf(font(), field('A', { useOutlines: false })), version: 5 };
    expect(left(replaceText(3, 'Ж')(movie)).message).toContain('windows-1252, which lacks "Ж"');
  });
});
