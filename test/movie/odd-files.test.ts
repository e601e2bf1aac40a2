import { describe, expect, it } from 'vitest';
import { decodeMovie, encodeMovie, withoutWire } from 'swf-codec';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { fromHex, right, toHex } from '../support/index.js';
import { NO_BOX, UNTINTED, file, longTag, rgba, shortTag, tight } from '../tags/support.js';

/** Checks that a file comes back, from its value and through JSON text, and gives its meaning. */
const opened = (hex, options) => {
  const movie = right(decodeMovie(fromHex(hex), options));
  const copy = right(movieFromJson(JSON.parse(JSON.stringify(movieToJson(movie)))));
  for (const value of [movie, copy]) expect(toHex(right(encodeMovie(value)))).toBe(tight(hex));
  return withoutWire(movie);
};

const oneFrame = (tags, version) => file(`${tags} 4000 0000`, { version });
const red = { type: 'SetBackgroundColor', color: rgba(255, 0, 0) };
const ONE_GLYPH = '0100 84 00 00 0100 0400 0600 1000 4100 0000 0000 0000';
const metrics = { ascent: 0, descent: 0, leading: 0, kerning: [] };

describe('faults that other SWF tools have had', () => {
  it.each([
    ['a long header on a tag of 3 bytes', 10, longTag(9, 'ff0000'), red],
    ['a byte after the last field', 10, shortTag(9, 'ff0000 ff'), red],
    [
      'a colour transform with a width and no terms',
      10,
      shortTag(26, '0a 0100 0100 04'),
      { type: 'PlaceObject2', colorTransform: UNTINTED },
    ],
    [
      'a font name that ends in NUL, with no code table offset',
      10,
      shortTag(75, '0100 04 00 02 4100 0000'),
      { type: 'DefineFont3', name: 'A', glyphs: [] },
    ],
    [
      'a mask of all events wider than the handlers',
      6,
      shortTag(26, '82 0100 0100 0000 03000000 01000000 01000000 00 00000000'),
      { type: 'PlaceObject2', clipActions: [{ events: ['load'], actions: [] }] },
    ],
    ['a label of white space', 10, shortTag(43, '200a0900'), { type: 'FrameLabel', name: ' \n\t' }],
    [
      'a half-transparent pixel',
      10,
      longTag(36, '0100 05 0100 0100 789c6b6860600000038401 01'),
      { type: 'DefineBitsLossless2', format: 'rgb32', width: 1, height: 1 },
    ],
    [
      'a curve of zeros',
      10,
      shortTag(2, '0100 00 00 00 00 800000'),
      {
        type: 'DefineShape',
        records: [{ type: 'Curve', controlX: 0, controlY: 0, anchorX: 0, anchorY: 0 }],
      },
    ],
    [
      'an edge of no length',
      10,
      shortTag(2, '0100 00 00 00 00 c000'),
      { type: 'DefineShape', records: [{ type: 'Line', dx: 0, dy: 0 }] },
    ],
    [
      'a button without actions',
      10,
      shortTag(34, '0100 00 0000 00'),
      { type: 'DefineButton2', buttonActions: [] },
    ],
    [
      'a cache flag without its byte',
      10,
      shortTag(70, '02 04 0100 0100'),
      { type: 'PlaceObject3', cacheAsBitmap: true },
    ],
    [
      'the spread mode 3',
      10,
      shortTag(2, '0100 00 01 10 00 c1 00ff0000 00 00 00'),
      { type: 'DefineShape', fillStyles: [{ spread: 3, stops: [{ ratio: 0, color: red.color }] }] },
    ],
    [
      'the GetUrl2 byte 0x80',
      6,
      shortTag(12, '9a 0100 80 00'),
      {
        type: 'DoAction',
        actions: [{ type: 'GetUrl2', load: 'variables', into: 'level', method: 'none' }],
      },
    ],
    [
      'two classes for one id',
      10,
      shortTag(76, '0200 0100 4100 0100 4200'),
      {
        type: 'SymbolClass',
        symbols: [
          { id: 1, name: 'A' },
          { id: 1, name: 'B' },
        ],
      },
    ],
    ['an accent in SWF 5', 5, shortTag(43, 'ed00'), { type: 'FrameLabel', name: 'í' }],
    ['invalid UTF-8', 10, shortTag(43, 'ff00'), { type: 'FrameLabel', name: '\udcff' }],
    [
      'an action longer than its fields',
      6,
      shortTag(12, '81 0300 0000 00 00'),
      { type: 'DoAction', actions: [{ type: 'GotoFrame', frame: 0 }] },
    ],
  ])('%s', (_, version, hex, tag) =>
    expect(opened(oneFrame(hex, version)).tags).toMatchObject([tag, { type: 'ShowFrame' }]),
  );

  it('a font with no glyphs and a code table offset, which is not surplus', () => {
    const hex = oneFrame(shortTag(75, '0100 04 00 01 41 0000 0200'));
    expect(opened(hex).tags[0]).toMatchObject({ name: 'A', glyphs: [] });
    expect(right(decodeMovie(fromHex(hex))).tags[0]).not.toHaveProperty('wire');
  });

  it('a font layout that stops after the advances', () => {
    expect(opened(oneFrame(shortTag(48, `${ONE_GLYPH} 0000`), 6)).tags[0].layout).toStrictEqual({
      ...metrics,
      advances: [0],
    });
  });

  it('an advance of 0x8000', () => {
    expect(
      opened(oneFrame(shortTag(48, `${ONE_GLYPH} 0080 00 0000`), 7)).tags[0].layout,
    ).toStrictEqual({ ...metrics, advances: [32768], bounds: [NO_BOX] });
  });

  it('an MP3 stream head without its latency', () => {
    const [head] = opened(oneFrame(shortTag(18, '0f 2f 0000'), 5)).tags;
    expect(head).toMatchObject({ type: 'SoundStreamHead', codec: 'mp3' });
    expect(head).not.toHaveProperty('latencySeek');
  });

  it('a Shift-JIS label, which is exact in either charset', () => {
    const hex = oneFrame(shortTag(43, '82a000'), 5);
    expect(opened(hex, { charset: 'shift-jis' }).tags[0].name).toBe('あ');
    expect(opened(hex).tags[0].name).toBe('\u201a\u00a0');
  });

  it('a jump into the next tag', () => {
    expect(
      opened(oneFrame(`${shortTag(12, '99 0200 0300 00')} ${shortTag(253, '0700')}`, 6)).tags.slice(
        0,
        2,
      ),
    ).toStrictEqual([
      { type: 'DoAction', actions: [{ type: 'Jump', target: 3 }] },
      { type: 'Unknown', code: 253, data: fromHex('0700') },
    ]);
  });

  const DEFLATED = '435753 0a 11000000 789c 6360906064706060600000';

  it.each([
    ['a stage of zeros at width 1', '465753 0a 12000000 0800 0018 0100 4000 0000'],
    ['a declared length that is too large', '465753 0a 20000000 00 0018 0100 4000 0000'],
    ['a declared count of frames that is too large', file('4000 0000', { frames: 9 })],
    ['a zlib stream without its checksum', DEFLATED],
    ['a byte after the zlib stream', `${DEFLATED} 01b7005a aa`],
  ])('%s', (_, hex) =>
    expect(opened(hex)).toMatchObject({
      frameSize: NO_BOX,
      frameRate: 24,
      tags: [{ type: 'ShowFrame' }],
    }),
  );
});
