import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openEnvelope, peekEnvelope, sealEnvelope } from '../../../src/movie/envelope/index.js';
import {
  envelope,
  fromHex,
  join,
  left,
  noise,
  open,
  prose,
  right,
  seal,
  toHex,
  trySeal,
  u32,
} from './support.js';

const BODY = '000018010040000000';

describe('the header', () => {
  it.each([
    [`4657530a11000000${BODY}`, 'none', false],
    [`4746580a11000000${BODY}`, 'none', true],
    ['4357530a11000000789c636090606470606060000001b7005a', 'zlib', false],
    ['4346580a11000000789c636090606470606060000001b7005a', 'zlib', true],
  ])('of %s', (hex, compression, scaleform) => {
    const value = { version: 10, compression, scaleform, body: fromHex(BODY) };
    expect(open(fromHex(hex))).toStrictEqual(value);
    expect(toHex(seal(value))).toBe(hex);
  });

  it('is filled in without a copy when there is no compression', () => {
    const file = new Uint8Array(20);
    expect(right(sealEnvelope({ version: 1, compression: 'none', scaleform: false }, file))).toBe(
      file,
    );
  });

  it.each([
    ['', 'invalid', /not an SWF file.*no bytes/],
    ['<html>', 'invalid', /not an SWF file.*"<ht"/],
    ['\x89PNG\r\n\x1a\n', 'invalid', /not an SWF file.*89 50 4e/],
    ['FWS\x0a', 'truncated', /header of 8 bytes, found 4 bytes/],
    ['fWS\x20....', 'unsupported', /encrypted Harman/],
    ['cWS\x20....', 'unsupported', /encrypted Harman/],
    ['zWS\x20....', 'unsupported', /encrypted Harman/],
    ['ABC\x0a....', 'unsupported', /"ABC"/],
    ['CWS\x0a....', 'truncated', /zlib/],
    ['CWS\x0a....plain', 'invalid', /zlib/],
    ['ZWS\x0d....', 'truncated', /LZMA/],
    ['ZWS\x0d........\xe1....\0\0\0\0\0', 'invalid', /LZMA/],
  ])('refuses %j', (text, kind, message) => {
    const error = left(openEnvelope(Buffer.from(text, 'latin1'), 1000));
    expect(error).toMatchObject({ kind, message: expect.stringMatching(message) });
  });

  it('refuses what is not bytes', () => {
    expect(left(openEnvelope('FWS', 1000)).message).toBe('expected a Uint8Array, found "FWS"');
  });

  it.each([
    [{ version: 256 }, 'range', 'version'],
    [{ version: 1.5 }, 'invalid', 'version'],
    [{ version: undefined }, 'missing', 'version'],
    [{ compression: 'gzip' }, 'invalid', 'compression'],
    [{ compression: 'lzma', scaleform: true }, 'invalid', 'compression'],
    [{ scaleform: 1 }, 'invalid', 'scaleform'],
  ])('is not written with %j', (fields, kind, field) => {
    const error = left(trySeal({ ...envelope('none', noise(4)), ...fields }));
    expect(error).toMatchObject({ kind, path: [field] });
  });
});

describe.each(['none', 'zlib', 'lzma'])('with compression %s', (compression) => {
  const body = join(prose(300), noise(3000), prose(100));
  const file = seal(envelope(compression, body));

  it('gives back any body', () => {
    const bodies = fc.array(fc.tuple(fc.uint8Array(), fc.nat(40)));
    fc.assert(
      fc.property(bodies, (runs) => {
        const value = envelope(
          compression,
          join(...runs.flatMap(([run, n]) => Array(n).fill(run))),
        );
        expect(open(seal(value))).toStrictEqual(value);
      }),
      { numRuns: 40 },
    );
  });

  it.each([0, 7, 100, 0xffffffff])('keeps all the data under a length of %d', (declared) => {
    const wrong = join(file.subarray(0, 4), u32(declared), file.subarray(8));
    const opened = open(wrong, Infinity);
    expect(opened.body).toEqual(body);
    expect(opened.body.buffer.byteLength).toBeLessThan(body.length * 9);
    expect(opened.wire).toEqual({ fileLength: { declared, actual: body.length + 8 } });
    expect(seal(opened)).toEqual(wrong);
    expect(open(seal({ ...opened, body: prose(3) })).wire).toBeUndefined();
  });

  it('reads a Buffer that is a view, and leaves it alone', () => {
    const padded = Buffer.concat([noise(5), file, noise(5)]);
    expect(open(padded.subarray(5, -5))).toStrictEqual(envelope(compression, body));
    expect(toHex(padded.subarray(5, -5))).toBe(toHex(file));
  });

  it('peeks at a file or at its start', () => {
    const start = envelope(compression, body.slice(0, 21));
    expect(right(peekEnvelope(file, 21))).toStrictEqual(start);
    expect(right(peekEnvelope(file.subarray(0, 1024), 21))).toStrictEqual(start);
  });

  it('gives only true data when cut anywhere, and loses none of it on writing', () => {
    const short = seal(envelope(compression, prose(12)));
    let last = 0;
    for (let length = 30; length < short.length; length++) {
      const opened = open(short.subarray(0, length));
      expect(opened.body.length).toBeGreaterThanOrEqual(last);
      last = opened.body.length;
      expect(opened.body).toEqual(prose(12).subarray(0, last));
      expect(open(seal(opened)).body).toEqual(opened.body);
    }
    expect(last).toBeGreaterThanOrEqual(prose(12).length - 1);
  });

  it('answers within the limit whichever bytes are changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(changes, (pairs) => {
        const damaged = file.slice();
        for (const [at, byte] of pairs) damaged[at] = byte;
        const result = openEnvelope(damaged, 20_000);
        if ('left' in result) expect(result.left.offset).toBeLessThanOrEqual(file.length);
        else expect(result.right.body.length).toBeLessThanOrEqual(20_000);
      }),
      { numRuns: 500 },
    );
  });

  it('is not misled by garbage in wire', () => {
    const keys = [
      'fileLength',
      'zlibLevel',
      'zlibWindowBits',
      'zlibChecksum',
      'lzmaDictionarySize',
      'lzmaPackedLength',
      'cutStreamLength',
      'cutStreamChecksum',
      'afterStream',
    ];
    const garbage = fc.oneof(fc.anything(), fc.nat(20), fc.uint8Array());
    const wires = fc.oneof(fc.anything(), fc.dictionary(fc.constantFrom(...keys), garbage));
    fc.assert(
      fc.property(wires, (wire) => {
        expect(open(seal(envelope(compression, prose(9), wire))).body).toEqual(prose(9));
      }),
    );
  });
});

describe.each(['zlib', 'lzma'])('a %s stream', (compression) => {
  const file = seal(envelope(compression, prose(30)));

  it('keeps the bytes after it, through an edit too', () => {
    const longer = join(file, fromHex('aa00bb'));
    const opened = open(longer);
    expect(opened.wire).toEqual({ afterStream: fromHex('aa00bb') });
    expect(opened.wire.afterStream.buffer).not.toBe(longer.buffer);
    expect(seal(opened)).toEqual(longer);
    expect(open(seal({ ...opened, body: prose(2) })).wire).toEqual(opened.wire);
  });

  it.each([1, 2, 4])('comes back without its last %d bytes, until it is edited', (missing) => {
    const cut = file.slice(0, -missing);
    const opened = open(cut);
    expect(seal(opened)).toEqual(cut);
    for (const body of [opened.body.with(5, 0), prose(31)]) {
      expect(seal({ ...opened, body })).toEqual(seal(envelope(compression, body)));
    }
  });

  it.each([0, 100, 500_008, 0xffffffff])('stops at the limit under a length of %d', (declared) => {
    const bomb = seal(envelope(compression, new Uint8Array(500_000)));
    bomb.set(u32(declared), 4);
    expect(open(bomb, 500_000).body.length).toBe(500_000);
    for (const max of [0, 1000, 499_999]) {
      expect(left(openEnvelope(bomb, max))).toMatchObject({
        kind: 'limit',
        message: expect.stringContaining(`maxInflatedBytes (${max} bytes)`),
      });
    }
    expect(right(peekEnvelope(bomb, 21)).body.buffer.byteLength).toBeLessThan(100);
  });
});
