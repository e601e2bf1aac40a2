import { inflateSync } from 'node:zlib';
import { decode as decodePng } from 'fast-png';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { GifReader } from 'omggif';
import { validate } from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { bitmapPixels, extractAsset } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';
import { ofType, recordsIn, smallest } from './support.js';

const moviesOf = (tags, options = {}) =>
  arbitraryMovie({ tags, versions: [10], compression: ['none'], maxTags: 5, ...options });
const sample = (tags, count, options?) => fc.sample(moviesOf(tags, options), count);
const textOf = (bytes, start, end) => String.fromCharCode(...bytes.subarray(start, end));
const formatOf = ({ data }) => ({ 0xff: 'JPEG', 0x89: 'PNG', 0x47: 'GIF' })[data[0]];
const least = (type, isWanted, options?) => {
  const wanted = (movie) => ofType(movie, type).find(isWanted);
  return wanted(smallest(moviesOf([type], options), wanted));
};

describe('images', () => {
  const TYPES = ['DefineBitsJPEG2', 'DefineBitsJPEG3', 'DefineBitsJPEG4'];
  const images = ofType(sample(TYPES, 50), ...TYPES);
  const inFormat = (format) => images.filter((image) => formatOf(image) === format);

  it('are JFIF files of several blocks, with a byte of alpha for each pixel', () => {
    const decoded = inFormat('JPEG').map(({ data, alpha }) => {
      expect(textOf(data, 6, 11)).toBe('JFIF\0');
      const image = jpeg.decode(data, { tolerantDecoding: false });
      if (alpha) expect(inflateSync(alpha)).toHaveLength(image.width * image.height);
      return image;
    });
    expect(decoded.some(({ width, height }) => width > 8 && height > 8)).toBe(true);
    expect(decoded.some(({ data }) => data[0] !== data[2] && new Set(data).size > 20)).toBe(true);
  });

  it('are PNG files of every number of channels', () => {
    const channels = inFormat('PNG').map(({ data, alpha = [] }) => {
      expect(alpha).toHaveLength(0);
      const { width, height, channels } = decodePng(data, { checkCrc: true });
      const rows = inflateSync(data.subarray(Buffer.from(data).indexOf('IDAT') + 4));
      expect(rows).toHaveLength(height * (1 + width * channels));
      return channels;
    });
    expect(new Set(channels).size).toBeGreaterThan(2);
  });

  it('are GIF89a files', () => {
    expect(inFormat('GIF')).not.toEqual([]);
    for (const { data } of inFormat('GIF')) {
      const reader = new GifReader(data);
      expect([textOf(data, 0, 6), reader.numFrames(), data.at(-1)]).toEqual(['GIF89a', 1, 0x3b]);
      reader.decodeAndBlitFrameRGBA(0, new Uint8Array(reader.width * reader.height * 4));
    }
  });

  it('are JPEG alone before version 8', () => {
    const old = ofType(sample(TYPES, 10, { versions: [7] }), ...TYPES);
    expect(new Set(old.map(formatOf))).toEqual(new Set(['JPEG']));
  });

  it('decode with the tables that they share', () => {
    for (const movie of sample(['DefineBits'], 10)) {
      for (const { id } of ofType(movie, 'DefineBits')) right(bitmapPixels(id)(movie));
    }
  });

  it.each([
    ['JPEG', 172],
    ['PNG', 70],
    ['GIF', 40],
  ])('shrink to the least %s', (format, size) => {
    const { data } = least('DefineBitsJPEG2', (image) => formatOf(image) === format);
    expect(data.length).toBeLessThan(size);
  });
});

/** Follows the headers of MP3 frames to the very end, and adds up their samples. */
const mp3Samples = (data, { rate, channels }) => {
  let [at, samples] = [0, 0];
  while (at < data.length) {
    const header = Buffer.from(data).readUint32BE(at);
    const version = (header >> 19) & 3;
    expect([header >>> 21, [11025, 0, 22050, 44100][version]]).toEqual([0x7ff, rate]);
    expect(((header >> 6) & 3) === 3).toBe(channels === 1);
    const kilobits = (version === 3 ? [0, 32, 40, 48] : [0, 8, 16, 24])[(header >> 12) & 15];
    at += Math.floor(((version === 3 ? 144_000 : 72_000) * kilobits) / rate) + ((header >> 9) & 1);
    samples += version === 3 ? 1152 : 576;
  }
  expect(at).toBe(data.length);
  return samples;
};

describe('sounds', () => {
  const movies = sample(['StartSound', 'DefineSound', 'DefineButtonSound'], 60, { maxItems: 2 });
  const sounds = ofType(movies, 'DefineSound');

  it('have samples, and are in Speex only on request', () => {
    expect(sounds.filter(({ sampleCount }) => sampleCount === 0)).toEqual([]);
    const disputed = ofType(sample(['DefineSound'], 60, { disputed: true }), 'DefineSound');
    expect(disputed.map(({ codec }) => codec)).toContain('speex');
  });

  it('hold as much MP3 as they say', () => {
    const mp3 = sounds.filter(({ codec }) => codec === 'mp3');
    expect(mp3).not.toEqual([]);
    for (const sound of mp3) expect(mp3Samples(sound.data.slice(2), sound)).toBe(sound.sampleCount);
  });

  it('hold as much PCM and ADPCM as they say', () => {
    for (const movie of movies) {
      for (const { id, codec, sampleCount } of ofType(movie, 'DefineSound')) {
        if (!codec.includes('pcm')) continue;
        expect(right(extractAsset(id)(movie))).toMatchObject({ sampleCount, warnings: [] });
      }
    }
  });

  it('stream blocks of the length that their head gives', () => {
    const codecs = new Set();
    for (const movie of sample(['SoundStreamHead2', 'SoundStreamBlock', 'ShowFrame'], 150)) {
      const [head] = ofType(movie, 'SoundStreamHead2');
      for (const { data } of ofType(movie, 'SoundStreamBlock')) {
        codecs.add(head.codec);
        if (head.codec === 'mp3') {
          const counts = [Buffer.from(data).readUint16LE(), mp3Samples(data.slice(4), head)];
          expect(counts).toEqual([head.samplesPerBlock, head.samplesPerBlock]);
        } else if (head.codec === 'adpcm' && head.samplesPerBlock <= 4096) {
          const bits = 22 + (head.samplesPerBlock - 1) * (2 + (data[0] >> 6));
          expect(data).toHaveLength(Math.ceil((2 + head.channels * bits) / 8));
        }
      }
    }
    expect([...codecs]).toEqual(expect.arrayContaining(['mp3', 'adpcm']));
  });

  it('are started, ended and faded within their length', () => {
    const points = movies.flatMap((movie) =>
      recordsIn(movie).flatMap(({ id, info }) => {
        if (!info) return [];
        const { sampleCount, rate } = ofType(movie, 'DefineSound').find((one) => one.id === id);
        const { inPoint = 0, outPoint = (sampleCount * 44100) / rate, envelope = [] } = info;
        expect(inPoint).toBeLessThan(outPoint);
        const positions = envelope.map(({ position }) => position);
        expect(positions).toEqual(positions.toSorted((a, b) => a - b));
        return [outPoint, ...positions].map((point) => point - (sampleCount * 44100) / rate);
      }),
    );
    expect(Math.max(...points)).toBe(0);
  });

  it('shrink to one frame of MP3', () => {
    const { data } = least('DefineSound', ({ codec }) => codec === 'mp3');
    expect(data.length).toBeLessThanOrEqual(2 + 52);
  });
});

describe('videos', () => {
  const streams = sample(['VideoFrame', 'DefineVideoStream'], 40).flatMap((movie) =>
    ofType(movie, 'DefineVideoStream').map((stream) => ({
      ...stream,
      frames: ofType(movie, 'VideoFrame').filter(({ id }) => id === stream.id),
    })),
  );
  const filmed = streams.filter(({ frames }) => frames.length > 0);

  it('have frames from the first on, and only in codecs that we can write', () => {
    expect(new Set(filmed.map(({ codec }) => codec))).toEqual(new Set(['h263', 'screen']));
    for (const { frames, frameCount } of filmed) {
      expect(frames.map(({ frame }) => frame)).toEqual([...frames.keys()]);
      expect(frames.length).toBeLessThanOrEqual(frameCount);
    }
  });

  it('have screen frames whose first fills the picture', () => {
    for (const { frames, width, height } of filmed.filter(({ codec }) => codec === 'screen')) {
      for (const { frame, data } of frames) {
        const bytes = Buffer.from(data);
        const header = [bytes[0], bytes.readUint16BE(1) & 0xfff, bytes.readUint16BE(3) & 0xfff];
        expect(header).toEqual([frame === 0 ? 0x13 : 0x23, width, height]);
        let size = 0;
        for (let at = 5; at < bytes.length; at += 2 + bytes.readUint16BE(at)) {
          const block = bytes.subarray(at + 2, at + 2 + bytes.readUint16BE(at));
          if (block.length > 0) size += inflateSync(block).length;
        }
        expect(size === 3 * width * height).toBe(frame === 0);
      }
    }
  });
});

/** Points along each edge. */
const pointsOf = (records) => {
  let [x, y] = [0, 0];
  return records.flatMap((record) => {
    if (record.moveTo) ({ x, y } = record.moveTo);
    if (record.type === 'StyleChange') return [];
    const { controlX = 0, controlY = 0, anchorX = record.dx, anchorY = record.dy } = record;
    const points = [0, 0.2, 0.4, 0.6, 0.8, 1].map((t) => [
      x + t * (2 - t) * controlX + t * t * anchorX,
      y + t * (2 - t) * controlY + t * t * anchorY,
    ]);
    [x, y] = points.at(-1);
    return points;
  });
};

const expectInside = (records, { xMin, xMax, yMin, yMax }, widths = []) => {
  const room = Math.max(0, ...widths) / 2 - 0.01;
  const outside = ([x, y]) => Math.min(x - xMin, xMax - x, y - yMin, yMax - y) < room;
  expect(pointsOf(records).filter(outside)).toEqual([]);
};

describe('shapes', () => {
  const SHAPES = ['DefineShape', 'DefineShape2', 'DefineShape3', 'DefineShape4'];
  const MORPHS = ['DefineMorphShape', 'DefineMorphShape2'];
  const movies = sample(SHAPES, 100, { maxItems: 3 });

  it('lie within their bounds, strokes included', () => {
    for (const shape of ofType(movies, ...SHAPES)) {
      const widths = recordsIn(shape).flatMap(({ width, miterLimit = 1 }) =>
        width ? width * Math.max(miterLimit, 1) : [],
      );
      expectInside(shape.records, shape.bounds, widths);
      if (shape.edgeBounds) expectInside(shape.records, shape.edgeBounds);
    }
  });

  it('choose each style again when the lists change', () => {
    const changes = ofType(movies, ...SHAPES).flatMap(({ records }) =>
      ['fillStyle0', 'fillStyle1', 'lineStyle'].flatMap((field) =>
        records
          .filter(
            (record, at) => record.newStyles && records.slice(0, at).some((one) => one[field]),
          )
          .map((record) => record[field]),
      ),
    );
    expect(changes).toContain(0);
    expect(changes).not.toContain(undefined);
  });

  it('lie within their bounds at both ends of a morph', () => {
    for (const morph of ofType(sample(MORPHS, 30, { maxItems: 3 }), ...MORPHS)) {
      for (const end of ['start', 'end']) {
        const { records } = morph[`${end}Edges`];
        const widths = morph.lineStyles.map((style) => style[`${end}Width`]);
        expectInside(records, morph[`${end}Bounds`], widths);
        expectInside(records, morph[`${end}EdgeBounds`] ?? morph[`${end}Bounds`]);
      }
    }
  });

  it('now and then have a fill of bitmap 65535, and stay valid', () => {
    const found = movies.filter((movie) => ofType(movie, 'Bitmap').length > 0);
    const ids = ofType(found, 'Bitmap').map(({ bitmapId }) => bitmapId);
    expect(new Set(ids)).toEqual(new Set([65535]));
    expect(found.flatMap((movie) => validate(movie))).toEqual([]);
  });
});
