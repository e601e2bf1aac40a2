import { inflateSync } from 'node:zlib';
import { importImage, importPixels } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { bmp, join, jpeg, png } from './files.js';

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

it('keeps a JPEG up to its end, in a copy', () => {
  const file = join(jpeg(), 'trailer');
  const tag = right(importImage(file));
  file.fill(0);
  expect(tag).toEqual({ type: 'DefineBitsJPEG2', id: 1, data: jpeg() });
});

it.each([
  [png({ size: [60000, 60000], type: 6, rows: '00' }), 'limit', /16777216 pixels.*60000 by 60000/],
  [bmp({ size: [60000, 60000], depth: 8, compression: 1, rows: '0001' }), 'limit', /maxPixels/],
  [png({ size: [70000, 1], type: 0, rows: '00' }), 'range', /a width from 1 to 65535/],
  [png({ type: 0, rows: '00'.repeat(1e6) }), 'invalid', /pixel data of 2 bytes, found more/],
  [png({ type: 2, rows: '00 01' }), 'truncated', /4 bytes, found 2/],
  [png({ type: 2, depth: 4, rows: '00' }), 'invalid', /type 2 at 4 bits/],
  [png({ type: 0, rows: '09 00' }), 'invalid', /filter: 9/],
  [png({ type: 3, PLTE: '000000', rows: '00 01' }), 'invalid', /palette of 1 colour, found 1/],
  [png({ type: 0, rows: '00 00' }).fill(2, 19, 20), 'invalid', /IHDR that matches its checksum/],
  [bmp({ size: [1, 2], depth: 24, rows: '00000000' }), 'truncated', /a row of BMP pixels/],
  [bmp({ size: [1, 1], depth: 8, table, rows: '05000000' }), 'invalid', /2 colours, found 5/],
  [bmp({ size: [1, 1], depth: 24, compression: 4, rows: '' }), 'unsupported', /compression 4/],
  [jpeg({ channels: '04' }), 'unsupported', /CMYK/],
  [jpeg({ marker: 'c9' }), 'unsupported', /arithmetic/],
  [jpeg().slice(0, -2), 'truncated', /JPEG marker/],
  [join('GIF89a'), 'unsupported', /found a GIF image/],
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
