import * as swf from 'swf-codec';
import { decode, provide, string, textEncoding } from 'swf-codec/combinators';
import { fontsOf } from 'swf-codec/draw';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../support/index.js';
import { bitmap, movieOf, shape } from './fixtures.js';

const { orThrow, place, remove, showFrame, sprite } = swf;
const movie = movieOf([bitmap(1), shape(3), sprite(2, [place(1, 1), remove(1)]), place(2, 5)]);
const typesOf = (tags) => tags.map(({ type }) => type);

describe('orThrow', () => {
  it('gives the value, or throws an Error with all that the Left says', () => {
    expect(orThrow(swf.tagSize(showFrame()))).toBe(2);
    const failed = swf.encodeMovie(movieOf([remove(-1)]));
    const thrown = { ...left(failed), path: ['tags', 0, 'depth'], name: 'CodecException' };
    expect(() => orThrow(failed)).toThrow(expect.objectContaining(thrown));
    expect(() => orThrow(failed)).toThrow(swf.CodecException);
    expect(swf.CodecException.prototype).toBeInstanceOf(Error);
  });

  it('refuses what is no Either', () => {
    expect(() => orThrow(movie)).toThrow('expected an Either, found an object');
  });
});

describe.each([{ _tag: 'Right', right: movie }, swf.decodeMovie(Uint8Array.of())])(
  'a $_tag in place of a movie',
  (wrapped) => {
    it('is a TypeError, not an empty answer', () => {
      const uses = [
        swf.allTags(),
        swf.tagsOfType('ShowFrame'),
        swf.framesOf,
        swf.characterById(1),
        swf.mapTags((tag) => tag),
        swf.editTags('ShowFrame', () => {}),
        fontsOf,
        swf.createMovie,
        (other) => swf.movieEq().equals(movie, other),
      ];
      for (const use of uses) {
        expect(() => use(wrapped)).toThrow(TypeError);
        expect(() => use(wrapped)).toThrow(/take the value out first/);
      }
    });

    it('is a Left from an edit that gives an Either', () => {
      const path = ['tags', 0];
      for (const edit of [swf.insertAt(path, []), swf.editTagAt(path, 'ShowFrame', () => {})]) {
        expect(left(edit(wrapped)).message).toMatch(/take the value out first/);
      }
      expect(left(swf.tagSize(showFrame(), wrapped)).found).toMatch(/^an Either/);
    });
  },
);

describe('several types', () => {
  it('are found in file order', () => {
    const found = (types) => typesOf(swf.tagsOfType(types)(movie));
    expect(found(['RemoveObject2', 'DefineSprite'])).toEqual(['DefineSprite', 'RemoveObject2']);
    expect(found(swf.familyTypes('shapes', 'bitmaps'))).toEqual(typesOf([bitmap(1), shape(3)]));
    expect(found([])).toEqual([]);
    expect(() => swf.familyTypes('shape')).toThrow(/a family of tags \(bitmaps, .*found "shape"/);
  });

  it('are edited by one recipe', () => {
    const { tags } = swf.editTags(swf.familyTypes('placement'), (draft) => draft.depth++)(movie);
    expect(tags.slice(2)).toEqual([sprite(2, [place(1, 2), remove(2)]), place(2, 6)]);
  });
});

describe('mainTimeline', () => {
  const options = { mainTimeline: true };
  const isPlace = ({ type }) => type === 'PlaceObject2';

  it('keeps a query out of sprites', () => {
    expect(
      swf
        .allTags(options)(movie)
        .map(({ tag }) => tag),
    ).toEqual(movie.tags);
    expect(swf.tagsOfType('PlaceObject2', options)(movie)).toEqual([place(2, 5)]);
  });

  it.each([
    ['mapTags', swf.mapTags((tag) => (isPlace(tag) ? remove(5) : tag), options), [remove(5)]],
    ['filterTags', swf.filterTags((tag) => !isPlace(tag), options), []],
    ['insertBefore', swf.insertBefore(isPlace, [remove(5)], options), [remove(5), place(2, 5)]],
    ['insertAfter', swf.insertAfter(isPlace, [remove(5)], options), [place(2, 5), remove(5)]],
    ['editTags', swf.editTags('PlaceObject2', (draft) => draft.depth++, options), [place(2, 6)]],
  ])('keeps %s out of sprites', (_, edit, end) => {
    expect(edit(movie).tags).toEqual([...movie.tags.slice(0, 3), ...end]);
  });
});

describe('textField', () => {
  const hexOf = (options) => {
    const tags = [swf.textField(1, swf.rect(0, 0, 0, 0), options)];
    const file = toHex(right(swf.encodeMovie(movieOf(tags, { compression: 'none' }))));
    // From the flags, which follow the id and the empty bounds, up to the End tag.
    return file.slice(file.indexOf('09010000') + 8, -4);
  };

  it.each([
    [undefined, '0800 00'],
    [{ text: 'hi', readOnly: undefined }, '8800 00 686900'],
    [{ readOnly: false, border: true, variable: 'v' }, '0008 7600'],
    [{ fontId: 0, useOutlines: true }, '0901 0000 f000 00'],
    [
      { fontId: 2, height: 400, layout: { align: 'center' } },
      '0920 0200 9001 02 0000000000000000 00',
    ],
  ])('writes %j', (options, hex) => {
    expect(hexOf(options)).toBe(toHex(fromHex(hex)));
  });

  it('does not lose a height that has no font', () => {
    const field = swf.textField(1, swf.rect(0, 0, 0, 0), { height: 400 });
    expect(left(swf.tagSize(field)).path).toEqual(['height']);
  });
});

describe('a code page', () => {
  const codePage = 'windows-1251';
  const label = { type: 'FrameLabel', name: 'Мир' };
  const old = swf.createMovie({ version: 5, codePage, tags: [label] });
  const encoded = (value, options) => toHex(right(swf.encodeMovie(value, options)));
  const file = fromHex(encoded(old));

  it('is written, read, and kept by the movie and its JSON', () => {
    expect(toHex(file)).toContain('cce8f000');
    const read = right(swf.decodeMovie(file, { codePage }));
    expect(read).toEqual(old);
    expect(right(movieFromJson(JSON.parse(JSON.stringify(movieToJson(read)))))).toEqual(old);
    expect(right(decode(provide(textEncoding, codePage, string))(fromHex('cc00')))).toBe('М');
  });

  it('is never handed out as a charset, and gives way to one', () => {
    expect(right(swf.decodeMovie(file, { charset: codePage }))).toEqual(old);
    expect(encoded(old, { charset: 'utf-8' })).toContain('d09c');
    expect(encoded({ ...old, charset: 'utf-8' })).toContain('d09c');
    expect(encoded({ ...old, charset: 'utf-8' }, { codePage })).toBe(toHex(file));
  });

  it('reaches a script held as bytes, and a tag on its own', () => {
    const scripted = { ...old, tags: [swf.doAction(fromHex('8b 0200 cc00 00'))] };
    expect(swf.allActions()(scripted)[0].action.target).toBe('М');
    expect(right(swf.tagSize(label, old))).toBe(6);
  });

  it('names a character that it lacks', () => {
    expect(left(swf.encodeMovie(old, { codePage: 'windows-1253' })).message).toBe(
      'tags[0].name: windows-1253 has no character "М"',
    );
  });
});
