import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { pipe } from 'fp-ts/lib/function.js';
import * as swf from 'swf-codec';
import { decodeAbc } from 'swf-codec/abc';
import { countPrefixed, string, u16, u8 } from 'swf-codec/combinators';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';
import { ofType, recordsIn, smallest } from './support.js';

const { decodeMovie, encodeMovie, standardTagSet, validate } = swf;

// prettier-ignore
const DOCUMENTED_CODES = [
  1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23, 24, 26, 28, 32, 33, 34,
  35, 36, 37, 39, 43, 45, 46, 48, 56, 57, 58, 59, 60, 61, 62, 64, 65, 66, 69, 70, 71, 73, 74, 75, 76,
  77, 78, 82, 83, 84, 86, 87, 88, 89, 90, 91, 93,
];

const sample = (options, count) => fc.sample(arbitraryMovie(options), count);
const typesIn = (value) => new Set(recordsIn(value).map(({ type }) => type));
const tagTypesIn = (movies) =>
  new Set(recordsIn(movies).flatMap(({ tags = [] }) => tags.map(({ type }) => type)));

const expectValid = (movie, options) => {
  expect(validate(movie, options)).toEqual([]);
  const file = right(encodeMovie(movie, options));
  expect(right(decodeMovie(file, { ...options, strict: true }))).toEqual(movie);
};

describe('1,000 default movies', () => {
  const movies = sample({}, 1000);

  it('are valid, and read back as themselves', () => movies.forEach((movie) => expectValid(movie)));

  it('hold every documented tag, and no other', () => {
    const documented = standardTagSet.tags.filter(({ code }) => DOCUMENTED_CODES.includes(code));
    expect(tagTypesIn(movies)).toEqual(new Set(documented.map(({ type }) => type)));
  });

  it('hold every documented action but a needless End', () => {
    const found = typesIn(movies);
    const missed = standardTagSet.actions.filter(({ type }) => !found.has(type));
    expect(missed.map(({ type }) => type)).toEqual([
      'End',
      'FSCommand2',
      'Breakpoint',
      'StrictMode',
    ]);
  });

  it('use each compression only in the versions that have it', () => {
    const oldest = (method) =>
      Math.min(...movies.filter((movie) => movie.compression === method).map((m) => m.version));
    expect([oldest('none'), oldest('zlib')]).toEqual([1, 6]);
    expect(oldest('lzma')).toBeGreaterThanOrEqual(13);
    expect(oldest('lzma')).toBeLessThan(Infinity);
  });

  it('have bitmaps that inflate to their stated size', () => {
    const bitmaps = ofType(movies, 'DefineBitsLossless', 'DefineBitsLossless2');
    expect(new Set(bitmaps.map(({ format }) => format)).size).toBe(3);
    for (const { type, format, width, height, lastIndex = -1, data } of bitmaps) {
      const palette = (lastIndex + 1) * (type === 'DefineBitsLossless' ? 3 : 4);
      const row = (width * { indexed: 1, rgb15: 2, rgb32: 4 }[format] + 3) & ~3;
      const pixels = inflateSync(data).subarray(palette);
      expect(pixels).toHaveLength(row * height);
      if (format === 'indexed') expect(Math.max(...pixels)).toBeLessThanOrEqual(lastIndex);
    }
  });

  it('push only constants that every pool of the script has', () => {
    const scripts = recordsIn(movies).flatMap(({ actions }) => (actions ? [actions] : []));
    const pooled = scripts.filter((script) => ofType(script, 'Constant8', 'Constant16').length > 0);
    expect(pooled).not.toEqual([]);
    for (const script of pooled) {
      expect(script[0].type).toBe('ConstantPool');
      const indexes = ofType(script, 'Constant8', 'Constant16').map(({ index }) => index);
      const sizes = ofType(script, 'ConstantPool').map(({ constants }) => constants.length);
      expect(Math.max(...indexes)).toBeLessThan(Math.min(...sizes));
    }
  });

  it('pair each edge and move of a morph', () => {
    const steps = ({ records }) =>
      records.flatMap(({ type, moveTo }) =>
        type !== 'StyleChange' ? 'edge' : moveTo ? 'move' : [],
      );
    for (const morph of ofType(movies, 'DefineMorphShape', 'DefineMorphShape2')) {
      expect(steps(morph.endEdges)).toEqual(steps(morph.startEdges));
    }
  });

  it('place at free depths, and move and remove at taken ones', () => {
    for (const { tags } of recordsIn(movies).filter((record) => record.tags)) {
      const taken = new Set();
      for (const { type, depth, move = false } of tags) {
        if (type.startsWith('RemoveObject')) expect(taken.delete(depth)).toBe(true);
        if (!type.startsWith('PlaceObject')) continue;
        expect(taken.has(depth)).toBe(move);
        taken.add(depth);
      }
    }
  });

  it('hold ABC that decodes', () => {
    for (const { abc } of ofType(movies, 'DoABC')) expect(decodeAbc(abc)._tag).toBe('Right');
  });
});

describe('shrinking', () => {
  it.each([
    ['a 17-bit curve', ({ type, anchorX }) => type === 'Curve' && anchorX > 0x7fff],
    ['a wide kerning code', ({ adjustment, left }) => adjustment !== undefined && left > 0xff],
    ['a glyph of a text', ({ advance, index }) => advance !== undefined && index > 0],
    ['a constant', ({ type, index }) => type === 'Constant16' && index > 0],
    ['a bitmap fill', ({ type }) => type === 'Bitmap'],
    ['a clip event', ({ events }) => events?.includes('keyPress')],
  ])('keeps a movie valid, and brings one with %s under 100 bytes', (_, isWanted) => {
    const wanted = (movie) => (
      expect(validate(movie)).toEqual([]),
      recordsIn(movie).some(isWanted)
    );
    expect(right(encodeMovie(smallest(arbitraryMovie(), wanted))).length).toBeLessThan(100);
  });

  it('ends at one empty frame', () => {
    expect(smallest(arbitraryMovie(), () => true)).toMatchObject({
      version: 1,
      compression: 'none',
      tags: [{ type: 'ShowFrame' }],
    });
  });

  it('keeps only the unusual choice that matters', () => {
    const wanted = (movie) => ofType(movie, 'ShowFrame').some(({ wire }) => wire?.longHeader);
    const movie = smallest(arbitraryMovie({ unusual: true }), wanted);
    expect(recordsIn(movie).flatMap(({ wire }) => wire ?? [])).toEqual([{ longHeader: true }]);
  });
});

describe('options', () => {
  it('give the same movies for one seed', () => {
    expect(sample({}, { seed: 5, numRuns: 10 })).toEqual(sample({}, { seed: 5, numRuns: 10 }));
  });

  it('choose versions and compression', () => {
    const movies = sample({ versions: [4, 7, 20], compression: ['zlib'] }, 40);
    const kinds = movies.map(({ version, compression }) => `${version} ${compression}`);
    expect(new Set(kinds)).toEqual(new Set(['7 zlib', '20 zlib']));
  });

  it('choose tags and actions', () => {
    const tags = ['DefineShape3', 'PlaceObject2', 'DoAction'];
    const movies = sample({ tags, actions: ['Stop', 'Play'] }, 100);
    expect(tagTypesIn(movies)).toEqual(new Set(tags));
    const scripts = ofType(movies, 'DoAction').map(({ actions }) => actions);
    expect(typesIn(scripts)).toEqual(new Set(['Stop', 'Play']));
  });

  it.each(standardTagSet.tags.map(({ type }) => type))('make valid movies of %s alone', (type) => {
    const movies = sample({ tags: [type], maxTags: 3, compression: ['none'] }, 8);
    expect(tagTypesIn(movies)).toContain(type);
    for (const movie of movies) expect(validate(movie)).toEqual([]);
  });

  it('choose the size', () => {
    const size = (options) =>
      sample({ ...options, compression: ['none'] }, 20)
        .map((movie) => (expectValid(movie), right(encodeMovie(movie)).length))
        .reduce((sum, length) => sum + length);
    expect(size({ maxTags: 40, maxItems: 12 })).toBeGreaterThan(
      5 * size({ maxTags: 3, maxItems: 2 }),
    );
  });

  it('make unusual encodings that are still valid', () => {
    const movies = sample({ unusual: true }, 200);
    movies.forEach((movie) => expectValid(movie));
    expect(movies).not.toEqual(swf.withoutWire(movies));
  });

  it.each([
    [{ versions: [0] }, 'the version 0 is outside 1..255'],
    [{ versions: [5], compression: ['lzma'] }, 'LZMA 13'],
    [{ compression: ['gzip'] }, 'no compression "gzip"'],
    [{ tags: ['Shape'] }, 'no tag "Shape"'],
    [{ actions: ['Leap'] }, 'no action "Leap"'],
    [{ maxTags: -1 }, 'maxTags must be a whole number'],
  ])('refuse %j', (options, complaint) => {
    expect(() => arbitraryMovie(options)).toThrow(complaint);
  });
});

describe('a custom tag set', () => {
  const Group = swf.tag(700, 'Group', {
    id: swf.definedId,
    members: countPrefixed(u8, swf.usedId),
  });
  const Hook = swf.tag(
    701,
    'Hook',
    { id: swf.extendedId, actions: swf.actionScript },
    { since: 6 },
  );
  const Folder = swf.tag(702, 'Folder', { name: string, tags: swf.tagList });
  const Beep = swf.action(0xb0, 'Beep', { pitch: u16 });

  it('has its tags and actions generated, in sprites too', () => {
    const tagSet = pipe(standardTagSet, swf.addTags(Group, Hook, Folder), swf.addActions(Beep));
    const movies = sample({ tagSet }, 200);
    movies.forEach((movie) => expectValid(movie, { tagSet }));
    expect([...typesIn(movies)]).toEqual(
      expect.arrayContaining(['Group', 'Hook', 'Folder', 'Beep']),
    );
    const inSprites = tagTypesIn(ofType(movies, 'DefineSprite'));
    expect([inSprites.has('Hook'), inSprites.has('Group')]).toEqual([true, false]);
  });

  it('may replace standard tags, or lack some', () => {
    const tagSet = pipe(
      standardTagSet,
      swf.replaceTags(swf.tag(39, 'DefineSprite', { note: string })),
      swf.leaveUndecoded('shapes', 'fonts'),
    );
    sample({ tagSet }, 100).forEach((movie) => expectValid(movie, { tagSet }));
  });
});
