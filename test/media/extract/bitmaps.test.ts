import fc from 'fast-check';
import { decode as decodePng, encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { GifWriter } from 'omggif';
import { decodeMovie, encodeMovie } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { bitmapPixels, extractAsset } from '../../../src/media/extract/index.js';
import { importImage } from '../../../src/media/import/index.js';
import { fromHex, left, right } from '../../support/index.js';
import { exif, gif, png, withExif } from '../import/files.js';
import { fileOf, lossless, movieOf, zlib } from './support.js';

const pixelsOf = (...tags) => [...right(bitmapPixels(1)(movieOf(...tags))).data];
const errorOf = (tag, options = undefined) => left(extractAsset(1, options)(movieOf(tag)));
const join = (...pieces) => Uint8Array.from(Buffer.concat(pieces));
const withAlpha = { type: 'DefineBitsLossless2' };

describe('lossless bitmaps', () => {
  it('reads a palette, with rows padded to 4 bytes and black past its end', () => {
    const tag = lossless('indexed', 1, 3, fromHex('0a0b0c 141516 01ffffff 00ffffff 02'), {
      lastIndex: 1,
    });
    expect(pixelsOf(tag)).toEqual([20, 21, 22, 255, 10, 11, 12, 255, 0, 0, 0, 255]);
  });

  it('reads a palette with alpha, and nothing past its end', () => {
    const tag = lossless('indexed', 2, 1, fromHex('33001133 0001'), { ...withAlpha, lastIndex: 0 });
    expect(pixelsOf(tag)).toEqual([255, 0, 85, 51, 0, 0, 0, 0]);
  });

  it('reads 15-bit pixels, high byte first', () => {
    const tag = lossless('rgb15', 1, 3, fromHex('7c00 eeee 83e0 eeee 0010 eeee'));
    expect(pixelsOf(tag)).toEqual([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 132, 255]);
  });

  it('ignores the first byte of an opaque pixel, and any data after the last', () => {
    expect(pixelsOf(lossless('rgb32', 1, 1, [7, 1, 2, 3, 9, 9, 9]))).toEqual([1, 2, 3, 255]);
  });

  it('undoes premultiplication, and caps a colour at its alpha', () => {
    const tag = lossless('rgb32', 2, 1, [128, 128, 64, 200, 0, 5, 5, 5], withAlpha);
    expect(pixelsOf(tag)).toEqual([255, 128, 255, 128, 0, 0, 0, 0]);
    expect([...decodePng(fileOf(tag).data).data]).toEqual(pixelsOf(tag));
  });

  it('gives back the pixels of an opaque PNG that was imported', () => {
    const image = fc
      .tuple(
        fc.integer({ min: 1, max: 24 }),
        fc.integer({ min: 1, max: 24 }),
        fc.constantFrom(1, 255),
      )
      .chain(([width, height, max]) => {
        const length = width * height * 3;
        const data = fc.uint8Array({ minLength: length, maxLength: length, max });
        return data.map((data) => ({ width, height, data, channels: 3 }));
      });
    fc.assert(
      fc.property(image, (given) => {
        const file = right(encodeMovie(movieOf(right(importImage(encodePng(given))))));
        const found = decodePng(right(extractAsset(1)(right(decodeMovie(file)))).data);
        expect([found.width, found.height]).toEqual([given.width, given.height]);
        expect(found.data.filter((_, at) => at % 4 !== 3).join()).toBe(given.data.join());
        expect(found.data.every((value, at) => at % 4 !== 3 || value === 255)).toBe(true);
      }),
      { numRuns: 40 },
    );
  });

  it.each([
    [lossless('rgb32', 2, 2, [1, 2, 3]), 'truncated', '16 bytes of pixels, found only 3'],
    [lossless('rgb32', 1, 1, [], { data: fromHex('ffff') }), 'invalid', 'damaged'],
    [lossless('rgb32', 0, 4, []), 'invalid', '0 by 4 pixels'],
    [lossless(9, 1, 1, [0]), 'unsupported', 'format 9'],
    [lossless('rgb32', 65535, 65535, []), 'limit', 'maxPixels'],
  ])('says what is wrong, and where (%#)', (tag, kind, words) => {
    expect(errorOf(tag)).toMatchObject({ kind, path: ['tags', 0] });
    expect(errorOf(tag).message).toContain(words);
  });
});

describe('JPEG tags', () => {
  const data = new Uint8Array(8 * 4 * 4).map((_, at) => [100, 50, 20, 255][at % 4]);
  const jpeg = Uint8Array.from(encodeJpeg({ width: 8, height: 4, data }, 100).data);
  const at = (hex) => Buffer.from(jpeg).indexOf(hex, 0, 'hex');
  const [start, end] = [fromHex('ffd8'), fromHex('ffd9')];
  const tables = join(start, jpeg.subarray(at('ffdb'), at('ffc0')), end);
  const image = join(jpeg.subarray(0, at('ffdb')), jpeg.subarray(at('ffc0')));
  const jpeg2 = (data) => ({ type: 'DefineBitsJPEG2', id: 1, data });

  it('leaves a standard file as it is', () => {
    expect(fileOf(jpeg2(jpeg))).toMatchObject({ name: '1.jpg', width: 8, height: 4, data: jpeg });
  });

  it('joins an image with the first JPEGTables', () => {
    const shared = [tables, start].map((data) => ({ type: 'JPEGTables', data }));
    expect(fileOf(...shared, { type: 'DefineBits', id: 1, data: image }).data).toEqual(jpeg);
    expect(errorOf({ type: 'DefineBits', id: 1, data: image }).kind).toBe('missing');
  });

  it('drops stray markers at the start and between segments', () => {
    expect(fileOf(jpeg2(join(end, start, jpeg))).data).toEqual(jpeg);
    expect(fileOf(jpeg2(join(tables, image))).data).toEqual(jpeg);
  });

  it('keeps the same bytes inside a segment, where a thumbnail has them', () => {
    const commented = join(start, fromHex('ffe1 0006 ffd9 ffd8'), jpeg.subarray(2));
    expect(fileOf(jpeg2(commented)).data).toEqual(commented);
  });

  it('ends a file that has no end, and says so', () => {
    const file = fileOf(jpeg2(jpeg.subarray(0, -2)));
    expect(file.data).toEqual(jpeg);
    expect(file.warnings).toHaveLength(1);
  });

  it.each(['DefineBitsJPEG3', 'DefineBitsJPEG4'])('makes a PNG of %s and its alpha', (type) => {
    const plane = Array.from({ length: 32 }, (_, index) => (index < 8 ? 255 : 102));
    const file = fileOf({ type, id: 1, deblocking: 0, data: jpeg, alpha: zlib(plane) });
    const { data } = decodePng(file.data);
    expect(file.name).toBe('1.png');
    // djpeg reads the colour as 100, 51, 21.
    expect([data[0], data[1], data[3]]).toEqual([100, 51, 255]);
    expect([data[32], data[33], data[35]]).toEqual([250, 128, 102]);
  });

  it('falls back on the JPEG if the alpha is empty or short', () => {
    const tag = (alpha) => ({ type: 'DefineBitsJPEG3', id: 1, data: jpeg, alpha });
    expect(fileOf(tag(new Uint8Array(0)))).toMatchObject({ data: jpeg, warnings: [] });
    expect(fileOf(tag(zlib([1]))).warnings).toEqual([expect.stringContaining('32 bytes of alpha')]);
  });

  it.each([[[]], [[1]]])('shows an image opaque if its alpha stream holds only %j', (plane) => {
    const tag = { type: 'DefineBitsJPEG3', id: 1, data: jpeg, alpha: zlib(plane) };
    expect(pixelsOf(tag)).toEqual(pixelsOf(jpeg2(jpeg)));
  });

  it('ignores an EXIF rotation, as the player does, and clears it in the file', () => {
    const tag = jpeg2(join(withExif(jpeg, exif(6))));
    expect(right(bitmapPixels(1)(movieOf(tag)))).toMatchObject({ width: 8, height: 4 });
    expect(fileOf(tag).data).toEqual(join(withExif(jpeg, exif(1))));
    expect(tag.data).toEqual(join(withExif(jpeg, exif(6))));
  });

  it.each([
    ['PNG', png({ type: 0, rows: '00 00' }), 33],
    ['GIF', gif(), 13],
  ])('warns of a %s that is cut at any place after its header', (name, file, headerLength) => {
    expect(fileOf(jpeg2(file)).warnings).toEqual([]);
    for (let end = headerLength; end < file.length - 4; end++) {
      expect(fileOf(jpeg2(file.subarray(0, end))).warnings).toEqual([
        expect.stringContaining(`the ${name} file may not open`),
      ]);
    }
  });

  it('finds a PNG, and ignores an alpha plane beside it', () => {
    const png = encodePng({ width: 1, height: 1, data: Uint8Array.of(9, 8, 7, 6) }).slice();
    const tag = { type: 'DefineBitsJPEG3', id: 1, data: join(end, start, png), alpha: zlib([1]) };
    expect(fileOf(tag)).toMatchObject({ name: '1.png', data: png });
    expect(pixelsOf(tag)).toEqual([9, 8, 7, 6]);
  });

  const gifOf = (width, height, indexes, colors) => {
    const palette = Array.from({ length: colors }, (_, index) => index << 16);
    const bytes = [];
    const writer = new GifWriter(bytes, width, height, { palette });
    writer.addFrame(0, 0, width, height, indexes, { transparent: 0 });
    return Uint8Array.from(bytes.slice(0, writer.end()));
  };

  it.each([2, 16, 256])(
    'finds a GIF of %i colours, long enough to fill its code table',
    (colors) => {
      const indexes = Array.from({ length: 200 * 200 }, (_, at) => ((at * at) % 40009) % colors);
      const gif = gifOf(200, 200, indexes.fill(1, 0, 50), colors);
      expect(fileOf(jpeg2(gif))).toMatchObject({ name: '1.gif', width: 200, height: 200 });
      const expected = indexes.flatMap((index) => [index, 0, 0, index ? 255 : 0]);
      expect(pixelsOf(jpeg2(gif)).join()).toBe(expected.join());
    },
  );

  it('puts the rows of an interlaced GIF in order', () => {
    const gif = gifOf(1, 8, [0, 4, 2, 6, 1, 3, 5, 7], 8);
    gif[gif.indexOf(0x2c) + 9] |= 0x40;
    expect(pixelsOf(jpeg2(gif)).filter((_, at) => at % 4 === 0)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it('does not decode scans without end', () => {
    const scans = Array(101).fill(jpeg.subarray(at('ffda'), -2));
    const tag = jpeg2(join(jpeg.subarray(0, at('ffda')), ...scans, end));
    expect(left(bitmapPixels(1)(movieOf(tag))).message).toContain('101 scans');
  });

  it('holds every format to the limit', () => {
    const png = encodePng({ width: 8, height: 4, data });
    for (const file of [jpeg, png, gifOf(8, 4, Array(32).fill(1), 2)]) {
      expect(errorOf(jpeg2(file), { limits: { maxPixels: 31 } }).kind).toBe('limit');
    }
  });

  it('answers any damaged image with pixels or an error', () => {
    const gif = gifOf(
      8,
      4,
      [...data.subarray(0, 32)].map((value) => value % 4),
      4,
    );
    const files = fc.constantFrom(jpeg, gif, encodePng({ width: 8, height: 4, data }));
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(files, damage, (file, changes) => {
        const damaged = file.slice();
        for (const [at, byte] of changes) damaged[at % file.length] = byte;
        const result = bitmapPixels(1, { limits: { maxPixels: 4096 } })(movieOf(jpeg2(damaged)));
        if (result._tag === 'Left') expect(result.left.path).toEqual(['tags', 0]);
        else expect(result.right.data).toHaveLength(result.right.width * result.right.height * 4);
      }),
      { numRuns: 500 },
    );
  });
});
