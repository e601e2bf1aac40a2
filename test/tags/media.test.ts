import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import {
  anyTag,
  expectCanonical,
  expectKept,
  le,
  longTag,
  read,
  shortTag,
  writeError,
} from './support.js';

const [data, alpha] = [fromHex('aabb'), fromHex('cc')];
const pixels = { id: 1, width: 2, height: 3, data };

describe('bitmaps and sound blocks', () => {
  it.each([
    ['DefineBits', 6, '0100 aabb', { id: 1, data }],
    ['DefineBitsJPEG2', 21, '0100 aabb', { id: 1, data }],
    ['DefineBitsJPEG3', 35, '0100 02000000 aabb cc', { id: 1, data, alpha }],
    ['DefineBitsJPEG3', 35, '0100 02000000 aabb', { id: 1, data, alpha: fromHex('') }],
    ['DefineBitsJPEG4', 90, '0100 02000000 8001 aabb cc', { id: 1, deblocking: 1.5, data, alpha }],
    [
      'DefineBitsLossless',
      20,
      '0100 03 0200 0300 ff aabb',
      { ...pixels, format: 'indexed', lastIndex: 255 },
    ],
    ['DefineBitsLossless', 20, '0100 04 0200 0300 aabb', { ...pixels, format: 'rgb15' }],
    ['DefineBitsLossless', 20, '0100 05 0200 0300 aabb', { ...pixels, format: 'rgb32' }],
    [
      'DefineBitsLossless2',
      36,
      '0100 03 0200 0300 00 aabb',
      { ...pixels, format: 'indexed', lastIndex: 0 },
    ],
    ['DefineBitsLossless2', 36, '0100 09 0200 0300 aabb', { ...pixels, format: 9 }],
    ['SoundStreamBlock', 19, 'aabb', { data }],
    ['SoundStreamBlock', 19, '0000 0000', { data: new Uint8Array(4) }],
  ])(
    '%s (%d) reads %s, and has the long header unless the file had the short',
    (type, code, body, fields) => {
      expectCanonical(anyTag, longTag(code, body), { type, ...fields });
      expectKept(anyTag, shortTag(code, body), { type, ...fields });
    },
  );

  it.each([
    ['stray markers', 'ffd8 ffd9ffd8 ffdb'],
    ['GIF87a', '474946383761'],
    ['JPEG XR', '4949bc01'],
  ])('leaves an image with %s as it is', (_, image) => {
    expectCanonical(anyTag, longTag(21, `0100 ${image}`), {
      type: 'DefineBitsJPEG2',
      id: 1,
      data: fromHex(image),
    });
  });

  it.each(['', 'ffd9ffd8'])('JPEGTables holds "%s" under the short header', (tables) => {
    expectCanonical(anyTag, shortTag(8, tables), { type: 'JPEGTables', data: fromHex(tables) });
  });

  it('is Malformed if the image is longer than the tag', () => {
    expect(read(anyTag, longTag(35, '0100 ffffffff aabb'))).toMatchObject({
      type: 'Malformed',
      error: { kind: 'truncated', path: ['data'] },
    });
  });

  it('refuses a palette size without a palette', () => {
    expect(
      writeError(anyTag, { type: 'DefineBitsLossless', ...pixels, format: 'rgb32', lastIndex: 1 })
        .path,
    ).toEqual(['lastIndex']);
  });
});

const lowest = { rate: 5512, bitsPerSample: 8, channels: 1 };

describe('event sounds', () => {
  const sound = {
    type: 'DefineSound',
    id: 1,
    codec: 'pcmNative',
    ...lowest,
    sampleCount: 0x01020304,
    data,
  };

  it.each([
    ['01', { channels: 2 }],
    ['02', { bitsPerSample: 16 }],
    ['04', { rate: 11025 }],
    ['08', { rate: 22050 }],
    ['0c', { rate: 44100 }],
    ['10', { codec: 'adpcm' }],
    ['20', { codec: 'mp3' }],
    ['30', { codec: 'pcm' }],
    ['40', { codec: 'nellymoser16k' }],
    ['50', { codec: 'nellymoser8k' }],
    ['60', { codec: 'nellymoser' }],
    ['b0', { codec: 'speex' }],
    ['f0', { codec: 15 }],
  ])('DefineSound reads the format %s as %o', (format, fields) => {
    expectCanonical(anyTag, shortTag(14, `0100 ${format} 04030201 aabb`), { ...sound, ...fields });
  });

  it('refuses a rate that has no code', () => {
    expect(writeError(anyTag, { ...sound, rate: 48000 }).message).toBe(
      'rate: expected one of 5512, 11025, 22050, 44100, found 48000',
    );
  });

  it('are started by id or by class', () => {
    const info = { stop: false, noMultiple: true, loops: 3 };
    expectCanonical(anyTag, shortTag(15, '0100 14 0300'), { type: 'StartSound', id: 1, info });
    expectCanonical(anyTag, shortTag(89, '5300 14 0300'), {
      type: 'StartSound2',
      className: 'S',
      info,
    });
  });
});

describe.each([
  ['SoundStreamHead', 18],
  ['SoundStreamHead2', 45],
])('%s', (type, code) => {
  const head = {
    type,
    playback: { rate: 22050, bitsPerSample: 16, channels: 1 },
    codec: 'mp3',
    rate: 44100,
    bitsPerSample: 16,
    channels: 2,
    samplesPerBlock: 1152,
  };

  it('has a signed latency for MP3, which may be absent', () => {
    expectCanonical(anyTag, shortTag(code, '0a 2f 8004 feff'), { ...head, latencySeek: -2 });
    expectCanonical(anyTag, shortTag(code, '0a 2f 8004 0000'), { ...head, latencySeek: 0 });
    expectCanonical(anyTag, shortTag(code, '0a 2f 8004'), head);
  });

  it('has none for another codec', () => {
    expectKept(anyTag, shortTag(code, '0a 1f 8004 0000'), { ...head, codec: 'adpcm' });
    expect(writeError(anyTag, { ...head, codec: 'adpcm', latencySeek: 0 }).path).toEqual([
      'latencySeek',
    ]);
  });

  it('keeps the reserved bits, and half a latency', () => {
    expectKept(anyTag, shortTag(code, 'fa 2f 8004'), head);
    expectKept(anyTag, shortTag(code, '0a 2f 8004 01'), head);
  });
});

describe('video', () => {
  const stream = {
    type: 'DefineVideoStream',
    id: 1,
    frameCount: 2,
    width: 320,
    height: 240,
    deblocking: 'perPacket',
    smoothing: false,
    codec: 'h263',
  };
  const hex = (flags, codec) => shortTag(60, `0100 0200 4001 f000 ${le(1, flags)} ${le(1, codec)}`);

  it('names the codecs and the levels of deblocking', () => {
    ['none', 1, 'h263', 'screen', 'vp6', 'vp6Alpha', 'screen2', 'h264', 8].forEach((codec, index) =>
      expectCanonical(anyTag, hex(1, index), { ...stream, smoothing: true, codec }),
    );
    ['perPacket', 'off', 'level1', 'level2', 'level3', 'level4', 6].forEach((deblocking, index) =>
      expectCanonical(anyTag, hex(index * 2, 2), { ...stream, deblocking }),
    );
  });

  it('keeps the reserved bits', () => expectKept(anyTag, hex(0xf0, 2), stream));

  it('has frames', () =>
    expectCanonical(anyTag, shortTag(61, '0100 0200 aabb'), {
      type: 'VideoFrame',
      id: 1,
      frame: 2,
      data,
    }));
});
