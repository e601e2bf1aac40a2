import { pipe } from 'fp-ts/lib/function.js';
import { describe, expect, it } from 'vitest';
import {
  action,
  actionBlock,
  actionScript,
  addActions,
  addTags,
  decodeMovie,
  encodeMovie,
  leaveUndecoded,
  replaceActions,
  replaceTags,
  standardTagSet,
  swfVersion,
  tag,
  tagList,
} from 'swf-codec';
import { byteLength, computed, ifElse, sized, string, u16, u8 } from 'swf-codec/combinators';
import { fromHex, left, right, toHex } from '../support/index.js';
import { file, longTag, shortTag } from './support.js';

const Note = tag(700, 'Note', { rank: u8, text: string });
const [NOTE, note] = [shortTag(700, '05 6100'), { type: 'Note', rank: 5, text: 'a' }];
const inSprite = (tags) => shortTag(39, `0100 0000 ${tags} 0000`);
const holding = (tags, version) => file(`${tags} 0000`, { frames: 0, version });

/** The tags that a set reads from some hex, which it must also write back. */
const tagsOf = (tagSet, tags, version) => {
  const movie = right(decodeMovie(fromHex(holding(tags, version)), { tagSet }));
  expect(toHex(right(encodeMovie(movie, { tagSet })))).toBe(holding(tags, version));
  return movie.tags;
};

describe('the standard set', () => {
  it('describes every code that has a known layout, and no other', () => {
    const without = [16, 27, 30, 44, 47, 50, 53, 54, 55, 67, 68, 79, 80, 81, 92];
    const upTo94 = Array.from({ length: 94 }, (_, index) => index + 1);
    expect([...new Set(standardTagSet.tags.map(({ code }) => code))]).toEqual([
      ...upTo94.filter((code) => !without.includes(code)),
      1023,
    ]);
  });

  it('gives the long header to bitmaps and sound blocks alone', () => {
    expect(
      standardTagSet.tags.filter(({ longHeader }) => longHeader).map(({ code }) => code),
    ).toEqual([6, 19, 20, 21, 35, 36, 90]);
  });
});

describe('an added tag', () => {
  const tagSet = addTags(Note)(standardTagSet);

  it('is read at any depth', () => {
    expect(tagsOf(tagSet, NOTE + inSprite(inSprite(NOTE)))).toMatchObject([
      note,
      { tags: [{ tags: [note] }] },
    ]);
  });

  it('stays unknown to the set that it was added to', () => {
    const movie = right(decodeMovie(fromHex(holding(NOTE)), { tagSet }));
    expect(tagsOf(standardTagSet, inSprite(NOTE))[0].tags).toMatchObject([
      { type: 'Unknown', code: 700 },
    ]);
    expect(left(encodeMovie(movie)).message).toBe(
      'tags[0].type: expected a known type, found "Note"',
    );
  });

  it('keeps its long header and surplus, or is Malformed, like any other', () => {
    expect(tagsOf(tagSet, longTag(700, '05 6100 ff') + shortTag(700, '05'))).toMatchObject([
      note,
      { type: 'Malformed', error: { path: ['text'] } },
    ]);
  });

  it("follows the movie's version and charset", () => {
    const recent = computed('SWF 6', [swfVersion], (version) => version >= 6);
    const set = addTags(tag(700, 'Note', { rank: ifElse(recent, u16, u8), text: string }))(
      standardTagSet,
    );
    expect(tagsOf(set, shortTag(700, '05 e900'), 5)).toEqual([{ ...note, text: 'é' }]);
    expect(tagsOf(set, shortTag(700, '0500 c3a900'), 6)).toEqual([{ ...note, text: 'é' }]);
  });

  it('may hold tags of its own set', () => {
    const set = addTags(tag(701, 'Group', { tags: tagList }))(tagSet);
    expect(tagsOf(set, shortTag(701, `${NOTE} ${shortTag(701, '0000')} 0000`))).toEqual([
      { type: 'Group', tags: [note, { type: 'Group', tags: [] }] },
    ]);
  });
});

describe('a replaced tag', () => {
  it('takes the place of one with its code, inside sprites too', () => {
    const set = replaceTags(tag(28, 'Clear', { low: u8, high: u8 }))(standardTagSet);
    expect(tagsOf(set, inSprite(shortTag(28, '0102')))[0].tags).toEqual([
      { type: 'Clear', low: 1, high: 2 },
    ]);
  });

  it('takes the place of one with its name', () => {
    const set = replaceTags(tag(700, 'RemoveObject2', { depth: u8 }))(standardTagSet);
    expect(tagsOf(set, shortTag(700, '01') + shortTag(28, '0100'))).toMatchObject([
      { type: 'RemoveObject2', depth: 1 },
      { type: 'Unknown' },
    ]);
  });
});

describe('tags left undecoded', () => {
  const TAGS =
    shortTag(2, '0100 00 00 00 00 00') +
    longTag(6, '0100') +
    inSprite(shortTag(12, '0700') + shortTag(28, '0100'));

  it('are Unknown, by family or by name, and come back as they were', () => {
    expect(
      tagsOf(leaveUndecoded('shapes', 'bitmaps', 'DoAction')(standardTagSet), TAGS),
    ).toMatchObject([
      { type: 'Unknown', code: 2 },
      { type: 'Unknown', code: 6 },
      { tags: [{ type: 'Unknown', code: 12, data: fromHex('0700') }, { type: 'RemoveObject2' }] },
    ]);
  });

  it('may be whole sprites', () => {
    expect(tagsOf(leaveUndecoded('sprites')(standardTagSet), TAGS).map(({ type }) => type)).toEqual(
      ['DefineShape', 'DefineBits', 'Unknown'],
    );
  });

  it('are not taken for the other tag that has their code', () => {
    const info = shortTag(41, `03000000 06000000 0405 ${'00'.repeat(16)}`);
    expect(tagsOf(leaveUndecoded('ProductInfo')(standardTagSet), info)[0].type).toBe('Unknown');
    expect(
      tagsOf(leaveUndecoded('SerialNumber')(standardTagSet), shortTag(41, '3100'))[0].type,
    ).toBe('Unknown');
  });
});

describe('custom actions', () => {
  const Repeat = action(
    0xa1,
    'Repeat',
    { times: u8, size: byteLength(u16) },
    { after: { body: sized('size', actionBlock) } },
  );
  const tagSet = pipe(
    standardTagSet,
    addActions(action(0x01, 'Nop', {}), action(0xa0, 'Beep', { pitch: u16 }), Repeat),
    addTags(tag(700, 'Macro', { actions: actionScript })),
  );
  const SCRIPT = '01 94 0200 0500 a0 0200 b801 00';
  const actions = [{ type: 'Nop' }, { type: 'With', body: [{ type: 'Beep', pitch: 440 }] }];

  it('are read in every kind of script', () => {
    const tags = [
      inSprite(shortTag(12, SCRIPT)),
      shortTag(59, `0100 ${SCRIPT}`),
      shortTag(7, `0100 00 ${SCRIPT}`),
      shortTag(34, `0100 00 0300 00 0000 0100 ${SCRIPT}`),
      shortTag(26, `80 0100 0000 01000000 01000000 0c000000 ${SCRIPT} 00000000`),
      shortTag(700, SCRIPT),
    ];
    expect(tagsOf(tagSet, tags.join(''))).toMatchObject([
      { tags: [{ actions }] },
      { actions },
      { actions },
      { buttonActions: [{ actions }] },
      { clipActions: [{ actions }] },
      { actions },
    ]);
  });

  it('may have a body, which shares the labels around it', () => {
    expect(tagsOf(tagSet, shortTag(12, 'a1 0300 02 0500 99 0200 0100  01 00'))[0].actions).toEqual([
      { type: 'Repeat', times: 2, body: [{ type: 'Jump', target: 'L1' }] },
      { type: 'Nop' },
      { type: 'Label', name: 'L1' },
    ]);
  });

  it('may replace standard ones', () => {
    expect(
      tagsOf(replaceActions(action(0x07, 'Halt', {}))(standardTagSet), shortTag(12, '0700'))[0]
        .actions,
    ).toEqual([{ type: 'Halt' }]);
  });
});

it.each([
  [addTags(tag(1, 'Tick', {})), 'expected one description for code 1, found ShowFrame and Tick'],
  [
    addTags(tag(700, 'ShowFrame', {})),
    'expected one description for each name, found two for "ShowFrame"',
  ],
  [
    addTags(tag(700, 'Unknown', {})),
    'expected one description for each name, found two for "Unknown"',
  ],
  [addTags(tag(0, 'Stop', {})), 'expected a code in 1..1023 for Stop, found 0'],
  [addTags(tag(1024, 'Far', {})), 'expected a code in 1..1023 for Far, found 1024'],
  [
    addActions(action(0x07, 'Halt', {})),
    'expected one description for action code 7, found Stop and Halt',
  ],
  [
    addActions(action(0x01, 'Label', {})),
    'expected one description for each name, found two for "Label"',
  ],
  [addActions(action(256, 'Far', {})), 'expected a code in 0..255 for Far, found 256'],
])('a set with a clash is a Left even for an empty movie (%#)', (add, message) => {
  const [tagSet, bytes] = [add(standardTagSet), fromHex(holding(''))];
  for (const result of [
    decodeMovie(bytes, { tagSet }),
    encodeMovie(right(decodeMovie(bytes)), { tagSet }),
  ]) {
    expect(left(result)).toMatchObject({
      kind: 'description',
      message: expect.stringContaining(message),
    });
  }
});
