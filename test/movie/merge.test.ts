import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { bitmap, bitmapFill, deepFreeze, movieOf, shape } from './fixtures.js';
import { classes, embedded, field } from './font-fixtures.js';

const { exportAssets, importAssets, initialize, place, showFrame, sprite } = swf;
const picture = (id) => ({ ...bitmap(7), id });
const merge = (source, target, options) =>
  swf.mergeMovies(deepFreeze(movieOf(source)), options)(deepFreeze(movieOf(target)));

it('copies several characters, and what they share once', () => {
  const source = movieOf([
    picture(5),
    shape(6, [bitmapFill(5)]),
    shape(7, [bitmapFill(5)]),
    shape(8),
  ]);
  expect(right(swf.copyCharacters(source, [7, 6])(movieOf([])))).toEqual({
    movie: movieOf([picture(1), shape(2, [bitmapFill(1)]), shape(3, [bitmapFill(1)])]),
    ids: [3, 2],
  });
});

describe('mergeMovies', () => {
  it('keeps what both have once, ahead of its uses, and makes the timeline a sprite', () => {
    const background = { type: 'SetBackgroundColor', color: swf.rgb(1, 2, 3) };
    const shared = [picture(5), shape(6, [bitmapFill(5)])];
    const source = [
      background,
      picture(1),
      shape(2, [bitmapFill(1)]),
      shape(3),
      place(2, 1),
      showFrame(),
    ];
    expect(right(merge(source, [showFrame(), ...shared, place(6, 1)]))).toEqual({
      movie: movieOf([
        ...shared,
        shape(7),
        sprite(8, [place(6, 1), showFrame()]),
        showFrame(),
        place(6, 1),
      ]),
      id: 8,
      ids: new Map([
        [1, 5],
        [2, 6],
        [3, 7],
      ]),
    });
  });

  it('does not take characters for the same because their ids are', () => {
    const filled = shape(2, [bitmapFill(1)]);
    const { ids } = right(merge([bitmap(1), filled], [picture(1), filled]));
    expect([...ids.values()]).toEqual([3, 4]);
  });

  it('adds only the timeline, with its own _root, to a movie that has all the rest', () => {
    const tags = [
      importAssets('u', { a: 1, b: 2 }),
      embedded(3, 'A'),
      field(4, 3, 'A'),
      sprite(5, [place(1, 1), place(4, 2)]),
      initialize(5, []),
    ];
    const exported = exportAssets({ a: 5 });
    const { movie } = right(merge([...tags, exported], [...tags, exported]));
    const lockRoot = swf.doAction([swf.push('_lockroot', true), { type: 'SetVariable' }]);
    expect(movie.tags).toEqual([...tags, sprite(6, [lockRoot]), exported]);
  });

  it('keeps the fonts of both', () => {
    const text = (letter) => [embedded(1, letter), field(2, 1, letter)];
    const { movie } = right(merge(text('A'), text('B')));
    expect(
      swf
        .tagsOfType('DefineFont2')(movie)
        .map(({ name }) => name),
    ).toEqual(['Face 2', 'Face']);
    expect(swf.validate(movie)).toEqual([]);
  });

  it('refuses one export name for two characters, unless it may rename', () => {
    const [source, target] = [shape(1), bitmap(1)].map((tag) => [tag, exportAssets({ logo: 1 })]);
    expect(left(merge(source, target)).message).toBe(
      'the movies give the name "logo" to different characters; pass renameExports to keep both',
    );
    const { movie } = right(merge(source, target, { renameExports: true }));
    expect(swf.tagsOfType('ExportAssets')(movie)).toEqual([
      exportAssets({ 'logo 2': 2 }),
      exportAssets({ logo: 1 }),
    ]);
  });

  describe('with ActionScript 3', () => {
    const [attributes] = right(
      swf.decodeMovie(fromHex('4657530a 15000000 00 0018 0000 4411 08000000 0000')),
    ).tags;
    const code = (byte) => ({ type: 'DoABC', lazy: true, name: '', abc: Uint8Array.of(byte) });
    const target = [attributes, code(1), classes({ Main: 0 }), showFrame()];

    it('adds new code behind the old, and binds the main class to the timeline', () => {
      const { movie } = right(merge([attributes, code(1), code(2), classes({ Game: 0 })], target));
      expect(movie.tags).toEqual(
        target.toSpliced(3, 0, code(2), classes({ Game: 1 })).toSpliced(1, 0, sprite(1, [])),
      );
    });

    it('refuses a class that is taken, and code that the target would skip', () => {
      expect(left(merge([classes({ Main: 0 })], target)).message).toContain('the class "Main"');
      expect(left(merge([swf.doAction([])], target)).message).toContain('runs only 3');
      expect(left(merge([code(1)], [])).message).toContain('runs only 1 or 2');
    });
  });
});
