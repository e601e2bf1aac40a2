import * as swf from 'swf-codec';
import { encode } from 'swf-codec/combinators';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../support/index.js';
import { movieOf, tagSet } from './fixtures.js';

const tagHex = (tag) => toHex(right(encode(swf.tagCodecOf(swf.standardTagSet))(tag)));
const scriptHex = (actions, options) => toHex(right(swf.encodeActions(actions, options)));
const hex = (spaced) => spaced.replaceAll(' ', '');

describe('constructors', () => {
  it('build an empty movie that comes back the same', () => {
    const movie = swf.createMovie();
    expect(right(swf.decodeMovie(right(swf.encodeMovie(movie))))).toEqual(movie);
    expect(toHex(right(swf.encodeMovie(swf.createMovie({ version: 5 }))))).toBe(
      hex('465753 05 17000000 7800055f00000fa000 0018 0000 0000'),
    );
  });

  it.each([
    ['place', swf.place(7, 1), '8506 02 0100 0700'],
    ['move', swf.move(1, { matrix: { translateX: 1 } }), '8506 05 0100 0480'],
    ['replace', swf.replace(7, 1), '8506 03 0100 0700'],
    ['remove', swf.remove(1), '0207 0100'],
    ['a blended place', swf.place(7, 1, { blendMode: 'multiply' }), '8711 0202 0100 0700 03'],
    ['sprite', swf.sprite(1), 'c809 0100 0100 4000 0000'],
    ['exportAssets', swf.exportAssets({ a: 1, b: 1 }), '0a0e 0200 0100 6100 0100 6200'],
    ['importAssets', swf.importAssets('u', { a: 1 }), 'ca11 7500 0100 0100 0100 6100'],
    [
      'importAssets for version 7',
      swf.importAssets('u', [{ id: 1, name: 'a' }], { version: 7 }),
      '480e 7500 0100 0100 6100',
    ],
    ['initialize', swf.initialize(1, [{ type: 'Stop' }]), 'c40e 0100 07 00'],
    ['initialize from bytes', swf.initialize(1, fromHex('0700')), 'c40e 0100 07 00'],
  ])('%s has its known bytes', (_, tag, bytes) => {
    expect(tagHex(tag)).toBe(hex(bytes));
  });

  it('give GetUrl an empty target', () => {
    expect(swf.getUrl('a')).toEqual({ type: 'GetUrl', url: 'a', target: '' });
    expect(scriptHex([swf.getUrl('a')])).toBe(hex('83 0300 6100 00 00'));
    expect(scriptHex([swf.getUrl('a', 'b')])).toBe(hex('83 0400 6100 6200 00'));
  });

  it('push plain values without loss', () => {
    const register = { type: 'Register', register: 1 };
    const action = swf.push(
      'a',
      true,
      null,
      undefined,
      -(2 ** 31),
      2 ** 31,
      0.1,
      -0,
      NaN,
      register,
    );
    expect(action.values.map(({ type }) => type).join(' ')).toBe(
      'String Boolean Null Undefined Integer Double Double Double Double Register',
    );
    expect(right(swf.decodeActions(right(swf.encodeActions([action]))))).toEqual([action]);
  });
});

describe('actions as bytes', () => {
  it('turn into a list, with or without their End', () => {
    for (const bytes of ['0607', '060700']) {
      expect(right(swf.decodeActions(fromHex(bytes)))).toEqual([
        { type: 'Play' },
        { type: 'Stop' },
      ]);
    }
  });

  it('are what a DoInitAction decodes to', () => {
    const movie = movieOf([swf.initialize(1, fromHex('83 0300 6100 00 00'))]);
    const [tag] = right(swf.decodeMovie(right(swf.encodeMovie(movie)))).tags;
    expect(tag).toEqual(swf.initialize(1, [swf.getUrl('a')]));
  });

  it('follow the version, the charset and the tag set', () => {
    const actions = [swf.getUrl('é')];
    expect(scriptHex(actions)).toBe(hex('83 0400 c3a900 00 00'));
    expect(scriptHex(actions, { version: 5 })).toBe(hex('83 0300 e900 00 00'));
    expect(scriptHex(actions, { version: 5, charset: 'utf-8' })).toBe(scriptHex(actions));
    expect(right(swf.decodeActions(fromHex('830300e90000'), { version: 5 }))).toEqual(actions);
    const custom = [{ type: 'Twice', body: [{ type: 'Play' }] }];
    const bytes = right(swf.encodeActions(custom, { tagSet }));
    expect(right(swf.decodeActions(bytes, { tagSet }))).toEqual(custom);
  });

  it('give errors with paths', () => {
    expect(left(swf.decodeActions(fromHex('07 83 0900 61'))).path[0]).toBe(1);
    expect(left(swf.encodeActions([{ type: 'GotoFrame', frame: -1 }])).path).toEqual([0, 'frame']);
  });
});
