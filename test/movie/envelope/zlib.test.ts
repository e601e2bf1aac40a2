import { constants, deflateRawSync, deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { deflate, inflate } from '../../../src/movie/envelope/zlib.js';
import {
  envelope,
  fileOf,
  fromHex,
  join,
  left,
  noise,
  open,
  prose,
  right,
  seal,
  toHex,
} from './support.js';

const large = join(noise(300_000), prose(20_000), noise(200_000));
const same = (a, b) => Buffer.compare(a, b) === 0;

describe('a CWS file', () => {
  it.each([
    ['no checksum', '4357530a11000000789c6360906064706060600000'],
    ['a byte after the stream', '4357530a11000000789c636090606470606060000001b7005aaa'],
    ['a wrong checksum', '4357530a11000000789c636090606470606060000000000001'],
    ['stored blocks', '4357530a110000007801010900f6ff00001801004000000001b7005a'],
  ])('with %s comes back', (_, hex) => {
    const opened = open(fromHex(hex));
    expect(toHex(opened.body)).toBe('000018010040000000');
    expect(toHex(seal(opened))).toBe(hex);
    const edited = seal({ ...opened, body: opened.body.with(3, 2) });
    expect(toHex(inflateSync(edited.subarray(8)))).toBe('000018020040000000');
  });

  it.each([
    [{ zlibLevel: 0 }, '7801'],
    [{ zlibLevel: 1 }, '7801'],
    [{ zlibLevel: 5 }, '785e'],
    [undefined, '789c'],
    [{ zlibLevel: 9 }, '78da'],
    [{ zlibWindowBits: 9 }, '1895'],
  ])('keeps the settings %j', (wire, header) => {
    const file = seal(envelope('zlib', large, wire));
    expect(toHex(file.subarray(8, 10))).toBe(header);
    expect(same(inflateSync(file.subarray(8)), large)).toBe(true);
    expect(open(file).wire).toEqual(wire);
  });

  it('gives what comes before damage', () => {
    const blocks = deflateRawSync(prose(9), { finishFlush: constants.Z_SYNC_FLUSH });
    const file = fileOf('CWS', 1000, fromHex('789c'), blocks, fromHex('ffffff'));
    expect(open(file).body).toEqual(prose(9));
  });
});

describe('inflate and deflate', () => {
  it.each([0, 1, 1023, 1024, 131_050, 131_072, 600_000])(
    "agree with Node's on %d bytes",
    (length) => {
      const data = large.slice(0, length);
      expect(same(inflateSync(deflate(data)), large.subarray(0, length))).toBe(true);
      const inflated = right(inflate(deflateSync(data), length));
      expect(same(inflated, large.subarray(0, length))).toBe(true);
      expect(inflated.buffer.byteLength).toBe(length);
    },
  );

  it('refuses too much, and what is not zlib', () => {
    expect(left(inflate(deflateSync(noise(101)), 100)).kind).toBe('limit');
    expect(left(inflate(prose(3), 100)).kind).toBe('invalid');
    expect(left(inflate(new Uint8Array(0), 100)).kind).toBe('truncated');
  });
});
