import * as swf from 'swf-codec';
import { extractAsset, replaceBinaryData } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { bitmap, bitmapFill, font, movieOf, shape, some } from './fixtures.js';
import { classes, embedded, field, html } from './font-fixtures.js';

const { exportAssets, place, sprite } = swf;
const needs = (id, tags) => some(swf.dependenciesOf(id)(movieOf(tags)));
const idsLeft = (tags) =>
  right(swf.removeUnusedCharacters()(movieOf(tags))).tags.flatMap(({ type, id }) =>
    type.startsWith('Define') ? id : [],
  );
const findings = (tags) =>
  swf.validate(movieOf(tags)).map(({ severity, code }) => `${severity} ${code}`);

describe('a class', () => {
  const sound = { type: 'DefineBinaryData', id: 1, data: new Uint8Array(0) };
  const playing = sprite(2, [{ type: 'StartSound2', className: 'Beep', info: {} }]);

  it('leads from a StartSound2 to its sound', () => {
    const tags = [sound, classes({ Beep: 1 }), playing];
    expect(needs(2, tags)).toEqual([1]);
    expect(left(swf.copyCharacter(movieOf(tags), 2)(movieOf([]))).message).toBe(
      'tags[2].tags[0]: the tag needs the class "Beep", which the other movie does not bind',
    );
  });

  it('belongs to the first character that is bound to it', () => {
    const tags = [sound, shape(3), classes({ Beep: 1 }), classes({ Beep: 3 }), playing];
    expect(needs(2, tags)).toEqual([1]);
  });
});

describe('the namesakes of a font', () => {
  const family = [
    embedded(1, 'A', { name: 'face' }),
    embedded(2, 'B'),
    embedded(3, 'C', { bold: true }),
    embedded(4, 'D', { name: 'Other' }),
  ];

  it.each([
    ['a plain field, the first of its name and style', field(9, 2, 'B'), [1, 2]],
    ['a bold one, only the bold', field(9, 3, 'C'), [3]],
    ['one in a device font, none', field(9, 2, 'B', { useOutlines: false }), [2]],
    ['HTML, all of its own font', html(9, 2, 'B'), [1, 2, 3]],
    ['HTML, all of a face', html(9, 4, '<font face="FACE">B</font>'), [1, 2, 3, 4]],
  ])('are needed by %s', (_, text, expected) => {
    expect(needs(9, [...family, text])).toEqual(expected);
    expect(idsLeft([...family, text, place(9, 1)])).toEqual([...expected, 9]);
  });

  it('include one named by a DefineFontInfo, one without a name, and one that is exported', () => {
    expect(needs(9, [...font(1, 'Face'), embedded(2, 'A'), field(9, 2, 'A')])).toEqual([1, 2]);
    const fonts = [embedded(1, 'A', { name: '' }), embedded(2, 'A')];
    expect(needs(9, [...fonts, html(9, 2, '<font face="">A</font>')])).toEqual([1, 2]);
    expect(needs(9, [...fonts, exportAssets({ face: 1 }), field(9, 2, 'A')])).toEqual([1, 2]);
  });
});

describe('an image in HTML', () => {
  const source = movieOf([bitmap(1), exportAssets({ Logo: 1 }), html(2, 3, '<img src="logo">')]);
  const copied = (tags) => right(swf.copyCharacter(source, 2)(movieOf(tags))).movie;

  it('is copied with its export name', () => {
    expect(some(swf.characterByExportName('Logo')(copied([]))).tag).toEqual(bitmap(1));
  });

  it('takes another name if the target has that one', () => {
    const movie = copied([shape(5), exportAssets({ LOGO: 5 })]);
    expect(swf.tagsOfType('DefineEditText')(movie)[0].text).toBe('<img src="Logo 2">');
    expect(some(swf.characterByExportName('Logo 2')(movie)).id).toBe(6);
    expect(some(swf.characterByExportName('LOGO')(movie)).id).toBe(5);
  });
});

describe('the ids at the ends of the range', () => {
  const filled = shape(1, [bitmapFill(65535)]);

  it('make 65535 a bitmap where there is one', () => {
    expect(idsLeft([bitmap(65535), filled, place(1, 1)])).toEqual([65535, 1]);
    const { movie } = right(swf.copyCharacter(movieOf([bitmap(65535), filled]), 1)(movieOf([])));
    expect(movie.tags).toEqual([{ ...bitmap(65535), id: 1 }, shape(2, [bitmapFill(1)])]);
  });

  it('keep a fill of no bitmap from taking that of the target', () => {
    const { movie } = right(swf.copyCharacter(movieOf([filled]), 1)(movieOf([bitmap(65535)])));
    expect(movie.tags[0]).toEqual(shape(1, [bitmapFill(2)]));
  });

  it('make 0 a character, but not the main class', () => {
    expect(idsLeft([shape(0), place(0, 1)])).toEqual([0]);
    expect(idsLeft([shape(0), classes({ Main: 0 })])).toEqual([]);
    expect(right(swf.copyCharacter(movieOf([shape(0)]), 0)(movieOf([]))).id).toBe(1);
  });
});

describe('the severity of a finding about ids', () => {
  const choose = (fillStyle1, more) => ({ type: 'StyleChange', fillStyle1, ...more });
  const fills = [bitmapFill(65535), bitmapFill(7)];
  const newStyles = { fillStyles: fills, lineStyles: [] };
  const frame = swf.showFrame();

  it.each([
    ['warning id-out-of-range', [shape(0), place(0, 1)]],
    ['warning id-undefined', [place(65535, 1)]],
    ['warning id-undefined', [classes({ Main: 7 })]],
    ['warning id-undefined', [shape(1, fills, [choose(1)])]],
    ['error id-undefined', [shape(1, fills, [choose(2)])]],
    ['error id-undefined', [shape(1, [], [choose(2, { newStyles })])]],
    ['warning id-undefined', [field(1, 7, 'A', { useOutlines: false })]],
    ['error id-undefined', [field(1, 7, 'A')]],
    ['warning id-used-early', [classes({ A: 1 }), sprite(1)]],
    ['warning id-used-early', [sprite(2, [place(1, 1), frame]), shape(1)]],
    ['error id-used-early', [sprite(2, [place(1, 1)]), frame, shape(1)]],
    ['error id-used-early', [field(2, 1, 'A'), embedded(1, 'A')]],
    ['error id-defined-twice', [shape(1), sprite(1)]],
  ])('is %s in case %#', (expected, tags) => expect(findings(tags)).toEqual([expected]));

  it('is none for a removal, which goes by depth', () => {
    expect(findings([{ type: 'RemoveObject', id: 3, depth: 1 }])).toEqual([]);
  });
});

describe.each([
  ['removeUnusedCharacters', swf.removeUnusedCharacters()],
  ['replaceCharacter', swf.replaceCharacter(1, shape(1))],
  ['changeVersion', swf.changeVersion(8)],
  ['copyCharacter into it', swf.copyCharacter(movieOf([shape(1)]), 1)],
  ['copyCharacter from it', (source) => swf.copyCharacter(source, 1)(movieOf([]))],
  ['mergeMovies', (source) => swf.mergeMovies(source)(movieOf([]))],
  ['replaceBinaryData', replaceBinaryData('a', new Uint8Array(0))],
  ['extractAsset', extractAsset('a')],
])('%s', (_, edit) => {
  it('names the field that breaks the types', () => {
    const error = left(edit(movieOf([shape(1), { type: 'ExportAssets' }])));
    expect(error).toMatchObject({ kind: 'missing', path: ['tags', 1, 'assets'] });
  });

  it('says that it was given an Either', () => {
    expect(left(edit({ _tag: 'Right', right: movieOf([]) })).message).toContain(
      'an Either (a Right)',
    );
    expect(left(edit(swf.decodeMovie(new Uint8Array(0)))).message).toContain('an Either (a Left)');
  });

  it('refuses whatever else is no movie', () => {
    const throwing = Object.defineProperty({}, 'tags', { enumerable: true, get: () => null.tags });
    for (const junk of [undefined, null, 3, {}, movieOf(7), throwing]) {
      expect(left(edit(junk)).kind).toBe('invalid');
    }
  });
});

it('refuses a definition or a list of ids that is none', () => {
  const movie = movieOf([embedded(1, 'A')]);
  expect(left(swf.replaceCharacter(1, null)(movie)).message).toContain('in the new definition');
  expect(left(swf.copyCharacters(movie, 1)(movie)).message).toBe('expected a list of ids, found 1');
});
