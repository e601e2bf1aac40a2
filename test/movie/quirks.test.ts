import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { withoutWire } from 'swf-codec/combinators';
import { fromHex, left, right, toHex } from '../support/index.js';
import { file, le, longTag, shortTag, tight } from '../tags/support.js';

const FRAME = { type: 'ShowFrame' };
const decoded = (hex, options) => right(decodeMovie(fromHex(hex), options));
const encoded = (movie) => toHex(right(encodeMovie(movie)));
const appended = (timeline) => ({ ...timeline, tags: [...timeline.tags, FRAME] });

/** Checks that a file comes back from a copy of its value, and gives the meaning of its tags. */
const tagsOf = (hex) => {
  const movie = decoded(hex);
  expect(encoded(structuredClone(movie))).toBe(tight(hex));
  return withoutWire(movie.tags);
};

describe('the header', () => {
  const BODY = '00 0018 0100 4000 0000';

  it.each([0, 7, 13, 16, 18, 0xffffffff])(
    'may declare a length of %d for 17 bytes, until the size changes',
    (length) => {
      const hex = `465753 0a ${le(4, length)} ${BODY}`;
      expect(tagsOf(hex)).toEqual([FRAME]);
      expect(encoded({ ...decoded(hex), frameRate: 1 })).toBe(tight(hex).replace('0018', '0001'));
      expect(encoded(appended(decoded(hex)))).toBe(file('4000 4000 0000', { frames: 2 }));
    },
  );

  it('may leave its own 8 bytes out of the length in GFX', () => {
    expect(tagsOf(`474658 08 09000000 ${BODY}`)).toEqual([FRAME]);
  });

  it.each([0, 255])('may have version %d', (version) =>
    expect(tagsOf(file('4000 0000', { version }))).toEqual([FRAME]),
  );

  it.each(['zlib', 'lzma'])('may name %s in a version that is too old for it', (compression) => {
    const movie = { ...decoded(file('4000 0000', { version: 3 })), compression };
    expect(decoded(encoded(movie))).toStrictEqual(movie);
  });

  it('may give ZWS a wrong packed length', () => {
    const hex = encoded({ ...decoded(file('4000 0000')), compression: 'lzma' });
    expect(tagsOf(`${hex.slice(0, 16)}01000000${hex.slice(24)}`)).toEqual([FRAME]);
  });

  it('may precede a zlib stream that is cut inside a tag, or ends badly', () => {
    const stored = toHex(
      deflateSync(fromHex('00 0018 0100 4000 04fa aabbccdd 0000'), { level: 0 }),
    );
    const start = '435753 0a 17000000';
    expect(decoded(start + stored.slice(0, -16)).tags).toMatchObject([
      FRAME,
      { code: 1000, data: fromHex('aabb') },
    ]);
    expect(decoded(`${start}${stored.slice(0, -8)}00000000`).tags).toMatchObject([
      FRAME,
      { data: fromHex('aabbccdd') },
    ]);
  });
});

describe.each([
  [
    'a movie',
    (tags, frames = 1) => file(tags, { frames }),
    (movie) => movie,
    (movie, edit) => edit(movie),
  ],
  [
    'a sprite',
    (tags, frames = 1) => file(`${shortTag(39, `0100 ${le(2, frames)} ${tags}`)} 4000 0000`),
    (movie) => movie.tags[0],
    (movie, edit) => ({ ...movie, tags: [edit(movie.tags[0]), FRAME] }),
  ],
])('the tags of %s', (_, holding, timelineOf, editing) => {
  const inner = (hex) => timelineOf({ tags: tagsOf(hex) }).tags;
  const withFrameAdded = (hex) => encoded(editing(decoded(hex), appended));

  it.each([
    ['no End', ''],
    ['half an End', '00'],
    ['an End with the long header', '3f00 00000000'],
    ['an End with a body', '0200 aabb'],
    ['an End whose body is cut', '0900 aabb'],
    ['tags after End', '0000 4000 0000'],
    ['half a long header', '7f00 0100'],
  ])('may close with %s', (_, end) => {
    expect(inner(holding(`4000 ${end}`))).toEqual([FRAME]);
    expect(withFrameAdded(holding(`4000 ${end}`))).toBe(holding(`4000 4000 ${end}`, 2));
  });

  it.each([
    ['short', '09fa'],
    ['long', '3ffa 00010000'],
    ['negative', '3ffa ffffffff'],
  ])('may end in a tag whose %s length passes the end', (_, head) => {
    const cut = { type: 'Unknown', code: 1000, data: fromHex('aabb') };
    const hex = holding(`4000 ${head} aabb`);
    expect(inner(hex)).toEqual([FRAME, cut]);
    expect(withoutWire(timelineOf(decoded(withFrameAdded(hex))).tags)).toEqual([FRAME, cut, FRAME]);
  });

  it('may end in a known tag that is cut after its fields', () => {
    expect(inner(holding('4000 0907 0500'))).toEqual([FRAME, { type: 'RemoveObject2', depth: 5 }]);
  });

  it('may have a wrong count of frames, until the number changes', () => {
    expect(inner(holding('4000 0000', 9))).toEqual([FRAME]);
    expect(withFrameAdded(holding('4000 0000', 9))).toBe(holding('4000 4000 0000', 2));
  });

  it('may have needless long headers and surplus, each tag on its own', () => {
    const hex = (first) =>
      holding(`${longTag(28, `${first} ffff`)} ${longTag(1)} ${shortTag(28, '0200')} 0000`);
    const remove = (depth) => ({ type: 'RemoveObject2', depth });
    expect(inner(hex('0100'))).toEqual([remove(1), FRAME, remove(2)]);
    const edit = ({ tags: [first, ...others], ...timeline }) => ({
      ...timeline,
      tags: [{ ...first, depth: 3 }, ...others],
    });
    expect(encoded(editing(decoded(hex('0100')), edit))).toBe(hex('0300'));
  });

  it('go on after one that is Malformed or Unknown', () => {
    const tags = inner(
      holding(`${longTag(2, 'ff')} ${shortTag(78, '41')} ${shortTag(16, 'aa')} 4000 0000`),
    );
    expect(tags.map(({ type, code }) => [type, code])).toEqual([
      ['Malformed', 2],
      ['Malformed', 78],
      ['Unknown', 16],
      ['ShowFrame', undefined],
    ]);
  });

  it('may be definitions, repeats, and attributes that do not come first', () => {
    const tags = inner(
      holding(
        `4000 ${shortTag(69, '08000000')} ${shortTag(8)} ${shortTag(8)} ${shortTag(39, '0200 0000 0000')} 0000`,
      ),
    );
    expect(tags.map(({ type }) => type)).toEqual([
      'ShowFrame',
      'FileAttributes',
      'JPEGTables',
      'JPEGTables',
      'DefineSprite',
    ]);
  });
});

it('reads a tag that is newer than its file', () => {
  expect(tagsOf(file(`${shortTag(45, '0000 0000')} 0000`, { version: 2 }))[0].type).toBe(
    'SoundStreamHead2',
  );
});

it('keeps the codes of Scaleform and of obfuscators where they are', () => {
  const codes = [253, 255, 264, 777, 1000, 1001, 1005, 1009, 1022];
  const tags = tagsOf(file(`${codes.map((code) => shortTag(code, 'aa')).join('')} 0000`));
  expect(tags).toEqual(codes.map((code) => ({ type: 'Unknown', code, data: fromHex('aa') })));
});

it('limits how deep sprites nest', () => {
  const nested = (depth) =>
    depth === 0 ? '' : shortTag(39, `0100 0000 ${nested(depth - 1)} 0000`);
  expect(tagsOf(file(`${nested(20)} 0000`))).toHaveLength(1);
  expect(left(decodeMovie(fromHex(file(nested(20))), { limits: { maxDepth: 10 } })).kind).toBe(
    'limit',
  );
  expect(left(decodeMovie(fromHex(file(nested(200))))).kind).toBe('limit');
});
