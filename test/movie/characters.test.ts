import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import {
  bitmap,
  bitmapFill,
  bounds,
  deepFreeze,
  font,
  htmlField,
  movieOf,
  shape,
  tagSet,
} from './fixtures.js';

const { exportAssets, importAssets, initialize, place, showFrame, sprite } = swf;
const grid = (id) => ({ type: 'DefineScalingGrid', id, center: bounds });
const unknown = (hex) => ({ type: 'Unknown', code: 999, data: fromHex(hex) });
const bound = (id, name) => ({ type: 'SymbolClass', symbols: [{ id, name }] });

describe('replaceCharacter', () => {
  const movie = deepFreeze(movieOf([shape(1), importAssets('u', { a: 2, b: 3 }), place(1, 1)]));

  it('gives the new definition the old id', () => {
    expect(right(swf.replaceCharacter(1, sprite(9))(movie)).tags).toEqual(
      movie.tags.with(0, sprite(1)),
    );
  });

  it('refuses what is not one character', () => {
    expect(left(swf.replaceCharacter(4, sprite(9))(movie)).message).toBe(
      'no tag defines character 4',
    );
    expect(left(swf.replaceCharacter(2, sprite(9))(movie)).kind).toBe('unsupported');
    expect(left(swf.replaceCharacter(1, showFrame())(movie)).kind).toBe('invalid');
  });
});

describe('removeUnusedCharacters', () => {
  const remove = (tags, options) =>
    swf.removeUnusedCharacters({ tagSet, ...options })(deepFreeze(movieOf(tags)));

  it('removes whole chains, with the tags that add to them', () => {
    const unused = [
      bitmap(1),
      shape(2, [bitmapFill(1)]),
      sprite(3, [place(2, 1)]),
      grid(3),
      ...font(4, 'A'),
    ];
    const used = [sprite(5), grid(5), place(5, 1), showFrame()];
    expect(right(remove([...unused, ...used])).tags).toEqual(used);
  });

  it.each([
    ['an export', [shape(1), exportAssets({ a: 1 })]],
    ['an export inside a sprite', [shape(1), sprite(2, [exportAssets({ a: 1 })])]],
    ['a class', [shape(1), bound(1, 'A')]],
    ['an init action', [sprite(1), initialize(1, [])]],
    ['an import', [importAssets('u', { a: 1 })]],
    ['a name in HTML', [...font(1, 'A'), htmlField(2, '<font face="a">'), place(2, 1)]],
    ['a script that may name a font', [...font(1, 'A'), swf.doAction([])]],
    ['a custom tag', [shape(1), { type: 'Forest', root: { id: 1, children: [] } }]],
    ['a definition inside a sprite', [sprite(1, [shape(2)]), place(2, 1)]],
  ])('keeps what is kept alive by %s', (_, tags) => {
    expect(right(remove(tags)).tags).toBe(tags);
  });

  it('refuses where a tag could hide a reference, unless told to ignore it', () => {
    const tags = [shape(1), unknown('0100')];
    expect(left(remove(tags))).toMatchObject({ kind: 'unsupported', path: ['tags', 1] });
    expect(right(remove(tags, { ignoreUnknown: true })).tags).toEqual([tags[1]]);
    expect(right(remove([shape(1), unknown('')])).tags).toHaveLength(1);
    expect(left(remove([{ type: 'Undescribed' }])).kind).toBe('unsupported');
  });
});

describe('copyCharacter', () => {
  const background = { type: 'SetBackgroundColor', color: swf.rgb(0, 0, 0) };
  const target = deepFreeze(movieOf([background, shape(10), showFrame()]));
  const copy = (tags, id, into = target, options = {}) =>
    swf.copyCharacter(deepFreeze(movieOf(tags)), id, { tagSet, ...options })(into);
  const copies = (tags, id) => right(copy(tags, id)).movie.tags.slice(1, -2);

  it('brings what a character needs under fresh ids, and nothing else', () => {
    const family = (a, b, c, d) =>
      [
        bitmap(1),
        shape(b, [bitmapFill(a), bitmapFill(65535)]),
        { type: 'Widget', id: c, skin: b, onClick: [] },
        sprite(d, [place(c, 1)]),
        grid(d),
        initialize(d, []),
      ].with(0, { ...bitmap(1), id: a });
    const { id, movie } = right(copy([shape(7), ...family(1, 2, 3, 4), exportAssets({ a: 4 })], 4));
    expect(id).toBe(14);
    expect(movie.tags).toEqual([background, ...family(11, 12, 13, 14), ...target.tags.slice(1)]);
    expect(swf.validate(movie, { tagSet })).toEqual([]);
  });

  it('gives a DefineBits its own tables', () => {
    const tables = { type: 'JPEGTables', data: fromHex('ffd8 aa ffd9') };
    const image = { type: 'DefineBits', id: 1, data: fromHex('ffd8 bb ffd9') };
    expect(copies([tables, image], 1)).toEqual([
      { type: 'DefineBitsJPEG2', id: 11, data: fromHex('ffd8 aa bb ffd9') },
    ]);
  });

  it('imports only what is needed, in the form that the version needs', () => {
    const old = importAssets('u', { a: 1, b: 2 }, { version: 7 });
    expect(copies([old], 2)).toEqual([importAssets('u', { b: 11 })]);
  });

  it('keeps a dangling reference from meeting a character of the target', () => {
    expect(copies([sprite(1, [place(10, 1)])], 1)).toEqual([sprite(11, [place(12, 1)])]);
  });

  it('refuses only the unknown tags that may matter', () => {
    expect(copies([unknown('0900'), shape(1)], 1)).toEqual([shape(11)]);
    expect(left(copy([shape(1), unknown('0100')], 1)).path).toEqual(['tags', 1]);
    const inside = [sprite(1, [unknown('0900')])];
    expect(left(copy(inside, 1)).path).toEqual(['tags', 0, 'tags', 0]);
    expect(right(copy(inside, 1, target, { ignoreUnknown: true })).id).toBe(11);
  });

  it('refuses a missing character, a missing class and a full target', () => {
    expect(left(copy([], 1)).kind).toBe('missing');
    const byClass = [sprite(1), bound(1, 'A'), sprite(2, [swf.move(1, { className: 'A' })])];
    expect(left(copy(byClass, 2)).message).toContain('needs the class "A"');
    const assets = Array.from({ length: 65534 }, (_, index) => ({ id: index + 1, name: 'a' }));
    expect(left(copy([shape(1)], 1, movieOf([importAssets('u', assets)]))).kind).toBe('range');
  });
});
