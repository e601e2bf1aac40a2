import { inflateSync } from 'node:zlib';
import { decode, encode } from 'jpeg-js';
import { encodeMovie, IDENTITY_MATRIX } from 'swf-codec';
import { bitmapPixels, importPixels, replaceBitmap } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { left, right, toHex } from '../../support/index.js';
import { movieOf, named, shape, zlib } from '../extract/support.js';
import { exif, gif, jpeg, withExif } from '../import/files.js';

const image = (width, height, color = (_x, _y) => [0, 0, 0, 255]) => ({
  width,
  height,
  data: Uint8Array.from(
    Array.from({ length: width * height }, (_, at) =>
      color(at % width, Math.floor(at / width)),
    ).flat(),
  ),
});
const bitmap = (width, height) => right(importPixels(image(width, height)));

const replaced = (movie, file, options = {}) => {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const result = right(replaceBitmap(1, file, { ...options, onWarning })(movie));
  right(encodeMovie(result));
  return { tags: result.tags, warnings, pixels: right(bitmapPixels(1)(result)) };
};

describe('another size', () => {
  const matrix = { scaleX: 20, skew0: 4, skew1: -8, scaleY: 40, translateX: 5, translateY: 6 };
  const fill = (bitmapId, matrices = { matrix }) => ({
    type: 'Bitmap',
    smoothed: true,
    tiled: false,
    bitmapId,
    ...matrices,
  });
  const showing = (...fillStyles) => shape({ id: 2, fillStyles, records: [] });
  const movie = movieOf(bitmap(2, 1), showing(fill(1)));

  it('changes no other tag by default, and warns', () => {
    const { tags, warnings } = replaced(movie, image(4, 2));
    expect(tags[1]).toBe(movie.tags[1]);
    expect(warnings).toEqual([expect.stringMatching(/4 by 2 pixels and the old one had 2 by 1/)]);
    expect(replaced(movie, gif()).warnings).toEqual([]);
  });

  it('scales the fills with that bitmap, and no others', () => {
    const other = { ...showing(fill(9)), id: 3 };
    const before = movieOf(bitmap(2, 1), showing(fill(9), fill(1)), other);
    const { tags, warnings, pixels } = replaced(before, image(4, 4), { fit: 'shapes' });
    const scaled = { ...matrix, scaleX: 10, skew0: 2, skew1: -2, scaleY: 10 };
    expect(tags[1].fillStyles).toEqual([fill(9), fill(1, { matrix: scaled })]);
    expect(tags[2]).toBe(before.tags[2]);
    expect([pixels.width, warnings]).toEqual([4, [expect.stringContaining('stretched')]]);
  });

  it('scales both ends of a morph, to the nearest factor that a matrix holds', () => {
    const ends = (matrix) => fill(1, { startMatrix: matrix, endMatrix: matrix });
    const morph = {
      type: 'DefineMorphShape',
      id: 2,
      fillStyles: [ends(IDENTITY_MATRIX)],
      lineStyles: [],
    };
    const result = replaceBitmap(1, image(3, 3), { fit: 'shapes' })(movieOf(bitmap(1, 1), morph));
    const third = 21845 / 65536;
    expect(right(result).tags[1].fillStyles).toEqual([
      ends({ ...IDENTITY_MATRIX, scaleX: third, scaleY: third }),
    ]);
  });

  it('warns of a use that no fill can make up for', () => {
    const { warnings } = replaced(movieOf(bitmap(2, 1), named(1, 'Logo')), image(4, 2), {
      fit: 'shapes',
    });
    expect(warnings).toEqual([expect.stringMatching(/ExportAssets.*new size/)]);
  });

  it.each([
    [[0, 200], 4, [0, 50, 150, 200]],
    [[0, 0, 210, 210], 2, [30, 180]],
    [[0, 90, 240], 1, [107]],
  ])('resamples %j to %i pixels, across and down', (reds, length, expected) => {
    for (const size of [(n) => [n, 1], (n) => [1, n]]) {
      const given = image(...size(reds.length), (x, y) => [reds[x + y], 0, 0, 255]);
      const { pixels } = replaced(movieOf(bitmap(...size(length))), given, { fit: 'pixels' });
      expect([...pixels.data].filter((_, at) => at % 4 === 0)).toEqual(expected);
    }
  });

  it('keeps the colours of clear pixels out of their neighbours', () => {
    const given = image(2, 1, (x) => (x === 0 ? [255, 0, 0, 255] : [0, 255, 0, 0]));
    expect(toHex(replaced(movieOf(bitmap(1, 1)), given, { fit: 'pixels' }).pixels.data)).toBe(
      'ff000080',
    );
  });

  it('fits a JPEG after turning it, and it stays one', () => {
    const turned = withExif(jpeg(), exif(8));
    const { tags } = replaced(movie, turned, { fit: 'shapes' });
    expect(tags[1].fillStyles[0].matrix.scaleX).toBe(20);
    const small = replaced(movie, jpeg(), { fit: 'pixels' });
    expect([small.tags[0].type, toHex(small.pixels.data)]).toEqual([
      'DefineBitsJPEG2',
      'c0c0c0ff'.repeat(2),
    ]);
  });

  const damaged = movieOf({ type: 'DefineBitsJPEG2', id: 1, data: new Uint8Array(0) });

  it('replaces a bitmap that has no size', () => {
    expect(replaced(damaged, image(1, 1)).warnings).toEqual([]);
  });

  it.each([
    [damaged, 'pixels', 'tags[0]: expected a JPEG, PNG or GIF image, found no data'],
    [movie, true, 'expected fit "none", "pixels" or "shapes", found true'],
    [movieOf(bitmap(1000, 1), showing(fill(1))), 'shapes', 'found one that needs 20000'],
  ])('refuses a fit that cannot be made (%#)', (movie, fit, message) => {
    expect(left(replaceBitmap(1, image(1, 1), { fit })(movie)).message).toContain(message);
  });
});

describe('a JPEG with alpha', () => {
  const data = Uint8Array.from(encode(image(8, 8), 90).data);
  const old = {
    type: 'DefineBitsJPEG4',
    id: 1,
    deblocking: 0.5,
    data,
    alpha: zlib(Array(64).fill(9)),
  };
  const given = image(19, 9, (x, y) => [200, 100, y * 20, 255 - x * 10]);
  const tablesOf = (file) => toHex(file).match(/ffdb.{264}/)[0];
  const meanError = (file) => {
    const { data } = decode(file);
    const error = (value, at) => Math.abs(data[at] - (value * given.data[at | 3]) / 255);
    return (
      given.data.reduce((sum, value, at) => sum + (at % 4 < 3 ? error(value, at) : 0), 0) /
      (19 * 9 * 3)
    );
  };

  it('stays one on request, premultiplied and with its old tables', () => {
    const [tag] = replaced(movieOf(old), given, { keepJpeg: true }).tags;
    expect(tag).toMatchObject({ type: 'DefineBitsJPEG4', deblocking: 0.5 });
    expect(toHex(inflateSync(tag.alpha))).toBe(toHex(given.data.filter((_, at) => at % 4 === 3)));
    expect(tablesOf(tag.data)).toBe(tablesOf(data));
    expect(meanError(tag.data)).toBeLessThan(2);
  });

  it('keeps the old resolution of its colours', () => {
    const sampling = (file) => Buffer.from(file).indexOf('ffc00011', 0, 'hex') + 11;
    const halved = { ...old, data: data.with(sampling(data), 0x22) };
    const [tag] = replaced(movieOf(halved), given, { keepJpeg: true }).tags;
    expect(tag.data[sampling(tag.data)]).toBe(0x22);
    expect(meanError(tag.data)).toBeLessThan(5);
  });

  it('holds the sharpest edges at quality 100', () => {
    const sharp = image(16, 8, (x, y) =>
      (x < 8 ? x + y : 0) % 2 ? [255, 255, 0, 255] : [0, 0, 255, 255],
    );
    const [tag] = replaced(movieOf(old), sharp, { keepJpeg: true, quality: 100 }).tags;
    expect(decode(tag.data).data.every((value, at) => Math.abs(value - sharp.data[at]) <= 4)).toBe(
      true,
    );
  });

  it.each([
    [old, {}],
    [{ type: 'DefineBitsJPEG2', id: 1, data }, { keepJpeg: true }],
  ])('is lossless otherwise (%#)', (tag, options) => {
    expect(replaced(movieOf(tag), given, options).tags[0].type).toBe('DefineBitsLossless2');
  });
});
