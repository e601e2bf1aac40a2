import { importSound } from 'swf-codec/media';
import { describe, expect, it } from 'vitest';
import { fromHex, right, toHex } from '../../support/index.js';
import { join, le16, le32, mp3Frame, wav } from './files.js';

const imported = (file) => {
  const warnings = [];
  const sound = right(importSound(file, { onWarning: (message) => warnings.push(message) }));
  return { ...sound, warnings };
};
const samplesOf = ({ data }) => [...new Int16Array(Uint8Array.from(data).buffer)];
const tone = (pitch, rate, length) =>
  Array.from({ length }, (_, at) =>
    Math.round(20000 * Math.sin((2 * Math.PI * pitch * at) / rate)),
  );

describe('WAV', () => {
  it.each([0, 0x7ffff000, 0x7fffffff, 0xffffffff])('reads a piped length of %i to the end', (n) => {
    const file = wav(le16(1, 2, 3));
    file.writeUInt32LE(n, file.indexOf('data') + 4);
    expect(imported(file)).toMatchObject({ sampleCount: 3, warnings: [] });
  });

  it('does not take the chunk after an empty sound for samples', () => {
    expect(imported(join(wav([]), 'LIST', le32(4), 'INFO')).sampleCount).toBe(0);
  });

  it('keeps the whole samples of a file that is cut short, and says so', () => {
    const sound = imported(wav(le16(1, 2, 3)).subarray(0, -1));
    expect(samplesOf(sound)).toEqual([1, 2]);
    expect(sound.warnings[0]).toBe('the WAV file is cut short: it has 5 of 6 bytes of sound');
  });

  it.each([
    ['A-law', 6, 'd555aa2a', [8, -8, 32256, -32256]],
    ['mu-law', 7, 'fffe8000', [0, 8, 32124, -32124]],
  ])('expands %s', (_, encoding, data, samples) => {
    expect(samplesOf(imported(wav(fromHex(data), { encoding, bits: 8 })))).toEqual(samples);
  });

  it.each([
    // From 0 with step 7, the codes 7, 4, 9 and 14 add 11, 18, -6 and -27.
    ['IMA', 0x11, '0000 0000 47e9 0000', [0, 11, 29, 23, -4]],
    // Each sample is the last plus its code times 16. The older of the head's two comes first.
    ['Microsoft', 2, '00 1000 6400 3200 1f', [50, 100, 116, 100]],
  ])('decodes %s ADPCM', (_, encoding, block, samples) => {
    const file = wav(fromHex(block), { encoding, bits: 4 });
    file.writeUInt16LE(8, file.indexOf('fmt ') + 20);
    expect(samplesOf(imported(file)).slice(0, samples.length)).toEqual(samples);
  });

  it('mixes 5.1 to stereo, without the subwoofer', () => {
    const sound = imported(
      wav(le16(24142, 0, 0, 9999, 0, 0, 0, 0, 10000, 0, 0, 0), { channels: 6 }),
    );
    expect(samplesOf(sound)).toEqual([10000, 0, 2929, 2929]);
    expect(sound.warnings).toEqual(['6 channels are mixed down to stereo']);
  });

  it.each([
    [48000, 44100, 15000, 15000],
    [48000, 44100, 23000, 0],
    [44056, 44100, 15000, 15000],
    [8000, 11025, 3000, 3000],
  ])('resamples %i Hz to %i, where a tone of %i Hz is one of %i', (rate, held, pitch, heard) => {
    const sound = imported(wav(le16(...tone(pitch, rate, 400)), { rate }));
    expect(sound).toMatchObject({ rate: held, sampleCount: Math.round((400 * held) / rate) });
    expect(sound.warnings).toEqual([expect.stringContaining(`resampled to ${held} Hz`)]);
    const expected = tone(heard, held, sound.sampleCount);
    const errors = samplesOf(sound).map((sample, at) => Math.abs(sample - expected[at]));
    expect(Math.max(...errors.slice(80, -80))).toBeLessThanOrEqual(2);
  });
});

describe('MP3', () => {
  const FRAMES = join(mp3Frame(1), mp3Frame(2), mp3Frame(3));

  it.each([
    ['a cut last frame', join(FRAMES, mp3Frame(4).subarray(0, 50)), 'at byte 312, is cut short'],
    ['a stray last byte', join(FRAMES, '\n'), '1 byte, the first at byte 312'],
    ['a start inside a frame', join('UUUU', FRAMES), '4 bytes, the first at byte 0'],
  ])('keeps the whole frames of a file with %s', (_, file, warning) => {
    const sound = imported(file);
    expect(toHex(sound.data)).toBe('0000' + toHex(FRAMES));
    expect(sound.warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('finds the frames after damage', () => {
    expect(imported(join(FRAMES, 'junk', FRAMES)).sampleCount).toBe(6 * 1152);
  });

  it('does not count the padding at the end', () => {
    // A delay of 576 and a padding of 1880.
    const notes = mp3Frame(0);
    join('Info', [0, 0, 0, 1, 0, 0, 0, 3], 'LAME', Buffer.alloc(17), [36, 7, 88]).copy(notes, 21);
    expect(imported(join(notes, FRAMES)).sampleCount).toBe(1000);
  });

  it('decodes a rate that SWF does not have', () => {
    // A tone of 500 Hz at a level of 4096, from LAME at 8000 Hz and 8 kbit/s.
    const sound = imported(
      fromHex(`ffe318c4000d3002e659410002924845ffffc007c1f07df280806307c1f7c4197041db96
        0fbf1002129ca07f838731003fac1c398801fd604399007f810e70ff47bd3226881133fe
        ffe318c4060e68f6980194a0004546549a1ceff109863432280e4fc227f844f805b506f0
        8a049a20c458195be0cadf312e97522f17913bfca8882a0a888f7fe0aaf2e1a326625d26
        ffe318c4070ec126a40192a0004cbcddcc0b85e268c48af08db19917086c654870ad8504
        0c61f00a7234d341089b84121ce312e977fffd248c84a123dff2c253aaa591226b62850c`),
    );
    expect(sound).toMatchObject({ codec: 'pcm', rate: 11025, channels: 1 });
    expect(sound.warnings[0]).toMatch(/cannot hold an MP3 at 8000 Hz/);
    const samples = samplesOf(sound).slice(1800, 2241);
    expect(samples.filter((sample, at) => sample >= 0 && samples[at - 1] < 0)).toHaveLength(20);
    expect(Math.max(...samples) / 4096).toBeCloseTo(1, 0);
  });
});
