import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { fromHex, left, right, toHex } from '../support/index.js';
import { NO_BOX, file, rgba, shortTag, tight } from '../tags/support.js';

const BODY = tight('78 00 05 5f 00 00 0f a0 00  800c 0100  4302 336699  4000  0000');
const movie = {
  version: 13,
  compression: 'none',
  frameSize: { xMin: 0, xMax: 11000, yMin: 0, yMax: 8000 },
  frameRate: 12.5,
  tags: [{ type: 'SetBackgroundColor', color: rgba(0x33, 0x66, 0x99) }, { type: 'ShowFrame' }],
};
const header = (signature) => `${toHex(Buffer.from(signature))}0d1e000000`;
const decoded = (hex, options) => right(decodeMovie(fromHex(hex), options));
const encoded = (value, options) => toHex(right(encodeMovie(value, options)));

describe('the container', () => {
  it.each([
    ['FWS', {}],
    ['GFX', { scaleform: true }],
  ])('%s is stored as it is', (signature, fields) => {
    expect(decoded(header(signature) + BODY)).toStrictEqual({ ...movie, ...fields });
    expect(encoded({ ...movie, ...fields })).toBe(header(signature) + BODY);
  });

  it.each([
    ['CWS', {}],
    ['CFX', { scaleform: true }],
  ])("%s is a stream that Node's zlib reads and writes", (signature, fields) => {
    const packed = { ...movie, compression: 'zlib', ...fields };
    expect(decoded(header(signature) + toHex(deflateSync(fromHex(BODY))))).toStrictEqual(packed);
    expect(encoded(packed).slice(0, 16)).toBe(header(signature));
    expect(toHex(inflateSync(fromHex(encoded(packed).slice(16))))).toBe(BODY);
  });

  it('ZWS has the length of its data, then the properties', () => {
    const packed = { ...movie, compression: 'lzma' };
    const bytes = Buffer.from(encoded(packed), 'hex');
    expect(toHex(bytes.subarray(0, 8))).toBe(header('ZWS'));
    expect(bytes.readUint32LE(8)).toBe(bytes.length - 17);
    expect([bytes[12], bytes[17]]).toEqual([0x5d, 0]);
    expect(right(decodeMovie(bytes))).toStrictEqual(packed);
  });

  it('reads the frame rate as unsigned', () => {
    expect(decoded('465753 0a 0f000000 00 ffff 0000 0000').frameRate).toBe(65535 / 256);
  });

  it('takes the long header from 63 bytes on', () => {
    const unknown = (size) => ({
      ...movie,
      frameSize: NO_BOX,
      frameRate: 24,
      version: 10,
      tags: [{ type: 'Unknown', code: 1000, data: new Uint8Array(size) }],
    });
    for (const [size, head] of [
      [62, '3efa'],
      [63, '3ffa 3f000000'],
    ]) {
      const hex = file(`${head} ${'00'.repeat(size)} 0000`, { frames: 0 });
      expect(encoded(unknown(size))).toBe(hex);
      expect(decoded(hex)).toStrictEqual(unknown(size));
    }
  });

  it('counts the frames of each sprite apart from those around it', () => {
    const hex = file('ca09 0700 0200 4000 4000 0000  4000 0000');
    const frame = { type: 'ShowFrame' };
    expect(decoded(hex).tags).toStrictEqual([
      { type: 'DefineSprite', id: 7, tags: [frame, frame] },
      frame,
    ]);
    expect(encoded(decoded(hex))).toBe(hex);
  });

  it('neither changes nor aliases its input, even a view into a larger Buffer', () => {
    const hex = file(`${shortTag(1000, 'aabb')} 4000 0000`);
    const view = Buffer.from(`ffff${hex}ffff`, 'hex').subarray(2, -2);
    const { tags } = right(decodeMovie(view));
    expect(toHex(view)).toBe(hex);
    view.fill(0);
    expect(tags[0].data).toStrictEqual(fromHex('aabb'));
  });
});

describe('a tag that cannot be read', () => {
  const hex = file(`4000 ${shortTag(39, `0100 0000 ${shortTag(9, '0102')} 0000`)} 0000`);

  it('is Malformed, with its bytes and the cause, and comes back', () => {
    expect(decoded(hex).tags[1].tags).toMatchObject([
      {
        type: 'Malformed',
        code: 9,
        data: fromHex('0102'),
        error: { kind: 'truncated', path: ['color', 'blue'], offset: 2 },
      },
    ]);
    expect(encoded(decoded(hex))).toBe(hex);
  });

  it('is a Left under strict, with its path and its offset in the file', () => {
    expect(left(decodeMovie(fromHex(hex), { strict: true }))).toMatchObject({
      kind: 'truncated',
      offset: 25,
      message: 'tags[1].tags[0].color.blue: expected 1 byte, found the end',
    });
  });

  it('is a Left under strict if it runs past the end, while an unknown code is not', () => {
    expect(left(decodeMovie(fromHex(file('05fa aabb')), { strict: true })).path).toEqual([
      'tags',
      0,
    ]);
    expect(decoded(file('02fa aabb 0000'), { strict: true }).tags[0].type).toBe('Unknown');
  });
});

describe('what is not a movie', () => {
  it.each([
    ['89504e47 0d0a1a0a', 'invalid', /^not an SWF file/],
    ['', 'invalid', /^not an SWF file/],
    ['635753 0a 10000000 00000000', 'unsupported', /encrypted Harman/],
    ['465753 0a', 'truncated', /SWF header/],
    ['465753 0a 09000000 78', 'truncated', /^frameSize\.xMin/],
  ])('is refused: "%s"', (hex, kind, message) => {
    expect(left(decodeMovie(fromHex(hex)))).toMatchObject({
      kind,
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [{ version: 256 }, ['version']],
    [{ compression: 'gzip' }, ['compression']],
    [{ frameRate: 29.97 }, ['frameRate']],
    [{ frameSize: undefined }, ['frameSize']],
    [{ tags: undefined }, ['tags']],
    [{ tags: [null] }, ['tags', 0]],
    [{ tags: [{ type: 'End' }] }, ['tags', 0, 'type']],
    [{ tags: [{ type: 'Unknown', code: 0, data: new Uint8Array() }] }, ['tags', 0, 'code']],
    [{ tags: [{ type: 'Unknown', code: 1024, data: new Uint8Array() }] }, ['tags', 0, 'code']],
  ])('is not written: %o', (fields, path) =>
    expect(left(encodeMovie({ ...movie, ...fields })).path).toEqual(path),
  );
});

describe('text', () => {
  const labelled = (version, hex) => file(`${shortTag(43, `${hex} 00`)} 4000 0000`, { version });
  const named = (version, name, fields) => ({
    version,
    compression: 'none',
    frameSize: NO_BOX,
    frameRate: 24,
    tags: [{ type: 'FrameLabel', name }, { type: 'ShowFrame' }],
    ...fields,
  });

  it.each([
    [6, undefined, 'c3a9 f09f9880', 'é😀'],
    [6, undefined, 'efbbbf 61', '\ufeffa'],
    [6, 'shift-jis', 'e38182', 'あ'],
    [5, undefined, '93 80 e9 94', '“€é”'],
    [5, 'shift-jis', '82a0 b1 955c', 'あｱ表'],
    [5, 'gbk', 'd6d0 cec4', '中文'],
    [5, 'big5', 'a4a4 a4e5', '中文'],
    [5, 'euc-kr', 'c7d1 b1db', '한글'],
    [5, 'utf-8', 'c3a9', 'é'],
  ])('in SWF %d, given the charset %s, reads %s', (version, charset, hex, name) => {
    const read = decoded(labelled(version, hex), { charset });
    expect(read.tags[0].name).toBe(name);
    expect(encoded(read)).toBe(labelled(version, hex));
    expect(encoded(named(version, name), { charset })).toBe(labelled(version, hex));
  });

  it.each([
    [6, undefined, 'ff c080 eda080 e381'],
    [5, undefined, '81 8d 8f 90 9d'],
    [5, 'shift-jis', 'ff 82'],
    [5, 'gbk', 'ff d6'],
    [5, 'big5', '80 a4'],
    [5, 'euc-kr', 'ff c7'],
  ])(
    'in SWF %d and the charset %s keeps the invalid bytes %s through an edit',
    (version, charset, hex) => {
      const read = decoded(labelled(version, hex), { charset });
      expect(encoded(named(version, `a${read.tags[0].name}`), { charset })).toBe(
        labelled(version, `61 ${hex}`),
      );
    },
  );

  it('reaches scripts inside sprites', () => {
    const hex = file(
      `${shortTag(39, `0100 0000 ${shortTag(12, '8b 0300 82a000 00')} 0000`)} 0000`,
      { version: 4 },
    );
    expect(decoded(hex, { charset: 'shift-jis' }).tags[0].tags[0].actions[0].target).toBe('あ');
  });

  it('follows a change of version', () => {
    expect(encoded({ ...decoded(labelled(5, '82a0'), { charset: 'shift-jis' }), version: 6 })).toBe(
      labelled(6, 'e38182'),
    );
  });

  it.each([
    [named(5, 'あ'), 'tags[0].name: windows-1252 has no character "あ"'],
    [named(5, '한', { charset: 'shift-jis' }), 'tags[0].name: shift-jis has no character "한"'],
  ])('refuses a character that the charset lacks (%#)', (value, message) =>
    expect(left(encodeMovie(value)).message).toBe(message),
  );

  it('refuses a NUL', () => {
    expect(left(encodeMovie(named(6, 'a\0b'))).message).toBe(
      'tags[0].name: expected a string without NUL, found "a\\u0000b"',
    );
  });
});
