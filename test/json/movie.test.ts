import fc from 'fast-check';
import { pipe } from 'fp-ts/lib/function.js';
import * as S from 'swf-codec';
import { string, u64 } from 'swf-codec/combinators';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';

const frameSize = { xMin: 0, xMax: 20, yMin: 0, yMax: 20 };
const movieOf = (...tags) => ({ version: 8, compression: 'none', frameSize, frameRate: 12, tags });
const documentOf = (...tags) => ({ formatVersion: 1, ...movieOf(...tags) });
const throughText = (movie, options) =>
  movieFromJson(
    JSON.parse(Buffer.from(JSON.stringify(movieToJson(movie, options))).toString()),
    options,
  );
const sprite = (...tags) => ({ type: 'DefineSprite', id: 1, tags });
const nested = (depth, wrap, inner) => Array.from({ length: depth }).reduce(wrap, inner);

describe('movieToJson', () => {
  it('gives the movie as it is, under a format version, with keys in file order', () => {
    const json = movieToJson(movieOf({ data: fromHex('010203'), id: 7, type: 'DefineBinaryData' }));
    expect(JSON.stringify(json)).toBe(
      '{"formatVersion":1,"version":8,"compression":"none",' +
        '"frameSize":{"xMin":0,"xMax":20,"yMin":0,"yMax":20},"frameRate":12,' +
        '"tags":[{"type":"DefineBinaryData","id":7,"data":"AQID"}]}',
    );
  });

  it('keeps text that is invalid in its charset', () => {
    const file = fromHex('465753 08 14000000 00 000c 0000 c30a 41ff00 0000');
    const movie = right(throughText(right(S.decodeMovie(file))));
    expect(movie.tags[0].type).toBe('FrameLabel');
    expect(right(S.encodeMovie(movie))).toEqual(file);
  });

  it('keeps the charset', () => {
    const movie = { ...movieOf(), version: 5, charset: 'shift-jis', scaleform: true };
    expect(right(throughText(movie))).toEqual(movie);
  });

  it('carries an invalid value over, for movieFromJson to name', () => {
    const error = left(throughText(movieOf({ ...sprite(), id: NaN })));
    expect(error.path).toEqual(['tags', 0, 'id']);
  });

  it('neither throws nor hangs on a cyclic or very deep movie', () => {
    const cyclic = sprite();
    cyclic.tags.push(cyclic, cyclic);
    const deep = nested(100_000, (inner) => sprite(inner), sprite());
    for (const tag of [cyclic, deep]) left(movieFromJson(movieToJson(movieOf(tag))));
  });
});

describe('movieFromJson', () => {
  it('names the path, the expected and the found', () => {
    expect(left(movieFromJson(documentOf(sprite({ type: 'RemoveObject2', depth: '1' }))))).toEqual({
      kind: 'invalid',
      path: ['tags', 0, 'tags', 0, 'depth'],
      offset: 0,
      expected: 'an integer in 0..65535',
      found: '"1"',
      message: 'tags[0].tags[0].depth: expected an integer in 0..65535, found "1"',
    });
  });

  it.each([
    [{ ...documentOf(), frameRate: undefined, framerate: 1 }, 'framerate: unknown key'],
    [documentOf({ type: 'RemoveObject2', dpeth: 1 }), 'dpeth: unknown key; did you mean "depth"?'],
    [documentOf({ Type: 'ShowFrame' }), 'tags[0].Type: unknown key; did you mean "type"?'],
    [documentOf({ type: 'ShowFrame', note: 1 }), 'expected one of the keys type, wire'],
    [documentOf({ type: 'ShowFrame', wire: { longheader: true } }), 'did you mean "longHeader"?'],
    [documentOf({ type: 'ShowFrames' }), 'found "ShowFrames"; did you mean "ShowFrame"?'],
    [documentOf({ type: 'DoAction', actions: [{ type: 'GetURL' }] }), 'did you mean "GetUrl"?'],
    [documentOf({ type: 'constructor' }), 'tags[0].type: expected a known type'],
    [{ ...documentOf(), compression: 'gzip' }, 'compression: expected one of "none", "zlib"'],
    [{ ...documentOf(), wire: { zlibLevel: 10 } }, 'wire.zlibLevel: 10 is outside 0..9'],
    [movieOf(), 'formatVersion: expected 1, found nothing'],
    [{ formatVersion: 2, novelty: 1 }, 'formatVersion: 2 is newer than this release'],
    [JSON.stringify(documentOf()), 'JSON text must be parsed first'],
    [null, 'expected an object, found null'],
  ])('explains fault %#', (json, message) => {
    expect(left(movieFromJson(json)).message).toContain(message);
  });

  it('takes __proto__ for the unknown key that it is', () => {
    const tag = JSON.parse('{"type":"ShowFrame","__proto__":{"polluted":true}}');
    expect(left(movieFromJson(documentOf(tag))).path).toEqual(['tags', 0, '__proto__']);
    expect({}.polluted).toBeUndefined();
  });

  it('shares nothing with its input', () => {
    const json = documentOf(sprite());
    const movie = right(movieFromJson(json));
    expect(movie).toEqual(movieOf(sprite()));
    expect(movie.frameSize).not.toBe(json.frameSize);
    expect(movie.tags[0].tags).not.toBe(json.tags[0].tags);
  });

  it('answers any change to a document with a movie that JSON keeps, or an error', () => {
    const change = fc.constantFrom('version', 'tags', 'wire', 'frameSize', 'type', 'id');
    fc.assert(
      fc.property(change, fc.anything({ withBigInt: true }), fc.boolean(), (key, value, top) => {
        const json = top
          ? { ...documentOf(), [key]: value }
          : documentOf({ ...sprite(), [key]: value });
        const result = movieFromJson(json);
        if (result._tag === 'Left') expect(result.left.path).toContain(key);
        else expect(right(throughText(result.right))).toEqual(result.right);
      }),
    );
  });
});

describe('limits', () => {
  const cyclic = sprite();
  cyclic.tags.push(cyclic);
  const block = (inner) => ({ type: 'With', body: [inner] });

  it.each([
    ['nested sprites', nested(100_000, (inner) => sprite(inner), sprite())],
    ['nested blocks', { type: 'DoAction', actions: [nested(100_000, block, { type: 'Play' })] }],
    ['a cycle', cyclic],
  ])('stop %s', (_, tag) => {
    const error = left(movieFromJson(documentOf(tag)));
    expect(error.kind).toBe('limit');
    expect(error.message).toContain('maxDepth');
  });

  it('stop a small input that stands for a huge tree', () => {
    const json = documentOf(nested(60, (inner) => sprite(inner, inner), sprite()));
    expect(left(movieFromJson(json, { limits: { maxRecords: 1e5 } })).message).toContain(
      'maxRecords',
    );
  });

  it('count each record as one', () => {
    const json = documentOf(sprite(...Array(100).fill({ type: 'ShowFrame' })));
    expect(left(movieFromJson(json, { limits: { maxRecords: 100 } })).kind).toBe('limit');
    expect(movieFromJson(json, { limits: { maxRecords: 110 } })._tag).toBe('Right');
  });

  it('allow the depth that decoding allows', () => {
    const movie = movieOf(nested(9, (inner) => sprite(inner), sprite()));
    const file = right(S.encodeMovie(movie));
    const outcomes = (read) =>
      [9, 10, 11, 12].map((maxDepth) => read({ limits: { maxDepth } })._tag);
    const decoding = outcomes((options) => S.decodeMovie(file, options));
    expect(new Set(decoding).size).toBe(2);
    expect(outcomes((options) => movieFromJson(movieToJson(movie), options))).toEqual(decoding);
  });
});

describe('a tag set', () => {
  const Stamp = S.tag(700, 'Stamp', { time: u64, actions: S.actionScript });
  const Shout = S.action(0xf0, 'Shout', { text: string });
  const tagSet = pipe(S.standardTagSet, S.addTags(Stamp), S.addActions(Shout));
  const actions = [{ type: 'With', body: [{ type: 'Shout', text: 'hi' }] }];
  const movie = movieOf(sprite({ type: 'Stamp', time: 5n, actions }));

  it('reaches into sprites and blocks', () => {
    expect(movieToJson(movie, { tagSet }).tags[0].tags).toEqual([
      { type: 'Stamp', time: '5', actions },
    ]);
    expect(right(throughText(movie, { tagSet }))).toEqual(movie);
  });

  it('is needed to read its tags', () => {
    expect(left(movieFromJson(movieToJson(movie, { tagSet }))).found).toBe('"Stamp"');
  });

  it('still reads a document from before it knew a code', () => {
    const json = documentOf({ type: 'Unknown', code: 700, data: '' });
    expect(right(movieFromJson(json, { tagSet })).tags[0].type).toBe('Unknown');
  });

  it('is an error if two tags claim one code', () => {
    const clashing = S.addTags(S.tag(1, 'Rival', {}))(S.standardTagSet);
    expect(left(movieFromJson(documentOf(), { tagSet: clashing })).kind).toBe('description');
  });
});
