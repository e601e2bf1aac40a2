import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right } from '../support/index.js';
import { functionOf, movieOf } from './fixtures.js';

const { doAction, getUrl, place, showFrame, sprite } = swf;

describe('Eq', () => {
  it('goes by the encoding', () => {
    const loop = (name) =>
      doAction([
        { type: 'Label', name },
        { type: 'Jump', target: name },
      ]);
    const { equals } = swf.tagEq();
    expect(equals(loop('a'), loop('b'))).toBe(true);
    expect(equals(doAction([{ type: 'Stop' }]), doAction(fromHex('0700')))).toBe(true);
    expect(equals(showFrame(), { ...showFrame(), wire: { longHeader: true } })).toBe(false);
    expect(swf.movieEq().equals(movieOf([loop('a')]), movieOf([loop('b')]))).toBe(true);
    expect(swf.movieEq().equals(movieOf([]), movieOf([], { frameRate: 1 }))).toBe(false);
  });

  it('holds a value that cannot be encoded equal to itself alone', () => {
    const [bad, other] = [swf.rgb(256, 0, 0), swf.rgb(257, 0, 0)];
    expect(swf.eqOf(swf.Rgba).equals(bad, bad)).toBe(true);
    expect(swf.eqOf(swf.Rgba).equals(bad, other)).toBe(false);
  });
});

describe('sizes', () => {
  it('count a tag with its header, short or long', () => {
    const tag = (length) => ({ type: 'Unknown', code: 999, data: new Uint8Array(length) });
    expect([62, 63].map((length) => right(swf.tagSize(tag(length))))).toEqual([64, 69]);
    expect(left(swf.tagSize(swf.remove(-1))).path).toEqual(['depth']);
  });

  it('count an action, wherever its labels are', () => {
    const jump = { type: 'Jump', target: 'far' };
    const actions = [
      { type: 'Stop' },
      { type: 'End' },
      { type: 'Label', name: 'a' },
      jump,
      functionOf([jump]),
    ];
    expect(actions.map((action) => right(swf.actionSize(action)))).toEqual([1, 1, 0, 5, 13]);
    expect([5, 6].map((version) => right(swf.actionSize(getUrl('é'), { version })))).toEqual([
      6, 7,
    ]);
  });

  it('count any record, in whole bytes', () => {
    expect(right(swf.encodedSize(swf.Rect)(swf.rect(0, 0, 11000, 8000)))).toBe(9);
    expect(right(swf.encodedSize(swf.Line)({ type: 'Line', dx: 1, dy: 0 }))).toBe(2);
  });
});

describe('describeRecord', () => {
  const clip = sprite(1, [place(2, 3), showFrame()]);

  it.each([
    [0, 'DefineSprite { ... }'],
    [1, 'DefineSprite { id: 1, tags: [2 items] }'],
    [2, 'DefineSprite { id: 1, tags: [PlaceObject2 { move: false, depth: 3, id: 2 }, ShowFrame] }'],
  ])('opens %i levels', (depth, text) => {
    expect(swf.describeRecord(clip, { depth })).toBe(text);
  });

  it('breaks long lines, which Show does not', () => {
    expect(swf.describeRecord(clip, { width: 60 }).split('\n')).toEqual([
      'DefineSprite {',
      '  id: 1',
      '  tags: [',
      '    PlaceObject2 { move: false, depth: 3, id: 2 }',
      '    ShowFrame',
      '  ]',
      '}',
    ]);
    expect(swf.recordShow.show(movieOf([clip, clip]))).not.toContain('\n');
  });

  it('escapes text, shortens payloads and shows wire on request', () => {
    const odd = { name: '\x1b[2J\x9b\u202e', '\n': -0, data: new Uint8Array(17), wire: { a: 1n } };
    const start = `{ name: "\\u001b[2J\\u009b\\u202e", ["\\n"]: -0, data: <17 bytes: ${'00 '.repeat(16)}...>`;
    expect(swf.recordShow.show(odd)).toBe(`${start} }`);
    expect(swf.describeRecord(odd, { width: 999, wire: true })).toBe(`${start}, wire: { a: 1n } }`);
  });
});

describe('readHeader', () => {
  const tags = Array.from({ length: 3000 }, (_, index) => [swf.remove(index), showFrame()]).flat();

  it.each(['none', 'zlib', 'lzma'])(
    'reads the start of a file whose compression is %s',
    (compression) => {
      const frameSize = swf.rect(0, 0, 2 ** 30 - 1, 1);
      const file = right(swf.encodeMovie(movieOf(tags, { compression, frameSize })));
      expect(right(swf.readHeader(file.slice(0, 400)))).toEqual({
        version: 10,
        compression,
        frameSize,
        frameRate: 24,
        frameCount: 3000,
      });
    },
  );

  it('refuses a file that ends in its header, or is not SWF', () => {
    expect(left(swf.readHeader(fromHex('4657530a 20000000 00 0018')))).toMatchObject({
      kind: 'truncated',
      offset: 11,
    });
    expect(left(swf.readHeader(fromHex('89504e470d0a1a0a'))).message).toMatch(/SWF/);
  });
});
