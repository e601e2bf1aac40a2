import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, right, toHex } from '../support/index.js';
import { file, le, longTag, shortTag } from '../tags/support.js';

const rewritten = (hex) =>
  toHex(right(swf.encodeMovie(swf.withoutWire(right(swf.decodeMovie(fromHex(hex)))))));

const FRAME = '4000';
const framed = (tag) => file(`${tag} ${FRAME} 0000`);
const declaring = (length, hex) => hex.slice(0, 8) + le(4, length) + hex.slice(16);
const handlers = (mask, rest = '00000000') =>
  shortTag(26, `80 0100 0000 ${mask} 02000000 01000000 00 ${rest}`);

describe('withoutWire', () => {
  it.each([
    ['a frame count', file(`${FRAME} 0000`, { frames: 5 })],
    ["a sprite's frame count", framed(shortTag(39, '0100 0100 0000'))],
    ['a missing End', file(FRAME)],
    ["a sprite's missing End", framed(shortTag(39, `0100 0100 ${FRAME}`))],
    [
      'a length that cuts the movie',
      declaring(19, file(`${longTag(1)} ${FRAME} 0000`, { frames: 2 })),
    ],
    ['a cut tag', file(`${FRAME} 3f03 09000000 07`)],
    ['a mask that hides a handler', framed(handlers('01000000'))],
    ['a handler that cannot be read', framed(handlers('02000000', '02000000 ff000000'))],
    ['an end at the clip-action flag', framed(shortTag(26, '80 0100'))],
    ['a missing NUL', framed(shortTag(26, '20 0100 61'))],
    ['stray zeros', framed(shortTag(37, `0100 00 ${'00'.repeat(16)} 8000 00 686900`))],
    ["the size of a button's last action", framed(shortTag(34, '0100 00 0300 00 0500 0800 00'))],
    ["a button's missing terminator", framed(shortTag(34, '0100 00 0000'))],
    ["a pool's count", framed(shortTag(12, '88 0400 0200 6100 00'))],
    ["a font's end offset", framed(shortTag(75, '0100 04 00 00 0100 0400 0000 1000 4100'))],
  ])('keeps %s, which a player observes', (_, hex) => expect(rewritten(hex)).toBe(hex));

  it.each([
    ['a long header', file(`${longTag(1)} 0000`), framed('')],
    ['a length that is too great', declaring(99, framed('')), framed('')],
    [
      'a length that leaves out what follows End',
      declaring(17, file(`${FRAME} 0000 ff`)),
      framed(''),
    ],
    ['a mask with a spare event', framed(handlers('03000000')), framed(handlers('02000000'))],
    ['a short terminator', framed(handlers('02000000', '0000')), framed(handlers('02000000'))],
    ['a surplus', framed(shortTag(28, '0100 ff')), framed(shortTag(28, '0100'))],
    [
      'the rest of a wire that it keeps',
      framed(longTag(39, `0100 0200 ${longTag(1)} 0000 ff`)),
      framed(shortTag(39, `0100 0200 ${FRAME} 0000`)),
    ],
  ])('drops %s', (_, hex, plain) => expect(rewritten(hex)).toBe(plain));

  it('takes any value, and leaves it as it was', () => {
    const cycle = { wire: { frameCount: 1 }, list: [null, NaN, Uint8Array.of(1)] };
    cycle.self = cycle;
    const copy = swf.withoutWire(cycle);
    expect(Object.keys(copy)).toEqual(['list', 'self']);
    expect(copy.self).toBe(copy);
    expect(cycle.wire).toEqual({ frameCount: 1 });
    expect([1, null, undefined].map(swf.withoutWire)).toEqual([1, null, undefined]);
  });
});
