import { showFrame, sprite } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { libraryOf } from '../../../src/media/extract/library.js';
import { eventSoundFlv, needsFlv } from '../../../src/media/extract/sounds/flv.js';
import { videoContent, videosOf } from '../../../src/media/extract/video/videos.js';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { movieOf } from './support.js';

/** The time and body of each tag after the metadata. */
const packetsOf = ({ data }) => {
  const [file, packets] = [Buffer.from(data), []];
  for (let at = 13; at < file.length; at += 15 + file.readUIntBE(at + 1, 3)) {
    const body = file.subarray(at + 11, at + 11 + file.readUIntBE(at + 1, 3));
    packets.push([file.readUIntBE(at + 4, 3) + file[at + 7] * 2 ** 24, toHex(body)]);
  }
  return packets.slice(1);
};

describe('video', () => {
  const definition = (codec) => ({
    type: 'DefineVideoStream',
    id: 1,
    width: 30,
    height: 17,
    codec,
  });
  const frame = (number, hex) => ({ type: 'VideoFrame', id: 1, frame: number, data: fromHex(hex) });
  const videosIn = (...tags) => [...videosOf(libraryOf(movieOf(...tags))).values()];
  const flvOf = (codec, tags, rate = 30) =>
    videoContent(videosIn(definition(codec), ...tags)[0], rate);

  it('writes the header, the metadata, and each tag with its length after it', () => {
    const file = toHex(right(flvOf('screen', [frame(1, '13ab')])).data);
    expect(file).toMatch(/^464c560101000000090000000012/);
    expect(file).toContain(toHex(Buffer.from('\0\x09framerate\0')) + '403e000000000000' + '000009');
    expect(file).toMatch(/090000020000210000000013ab0000000d$/);
  });

  it.each([
    // A size by its code, in 8 bits and in 16 bits.
    ['h263', ['0000840112', '00008404788a00', '00008408801e001140'], ['12', '12', '32']],
    ['h263', ['0000840132'], ['22']],
    // Two by two macroblocks are 2 pixels too wide and 15 too high. The second has no offset.
    ['vp6', ['014600090202', '80', '00460202'], ['142f', '242f', '142f']],
    ['vp6Alpha', ['00000400460202', '00000180'], ['152f', '252f']],
  ])('gives frames of %s their heads', (codec, frames, heads) => {
    const tags = frames.map((hex, at) => frame(at, hex));
    const bodies = packetsOf(right(flvOf(codec, tags))).map(([, body]) => body);
    expect(bodies).toEqual(frames.map((hex, at) => heads[at] + hex));
  });

  it('takes each frame once, in order, from any timeline', () => {
    const clip = [frame(2, '23'), showFrame(), frame(0, '13'), frame(1, '')];
    const file = right(flvOf('screen', [sprite(2, clip), sprite(3, [...clip, frame(2, '24')])]));
    expect(packetsOf(file)).toEqual([
      [0, '13'],
      [67, '23'],
    ]);
    expect(file.warnings).toEqual([expect.stringContaining('1 frame')]);
  });

  it('has times beyond 24 bits, and a rate for a movie without one', () => {
    expect(packetsOf(right(flvOf('screen', [frame(20000, '13')], 1)))).toEqual([[2e7, '13']]);
    expect(packetsOf(right(flvOf('screen', [frame(6, '13')], 0)))).toEqual([[500, '13']]);
  });

  it('passes over a video without frames, and names a codec that it cannot wrap', () => {
    expect(videosIn(definition('vp6'))).toEqual([]);
    expect(left(flvOf('h264', [frame(0, '00')])).message).toContain('the codec h264');
  });
});

describe('sound', () => {
  const sound = (codec, data) => ({ codec, rate: 22050, bitsPerSample: 16, channels: 1, data });

  it('is for the codecs that are not decoded', () => {
    const codecs = ['pcm', 'adpcm', 'mp3', 'nellymoser', 'speex', 7, 15];
    expect(codecs.filter((codec) => needsFlv({ codec }))).toEqual(['nellymoser', 'speex', 7]);
  });

  it('cuts Nellymoser between its frames of 64 bytes', () => {
    const file = right(eventSoundFlv(sound('nellymoser8k', Buffer.alloc(5 * 64 + 3, 0x11))));
    expect(packetsOf(file)).toEqual([
      [0, '5a' + '11'.repeat(256)],
      [128, '5a' + '11'.repeat(64)],
    ]);
    expect(file).toMatchObject({ rate: 8000, sampleCount: 1280 });
    expect(file.warnings).toEqual([expect.stringContaining('3 bytes')]);
  });

  // Two frames of 79 bits: narrow mode 1, then wide mode 1.
  const FRAME = '08000000001200000000';
  it.each([
    ['each padded', FRAME + FRAME],
    ['packed', FRAME + '10000000002400000001'],
    ['packed, with a terminator', FRAME + '10000000002400000001ef'],
  ])('gives a tag to each frame of Speex, %s', (_, hex) => {
    expect(packetsOf(right(eventSoundFlv(sound('speex', fromHex(hex)))))).toEqual([
      [0, 'ba' + FRAME],
      [20, 'ba' + FRAME],
    ]);
  });

  it('refuses what is not Speex', () => {
    expect(left(eventSoundFlv(sound('speex', fromHex('ffff')))).message).toContain('of speex');
  });
});
