import { importSound, importSoundStream } from 'swf-codec/media';
import { expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { join, le16, le32, mp3Frame, wav } from './files.js';

const FRAMES = join(mp3Frame(1), mp3Frame(2), mp3Frame(3));

it('makes an event sound of a WAV', () => {
  expect(right(importSound(wav(le16(1, -2, 3, -4), { channels: 2 }), { id: 5 }))).toEqual({
    type: 'DefineSound',
    id: 5,
    codec: 'pcm',
    rate: 11025,
    bitsPerSample: 16,
    channels: 2,
    sampleCount: 2,
    data: fromHex('0100 feff 0300 fcff'),
  });
});

it.each([
  [{ bits: 8, rate: 5513 }, '0080ff', '0080ff'],
  [{ bits: 24 }, '803412 ffff7f', '3512 ff7f'],
  [{ bits: 32 }, '00000080', '0080'],
  [{ bits: 32, encoding: 3 }, '0000003f 000000c0', '0040 0080'],
])('stores the samples of %o', (format, given, stored) => {
  expect(right(importSound(wav(fromHex(given), format))).data).toEqual(fromHex(stored));
});

it.each([
  ['no tags', FRAMES],
  [
    'ID3v2 and padding',
    join('ID3', [3, 0, 0, 0, 0, 1, 0], Buffer.alloc(128, 0xff), [0, 0], FRAMES),
  ],
  ['ID3v2 with a footer', join('ID3', [4, 0, 0x10, 0, 0, 0, 0], '3DI4567890', FRAMES)],
  ['ID3v1', join(FRAMES, 'TAG', Buffer.alloc(125, 0xff))],
  ['an APE footer', join(FRAMES, 'item', 'APETAGEX', le32(2000, 36, 1, 0, 0, 0))],
])('finds the frames of an MP3 with %s', (_, file) => {
  const sound = right(importSound(file));
  expect(sound).toMatchObject({ codec: 'mp3', rate: 44100, channels: 1, sampleCount: 3456 });
  expect(toHex(sound.data)).toBe('0000' + toHex(FRAMES));
});

it("drops an encoder's notes, and skips the delay that they state", () => {
  const notes = mp3Frame(0);
  join('Info\0\0\0\x01', 'size', 'LAME', Buffer.alloc(17), [0x24, 0]).copy(notes, 21);
  const sound = right(importSound(join(notes, FRAMES)));
  expect(toHex(sound.data)).toBe(toHex(join(le16(576 + 529), FRAMES)));
  expect(sound.sampleCount).toBe(3456 - 576 - 529);
});

it('reads the shorter frames of MPEG 2', () => {
  const sound = right(importSound(join(mp3Frame(1, 'fff31200', 27), mp3Frame(1, 'fff31000', 26))));
  expect(sound).toMatchObject({ rate: 22050, channels: 2, sampleCount: 1152 });
});

it('splits a second of PCM over a second of frames', () => {
  const samples = Buffer.from(Array.from({ length: 22050 }, (_, at) => at));
  const { head, blocks } = right(importSoundStream(wav(samples), { frameRate: 24 }));
  expect(head).toMatchObject({ type: 'SoundStreamHead2', codec: 'pcm', samplesPerBlock: 459 });
  expect(blocks).toHaveLength(24);
  expect(new Set(blocks.map(({ data }) => data.length / 2))).toEqual(new Set([459, 460]));
  expect(join(...blocks.map(({ data }) => data))).toEqual(samples);
});

it('gives each block the MP3 frames that end in it, and how early they start', () => {
  const { head, blocks } = right(importSoundStream(FRAMES, { frameRate: 50 }));
  expect(head).toMatchObject({ type: 'SoundStreamHead', samplesPerBlock: 882, latencySeek: 0 });
  expect(blocks.map(({ data }) => toHex(data))).toEqual(
    [
      le16(0, 0),
      join(le16(1152, 882), mp3Frame(1)),
      join(le16(1152, 612), mp3Frame(2)),
      join(le16(1152, 342), mp3Frame(3)),
    ].map(toHex),
  );
});

it.each([
  [wav([], { rate: 10 }), 'range', 'a rate from 1000 to 768000 Hz, found 10 Hz'],
  [wav([], { encoding: 0x31, bits: 0 }), 'unsupported', 'found GSM'],
  [wav([], { encoding: 2, bits: 4 }), 'invalid', 'ADPCM blocks of at least 7 bytes'],
  [wav([], { channels: 0 }), 'invalid', 'at least one channel'],
  [wav([]).subarray(0, 40), 'truncated', 'the WAV chunk "fmt "'],
  [mp3Frame(1).subarray(0, -1), 'truncated', 'a whole MP3 frame'],
  [join('ID3', [3, 0, 0, 0, 0, 1, 0]), 'truncated', 'an ID3 tag'],
  [join('Some text', Buffer.alloc(400, 1), FRAMES), 'unsupported', 'a WAV or MP3 sound'],
  [mp3Frame(0, 'fffd10c0'), 'unsupported', 'found layer 2'],
  [join('OggS'), 'unsupported', 'an Ogg file'],
])('refuses bad sound %#', (file, kind, message) => {
  expect(left(importSound(file))).toMatchObject({
    kind,
    message: expect.stringContaining(message),
  });
});

it('refuses a frame rate whose blocks could not be counted', () => {
  expect(left(importSoundStream(FRAMES, { frameRate: 0 })).message).toMatch(/a frame rate from 1/);
});
