import { decode, encode } from 'jpeg-js';
import { createMovie } from 'swf-codec';
import { bitmapPixels, importImage } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { exif, join, jpeg, withExif } from './files.js';

const imported = (file, options = {}) => {
  const warnings = [];
  const tag = right(importImage(file, { ...options, onWarning: (text) => warnings.push(text) }));
  return { tag, warnings };
};

const firstPixel = (data) => {
  const movie = createMovie({ tags: [{ type: 'DefineBitsJPEG2', id: 1, data }] });
  return [...right(bitmapPixels(1)(movie)).data.subarray(0, 4)];
};

const greatestError = (found, expected) =>
  Math.max(...Array.from(expected, (value, at) => Math.abs(value - found[at])));

const adobe = (transform) => `ffee 000e 41646f6265 0064 0000 0000 0${transform}`;
const RGB = [...Buffer.from('RGB')];
const whole = jpeg();
const frame = Buffer.from(whole).indexOf('ffc0000b', 0, 'hex');

it('keeps a JPEG up to its end, in a copy', () => {
  const file = join(whole, 'trailer', whole);
  const { tag, warnings } = imported(file);
  file.fill(0);
  expect([tag, warnings]).toEqual([{ type: 'DefineBitsJPEG2', id: 1, data: whole }, []]);
});

it.each([
  ['no end marker', whole.subarray(0, -2)],
  ['end and start markers first', join(fromHex('ffd9ffd8'), whole)],
  [
    'them after its tables',
    join(whole.subarray(0, frame), fromHex('ffd9ffd8'), whole.slice(frame)),
  ],
  ['stray bytes', join(whole.subarray(0, frame), fromHex('0000ff'), whole.slice(frame))],
])('mends a JPEG with %s, without compressing it again', (_, file) => {
  expect(imported(file).tag.data).toEqual(whole);
});

it.each([
  ['grey', {}, [192, 192, 192], undefined],
  ['YCbCr', { ids: [1, 2, 3] }, [192, 192, 192], undefined],
  ['RGB', { ids: RGB, extra: adobe(0) }, [192, 128, 128], undefined],
  ['RGB by one sign only', { ids: [1, 2, 3], extra: adobe(0) }, [192, 128, 128], /disagree/],
  ['CMYK', { ids: [1, 2, 3, 4], extra: adobe(0) }, [96, 64, 64], /CMYK/],
  ['CMYK without a marker', { ids: [1, 2, 3, 4] }, [96, 64, 64], /CMYK/],
  ['YCCK', { ids: [1, 2, 3, 4], extra: adobe(2) }, [32, 32, 32], /CMYK/],
])('reads %s', (_, fields, color, reason) => {
  expect(firstPixel(jpeg(fields))).toEqual([...color, 255]);
  const { tag, warnings } = imported(jpeg(fields));
  expect(warnings).toEqual(reason ? [expect.stringMatching(reason)] : []);
  if (reason) expect(greatestError(decode(tag.data).data, color)).toBeLessThanOrEqual(1);
  else expect(tag.data).toEqual(jpeg(fields));
});

const [WIDTH, HEIGHT] = [21, 10];
const colorAt = (x, y) => [x * 12, y * 25, 255 - x * 6 - y * 6, 255];
const pixels = (width, height, color) =>
  Array.from({ length: width * height }, (_, at) =>
    color(at % width, Math.floor(at / width)),
  ).flat();
const photo = encode(
  { width: WIDTH, height: HEIGHT, data: pixels(WIDTH, HEIGHT, colorAt) },
  100,
).data;

it('gives the standard Huffman tables to a file that has none', () => {
  const [start, end] = ['ffc4', 'ffda'].map((marker) => photo.indexOf(marker, 0, 'hex'));
  const { tag } = imported(join(photo.subarray(0, start), photo.subarray(end)));
  expect(toHex(tag.data)).toBe(toHex(photo));
});

it("puts them before a file's own, if it lacks only some", () => {
  const start = Buffer.from(whole).indexOf('ffc4', 0, 'hex');
  const file = whole.with(start + 4, 0x01);
  const standard = photo.subarray(photo.indexOf('ffc4', 0, 'hex'), photo.indexOf('ffda', 0, 'hex'));
  const grey = join(file.subarray(0, -3), fromHex('1f ffd9'));
  expect(toHex(imported(grey).tag.data)).toBe(
    toHex(join(grey.subarray(0, start), standard, grey.subarray(start))),
  );
});

it.each([
  ['zeros before its end', join(photo.subarray(0, -2), Buffer.alloc(40), fromHex('ffd9')), true],
  ['other bytes there', join(photo.subarray(0, -2), Buffer.alloc(40, 7), fromHex('ffd9')), false],
  ['a quantization step of 0', whole.with(frame - 1, 0), false],
])('keeps a file with %s only if Ruffle is sure to read it', (_, file, isKept) => {
  expect(toHex(imported(file).tag.data) === toHex(file)).toBe(isKept);
});

it('turns a photograph upright, at the quality that is asked for', () => {
  const file = withExif(photo, exif(6));
  const { tag, warnings } = imported(file);
  const { width, height, data, exifBuffer } = decode(tag.data);
  expect([width, height, exifBuffer]).toEqual([HEIGHT, WIDTH, undefined]);
  const turned = pixels(HEIGHT, WIDTH, (x, y) => colorAt(y, HEIGHT - 1 - x));
  expect(greatestError(data, turned)).toBeLessThanOrEqual(8);
  expect(warnings).toEqual(['the JPEG is compressed again, to apply its EXIF rotation']);
  expect(imported(file, { quality: 10 }).tag.data.length).toBeLessThan(tag.data.length);
  expect(left(importImage(file, { quality: 0 })).message).toContain('a quality from 1 to 100');
});

it('keeps an upright photograph as it is', () => {
  const file = withExif(photo, exif(1));
  expect(toHex(imported(file).tag.data)).toBe(toHex(file));
});

it('makes a sound file of one whose data is damaged, and says so', () => {
  const { tag, warnings } = imported(join(photo.subarray(0, -40), fromHex('ffd9')));
  expect(warnings).toEqual([
    expect.stringMatching(/premature end/),
    expect.stringMatching(/again/),
  ]);
  expect(decode(tag.data).width).toBe(WIDTH);
});

it.each([
  [jpeg({ marker: 0xc9 }), 'unsupported', /arithmetic/],
  [jpeg({ marker: 0xc3 }), 'unsupported', /lossless/],
  [jpeg({ bits: 12 }), 'unsupported', /12 bits/],
  [jpeg({ ids: [1, 2] }), 'unsupported', /2 channels/],
  [jpeg({ extra: 'ffc4 0003 00' }), 'invalid', /Bogus marker length/],
  [whole.subarray(0, frame), 'truncated', /a JPEG scan/],
  [photo.subarray(0, -40), 'truncated', /the rest of a JPEG image/],
])('refuses bad JPEG %#', (file, kind, message) => {
  expect(left(importImage(file))).toMatchObject({ kind, message: expect.stringMatching(message) });
});
