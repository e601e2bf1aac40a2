import { decompress } from 'lzma1';
import { describe, expect, it } from 'vitest';
import {
  envelope,
  fileOf,
  fromHex,
  join,
  noise,
  open,
  prose,
  seal,
  toHex,
  u32,
} from './support.js';

// `prose(24)` as liblzma writes it: the properties, a dictionary size of 4096, the stream.
const MARKED = {
  'lc 3, lp 0, pb 2':
    '5d0010000000331c8846809cf3600622752dc4af9f43fecc0740cfb7b3e23e4425d9f0c4820cf28f5f5e5f9bec9f81c771e7b3ec3d3c9dbc6b3b02998eccef2391a58a9595921271ce474ae64454a015830946044f565dfbee71ffffc4751500',
  'lc 0, lp 2, pb 0':
    '120010000000331d6d4e15a4a7c8285fe799abc290c352bd61a656e3daa6043023d5f91414ccbf0f5457f47e5d672efec616a81a6ef03bf65cf4344a33513ca4607021ea18862085314ec6174b9b1be7ed9455e259e2422e36e6929c26ffefe89357',
  'lc 1, lp 3, pb 4':
    'd00010000000331c8826d32880602039104d8205c54d2cf641b82c455c35da219652c029fffa914c1a9fee5b4e0aeed91a8193aea3c017fb664ef80a1d192ecc10a427adede3f46049451d18e95c0b1aa3f5db4ca35104f46dce23790d91fffbbd56e5',
};
const UNMARKED =
  '5d0010000000331c8846809cf3600622752dc4af9f43fecc0740cfb7b3e23e4425d9f0c4820cf28f5f5e5f9bec9f81c771e7b3ec3d3c9dbc6b3b02998eccef2391a58a9595921271ce474ae64454a015830946044f565d5a9ca6';

const body = prose(24);
const zws = (hex, fileLength = body.length + 8) =>
  fileOf('ZWS', fileLength, u32(hex.length / 2 - 5), fromHex(hex));

/** Inflates with another decoder, told no length, so that it needs the end marker. */
const inflateElsewhere = (file) =>
  decompress(join(file.subarray(12, 17), new Uint8Array(8).fill(0xff), file.subarray(17)));

describe('a ZWS file', () => {
  it.each(Object.entries(MARKED))('is read with %s', (_, hex) => {
    expect(open(zws(hex))).toStrictEqual(envelope('lzma', body, { lzmaDictionarySize: 4096 }));
  });

  it.each([body.length + 8, 20, 5000])(
    'is read with no end marker and a length of %d',
    (length) => {
      expect(open(zws(UNMARKED, length)).body).toEqual(body);
    },
  );

  it.each(['00'.repeat(40), 'deadbeef'])('with no end marker is not extended by %s', (after) => {
    const opened = open(join(zws(UNMARKED), fromHex(after)));
    expect(opened.body).toEqual(body);
    expect(toHex(opened.wire.afterStream)).toBe(after);
  });

  it('is written with its packed length, properties and end marker', () => {
    const file = seal(envelope('lzma', body));
    expect(file.subarray(8, 12)).toEqual(u32(file.length - 17));
    expect(toHex(file.subarray(12, 17))).toBe('5d00002000');
    expect(inflateElsewhere(file)).toEqual(body);
  });

  it('keeps a wrong packed length until the stream changes size', () => {
    const file = seal(envelope('lzma', body));
    file.set(u32(3), 8);
    expect(seal(open(file))).toEqual(file);
    expect(open(seal({ ...open(file), body: prose(2) })).wire).toBeUndefined();
  });

  it('keeps a huge dictionary size without allocating it', () => {
    const value = envelope('lzma', body, { lzmaDictionarySize: 0xffffffff });
    const opened = open(seal(value), Infinity);
    expect(opened).toStrictEqual(value);
    expect(opened.body.buffer.byteLength).toBeLessThan(1024);
  });

  it.each([
    [4096, undefined],
    [65536, { lzmaDictionarySize: 65536 }],
  ])('never reaches beyond its dictionary when %d is wanted', (lzmaDictionarySize, wire) => {
    const far = join(noise(70_000), noise(70_000));
    const file = seal(envelope('lzma', far, { lzmaDictionarySize }));
    expect(Buffer.compare(inflateElsewhere(file), far)).toBe(0);
    expect(Buffer.compare(open(file).body, far)).toBe(0);
    expect(open(file).wire).toEqual(wire);
  });
});
