import { deflateSync, inflateSync } from 'node:zlib';
import { importImage, importPixels } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { bmp, exif, gif, join, jpeg, le32, png } from './files.js';

const stored = (tag) => toHex(inflateSync(tag.data));

/** A lossless tag's pixels, as premultiplied RGBA. */
const pixelsOf = (tag) => {
  const data = inflateSync(tag.data);
  const entry = tag.type === 'DefineBitsLossless2' ? 4 : 3;
  return Array.from({ length: tag.width * tag.height }, (_, at) => {
    if (tag.format === 'rgb32') return toHex([1, 2, 3, 0].map((channel) => data[at * 4 + channel]));
    const row = Math.floor(at / tag.width) * Math.ceil(tag.width / 4) * 4;
    const index = data[(tag.lastIndex + 1) * entry + row + (at % tag.width)];
    return toHex(data.subarray(index * entry, (index + 1) * entry)).padEnd(8, 'f');
  }).join(' ');
};

const [BLACK, WHITE, RED, BLUE, CLEAR] = '000000ff ffffffff ff0000ff 0000ffff 00000000'.split(' ');

describe('raw pixels', () => {
  it('premultiplies alpha, and leaves its input alone', () => {
    const data = Uint8ClampedArray.of(255, 100, 0, 128);
    const tag = right(importPixels({ width: 1, height: 1, data }, { id: 7 }));
    expect(tag).toMatchObject({ type: 'DefineBitsLossless2', id: 7, format: 'rgb32' });
    expect(stored(tag)).toBe('80803200');
    expect([...data]).toEqual([255, 100, 0, 128]);
  });

  it('uses a palette, with padded rows, when that is smaller', () => {
    const data = fromHex(RED + BLUE + RED + BLUE + BLUE + BLUE);
    const tag = right(importPixels({ width: 3, height: 2, data }));
    expect(tag).toMatchObject({ type: 'DefineBitsLossless', format: 'indexed', lastIndex: 1 });
    expect(stored(tag)).toBe('ff00000000ff' + '00010000' + '01010100');
  });

  it.each([
    [256, 'indexed'],
    [257, 'rgb32'],
  ])('stores %i colours as %s', (colors, format) => {
    const rgba = Array.from({ length: 1000 }, (_, at) =>
      toHex([(at % colors) >> 8, at % colors, 0, 255]),
    );
    const tag = right(importPixels({ width: 125, height: 8, data: fromHex(rgba.join('')) }));
    expect([tag.format, pixelsOf(tag)]).toEqual([format, rgba.join(' ')]);
  });

  it('refuses data of the wrong length', () => {
    expect(left(importPixels({ width: 2, height: 2, data: new Uint8Array(12) })).message).toBe(
      'expected 16 bytes of RGBA for 2 by 2 pixels, found 12 bytes',
    );
  });
});

it.each([
  ['2-bit grey', { size: [3, 1], depth: 2, type: 0, rows: '00 1c' }, [BLACK, '555555ff', WHITE]],
  [
    '16-bit grey with a key',
    { size: [2, 1], depth: 16, type: 0, tRNS: '8001', rows: '00 8001 8080' },
    [CLEAR, '808080ff'],
  ],
  ['colour with a key', { type: 2, tRNS: '0001 0002 0003', rows: '00 010203' }, [CLEAR]],
  [
    'filtered colour',
    { size: [2, 1], type: 2, rows: '01 102030 010101' },
    ['102030ff', '112131ff'],
  ],
  [
    'a palette with alpha',
    { size: [2, 1], depth: 4, type: 3, PLTE: 'ff0000 0000ff', tRNS: '80', rows: '00 01' },
    ['80000080', BLUE],
  ],
  ['grey and alpha', { type: 4, rows: '00 ff40' }, ['40404040']],
  ['16-bit colour and alpha', { depth: 16, type: 6, rows: '00 ffff 0000 0000 8080' }, ['80000080']],
  [
    '1-bit interlaced',
    { size: [3, 2], depth: 1, type: 0, interlace: 1, rows: '0080 0000 0080 0060' },
    [WHITE, WHITE, BLACK, BLACK, WHITE, WHITE],
  ],
  [
    'every filter',
    { size: [2, 4], type: 0, rows: '01 1010 02 0102 03 0101 04 0101' },
    ['10', '20', '11', '22', '09', '16', '0a', '17'].map((grey) => `${grey.repeat(3)}ff`),
  ],
  ['more data than rows', { type: 0, rows: '00 ff'.padEnd(1e5 + 1, '0') }, [WHITE]],
  ['an index past its palette', { type: 3, PLTE: 'ffffff', rows: '00 01' }, [BLACK]],
  ['a broken profile', { type: 0, iCCP: '00', rows: '00 ff' }, [WHITE]],
])('reads a PNG of %s', (_, file, pixels) => {
  expect(pixelsOf(right(importImage(png(file))))).toBe(pixels.join(' '));
});

const table = '0000ff00 ff000000';

it.each([
  ['24 bits, bottom up', { size: [1, 2], depth: 24, rows: '0000ff00 ff000000' }, [BLUE, RED]],
  ['32 bits, top down', { size: [1, -2], depth: 32, rows: '0000ff00 ff000000' }, [RED, BLUE]],
  ['1 bit', { size: [3, 1], depth: 1, table, rows: '40000000' }, [RED, BLUE, RED]],
  [
    'OS/2',
    { size: [2, 1], depth: 8, os2: true, table: '0000ff ff0000', rows: '01000000' },
    [BLUE, RED],
  ],
  ['an index past its palette', { size: [1, 1], depth: 8, table, rows: '05000000' }, [BLACK]],
  [
    'alpha that is 0 throughout',
    {
      size: [1, 1],
      depth: 32,
      compression: 6,
      table: toHex(le32(255, 0, 0, 255 << 24)),
      rows: 'ff000000',
    },
    [RED],
  ],
  [
    'a PNG file',
    { size: [1, 1], depth: 0, compression: 5, rows: toHex(png({ type: 0, rows: '00 ff' })) },
    [WHITE],
  ],
  ['16 bits', { size: [1, 1], depth: 16, rows: '107c0000' }, ['ff0084ff']],
  [
    'masks with alpha',
    {
      size: [1, 1],
      depth: 32,
      compression: 6,
      table: 'ff000000 00ff0000 0000ff00 000000ff',
      rows: 'ff000080',
    },
    ['80000080'],
  ],
  [
    '8-bit runs and a skip',
    { size: [4, 1], depth: 8, compression: 1, table, rows: '0201 00020100 0100 0001' },
    [BLUE, BLUE, CLEAR, RED],
  ],
  [
    '4-bit runs',
    { size: [3, 2], depth: 4, compression: 2, table, rows: '0301 0000 0003 1100 0001' },
    [BLUE, BLUE, RED, RED, BLUE, RED],
  ],
])('reads a BMP of %s', (_, file, pixels) => {
  expect(pixelsOf(right(importImage(bmp(file))))).toBe(pixels.join(' '));
});

it.each([
  ['two colours', {}, [BLUE, RED]],
  ['a transparent index', { before: '21f9 04 01000000 00' }, [BLUE, CLEAR]],
  ['stray bytes', { before: '00 21fe 01 41 00 00', after: '00 3b' }, [BLUE, RED]],
  ['no trailer', { after: '' }, [BLUE, RED]],
  ['a frame inside its screen', { size: [3, 1], left: 1 }, [CLEAR, BLUE, RED]],
  ['a frame beyond its screen', { size: [0, 0] }, [BLUE, RED]],
])('reads a GIF with %s', (_, file, pixels) => {
  expect(pixelsOf(right(importImage(gif(file))))).toBe(pixels.join(' '));
});

// The stored rows are 1 2 3 and 4 5 6.
it.each([
  [1, 3, '123456'],
  [2, 3, '321654'],
  [3, 3, '654321'],
  [4, 3, '456123'],
  [5, 2, '142536'],
  [6, 2, '415263'],
  [7, 2, '635241'],
  [8, 2, '362514'],
  [9, 3, '123456'],
])('applies EXIF orientation %i', (orientation, width, order) => {
  for (const eXIf of ['II', 'MM'].map((bytes) => toHex(exif(orientation, bytes)))) {
    const tag = right(importImage(png({ size: [3, 2], type: 0, eXIf, rows: '00010203 00040506' })));
    const greys = pixelsOf(tag)
      .split(' ')
      .map((pixel) => pixel[1]);
    expect([tag.width, greys.join('')]).toEqual([width, order]);
  }
});

const white = (chunks = {}) => png({ type: 0, rows: '00 ff', ...chunks });
const profile = (name) => `410000${toHex(deflateSync(name))}`;

it.each([
  [white({ gAMA: '0000b18f' }), []],
  [white({ iCCP: profile('\0s\0R\0G\0B') }), []],
  [white({ tEXt: '41' }).fill(0, 42, 46), []],
  [join(white(), 'trailer'), []],
  [white({ gAMA: '000186a0' }), [/gamma is not applied/]],
  [white({ iCCP: profile('Display P3') }), [/colour profile is not applied/]],
  [white({ acTL: '00' }), [/animated PNG/]],
  [white().subarray(0, -12), [/cut short after its pixels/]],
  [gif({ after: '2c 0000' }), [/first frame of an animated GIF/]],
])('says what it leaves out of image %#', (file, expected) => {
  const warnings = [];
  right(importImage(file, { onWarning: (warning) => warnings.push(warning) }));
  expect(warnings).toEqual(expected.map((words) => expect.stringMatching(words)));
});

it.each([
  [png({ size: [60000, 60000], type: 6, rows: '00' }), 'limit', /16777216 pixels.*60000 by 60000/],
  [bmp({ size: [60000, 60000], depth: 8, compression: 1, rows: '0001' }), 'limit', /maxPixels/],
  [png({ size: [70000, 1], type: 0, rows: '00' }), 'range', /a width from 1 to 65535/],
  [png({ type: 2, rows: '00 01' }), 'truncated', /4 bytes, found 2/],
  [png({ type: 2, depth: 4, rows: '00' }), 'invalid', /type 2 at 4 bits/],
  [png({ type: 0, rows: '09 00' }), 'invalid', /filter: 9/],
  [png({ type: 3, rows: '00 00' }), 'invalid', /no PLTE chunk/],
  [png({ type: 0, rows: '00 00' }).subarray(0, 45), 'truncated', /chunk "IDAT".*byte 45/],
  [png({ type: 0, CgBI: '00', rows: '00 00' }), 'unsupported', /Apple's variant/],
  [png({ type: 0, rows: '00 00' }).fill(2, 19, 20), 'invalid', /IHDR that matches its checksum/],
  [bmp({ size: [1, 2], depth: 24, rows: '00000000' }), 'truncated', /a row of BMP pixels/],
  [bmp({ size: [1, 1], depth: 24, compression: 4, rows: '' }), 'unsupported', /compression 4/],
  [join('GIF89a'), 'unsupported', /found a GIF image/],
  [gif().subarray(0, -4), 'truncated', /a GIF frame/],
  [gif({ codes: '02 02 4c01 00' }), 'truncated', /2 GIF pixels, found only 1/],
  [gif({ codes: '02 02 3c00 00' }), 'invalid', /damage after 0/],
  [join('RIFF\0\0\0\0WEBP'), 'unsupported', /PNG, BMP, GIF or JPEG image, found a WebP/],
  ['logo.png', 'invalid', /expected a Uint8Array, found "logo.png"/],
])('refuses bad image %#', (file, kind, message) => {
  expect(left(importImage(file))).toMatchObject({ kind, message: expect.stringMatching(message) });
});

it('says what pixels are, given something else', () => {
  expect(left(importPixels('logo.png')).message).toBe(
    'expected pixels with a width, a height and data, found "logo.png"',
  );
});

it('takes a limit of its own', () => {
  expect(left(importImage(jpeg(), { limits: { maxPixels: 5 } })).kind).toBe('limit');
  expect(right(importImage(jpeg(), { limits: { maxPixels: 6 } })).type).toBe('DefineBitsJPEG2');
});
