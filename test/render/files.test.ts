import { crc32, inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { GifReader } from 'omggif';
import { orThrow } from 'swf-codec';
import { encodeApng, encodeGif, encodePng, packSpriteSheet } from 'swf-codec/render';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { BLUE, CLEAR, GREEN, RED, range } from './support.js';

const picture = (width, ...pixels) => ({
  width,
  height: pixels.length / width,
  data: Uint8Array.from(pixels.flat()),
  origin: { x: 1, y: 0 },
});
const FRAMES = [picture(2, RED, CLEAR), picture(2, CLEAR, BLUE), picture(2, GREEN, [1, 2, 3, 200])];

it('a PNG holds the pixels', () => {
  expect(decode(right(encodePng(FRAMES[2])))).toMatchObject({
    width: 2,
    height: 1,
    data: FRAMES[2].data,
  });
});

it('an animated PNG has numbered chunks, exact times and every pixel', () => {
  const file = Buffer.from(right(encodeApng({ frameRate: 29.5 })(FRAMES)));
  const chunks = [];
  for (let at = 8; at < file.length; at += file.readUInt32BE(at) + 12) {
    const end = at + 8 + file.readUInt32BE(at);
    expect(file.readUInt32BE(end)).toBe(crc32(file.subarray(at + 4, end)));
    chunks.push([file.toString('latin1', at + 4, at + 8), file.subarray(at + 8, end)]);
  }
  expect(chunks.map(([name]) => name).join(' ')).toBe(
    'IHDR acTL fcTL IDAT fcTL fdAT fcTL fdAT IEND',
  );
  expect(chunks[1][1].toString('hex')).toBe('0000000300000000');
  expect(chunks[6][1].toString('hex')).toBe(
    '00000003 00000002 00000001 00000000 00000000 0100 1d80 00 00'.replaceAll(' ', ''),
  );
  expect([chunks[7][1].readUInt32BE(0), ...inflateSync(chunks[7][1].subarray(4))]).toEqual([
    4,
    0,
    ...FRAMES[2].data,
  ]);
});

describe('a GIF', () => {
  const read = (frameRate, frames) => {
    const gif = new GifReader(right(encodeGif({ frameRate })(frames)));
    return range(0, gif.numFrames() - 1).map((index) => {
      const data = new Uint8Array(gif.width * gif.height * 4);
      gif.decodeAndBlitFrameRGBA(index, data);
      return { ...gif.frameInfo(index), data: [...data] };
    });
  };

  it('keeps few colours exactly, clears each frame, and lets no error in time add up', () => {
    expect(read(30, FRAMES)).toMatchObject([
      { delay: 3, disposal: 2, data: [...RED, ...CLEAR] },
      { delay: 4, data: [...CLEAR, ...BLUE] },
      { delay: 3, data: [...GREEN, 1, 2, 3, 255] },
    ]);
  });

  it('drops frames rather than slow down', () => {
    expect(read(120, Array(12).fill(FRAMES[0])).map(({ delay }) => delay)).toEqual([2, 2, 2, 2, 2]);
  });

  it('comes near to many colours, and takes a blank frame', () => {
    const many = picture(
      32,
      ...range(0, 1023).map((index) => [(index % 32) * 8, (index >> 5) * 8, 0, 255]),
    );
    expect(
      Math.max(
        ...read(1, [many])[0].data.map((value, index) => Math.abs(value - many.data[index])),
      ),
    ).toBeLessThan(20);
    expect(read(1, [picture(1, CLEAR)])[0].data).toEqual(CLEAR);
  });
});

it.each([encodeApng, encodeGif])(
  'an animated file refuses bad frames, and passes on why one was not made',
  (encode) => {
    const messageOf = (frames, frameRate = 1) => left(encode({ frameRate })(frames)).message;
    expect(messageOf([])).toMatch(/at least one frame/);
    expect(messageOf([FRAMES[0], picture(1, RED)])).toMatch(/\[1\].*2 by 1 pixels/);
    expect(messageOf([{ ...FRAMES[0], width: 3 }])).toMatch(/four bytes/);
    expect(messageOf(FRAMES, 0)).toMatch(/frameRate/);
    expect(messageOf({ [Symbol.iterator]: () => orThrow(encodePng(undefined)) })).toBe(
      left(encodePng(undefined)).message,
    );
  },
);

describe('a sprite sheet', () => {
  const frames = [...FRAMES, picture(2, CLEAR, RED)].map((picture, index) => ({
    name: `f${index}`,
    animation: '__proto__',
    picture,
  }));

  it('gives every frame back, trimmed, and stores the same pixels once', () => {
    const { picture, json } = right(packSpriteSheet({ image: 'a.png' })(frames));
    for (const { name, picture: original } of frames) {
      const { frame, spriteSourceSize, sourceSize } = json.frames[name];
      const [restored, start] = [
        new Uint8Array(sourceSize.w * 4),
        (frame.y * picture.width + frame.x) * 4,
      ];
      restored.set(picture.data.subarray(start, start + frame.w * 4), spriteSourceSize.x * 4);
      expect(restored).toEqual(original.data);
    }
    expect(json.frames.f3).toMatchObject({
      frame: json.frames.f0.frame,
      trimmed: true,
      anchor: { x: 0.5, y: 0 },
    });
    expect(Object.entries(json.animations)).toEqual([['__proto__', ['f0', 'f1', 'f2', 'f3']]]);
    expect(json.meta).toMatchObject({
      image: 'a.png',
      size: { w: picture.width, h: picture.height },
    });
  });

  it('refuses a name twice, and a sheet past the limit', () => {
    expect(left(packSpriteSheet({ image: '' })([frames[0], frames[0]])).message).toMatch(
      /"f0" twice/,
    );
    expect(left(packSpriteSheet({ image: '', limits: { maxPixels: 3 } })(frames)).kind).toBe(
      'limit',
    );
  });
});
