import { sprite } from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { assetsOf, fileOf, named } from './support.js';

const sampling = { rate: 11025, bitsPerSample: 16, channels: 1 };
const sound = (codec, sampleCount, data, others = {}) => ({
  type: 'DefineSound',
  id: 1,
  codec,
  ...sampling,
  sampleCount,
  data,
  ...others,
});
const head = (codec, samplesPerBlock, others = {}) => ({
  type: 'SoundStreamHead2',
  playback: sampling,
  codec,
  ...sampling,
  samplesPerBlock,
  ...others,
});
const block = (data) => ({ type: 'SoundStreamBlock', data });
const samplesOf = ({ data }) => [...new Int16Array(data.slice(44).buffer)];

const bits = (value, width) => (value & ((1 << width) - 1)).toString(2).padStart(width, '0');
const packed = (text) =>
  Uint8Array.from(text.replaceAll(' ', '').match(/.{1,8}/g), (byte) =>
    parseInt(byte.padEnd(8, '0'), 2),
  );
const packet = (sample, stepIndex) => bits(sample, 16) + bits(stepIndex, 6);

describe('PCM', () => {
  it('writes a WAV file of the declared samples, padded to an even length', () => {
    const tag = sound('pcmNative', 3, fromHex('80ff0011'), { bitsPerSample: 8 });
    expect(toHex(fileOf(tag).data)).toBe(
      toHex(
        fromHex(`52494646 28000000 57415645 666d7420 10000000 0100 0100 112b0000 112b0000 0100 0800
          64617461 03000000 80ff00 00`),
      ),
    );
  });

  it('keeps whole samples only, and warns if there are too few', () => {
    const file = fileOf(sound('pcm', 2, fromHex('0100 ffff 0300'), { channels: 2 }));
    expect(samplesOf(file)).toEqual([1, -1]);
    expect(file).toMatchObject({
      sampleCount: 1,
      warnings: ['it declares 2 samples, but holds 1'],
    });
  });
});

// A code is a sign and a magnitude. The magnitude's bits add step, step/2, step/4 and so on, and the
// next of those fractions is always added; each is rounded down.
describe('ADPCM', () => {
  it.each([
    // Step 7: +(7+3), index 2. Step 9: -(9+4), index 4. Step 11: +5, index 3. Step 10: -5.
    [2, `00 ${packet(100, 0)} 01 11 00 10`, [100, 110, 97, 102, 97]],
    // Step 19: +(19+9+4), index 14. Step 28: -(28+7), index 16. Step 34: +(17+8), index 15. Step 31: +7.
    [3, `01 ${packet(-5, 10)} 011 110 001 000`, [-5, 27, -8, 17, 24]],
    // Step 7: +(7+3+1+0), index 8. Step 16: +(16+2), index 10. Step 19: -(4+2), index 9. Step 17: -(17+8+2).
    [4, `10 ${packet(0, 0)} 0111 0100 1001 1110`, [0, 11, 29, 23, -4]],
    // Step 50: +(50+25+12+6+3), index 36. Step 230: -(230+14), index 37. Step 253: +(31+15).
    [5, `11 ${packet(1000, 20)} 01111 11000 00001`, [1000, 1096, 852, 898]],
  ])('decodes codes of %i bits', (_, stream, expected) => {
    expect(samplesOf(fileOf(sound('adpcm', expected.length, packed(stream))))).toEqual(expected);
  });

  it('clamps the sample and the step', () => {
    // Steps 3024, 6484, 13899, 29794, then 32767 for good; the last code adds 4095.
    const stream = `10 ${packet(32000, 63)} 0111 0111 1111 1111 1111 0000`;
    const expected = [32000, 32767, 32767, 6708, -32768, -32768, -28673];
    expect(samplesOf(fileOf(sound('adpcm', 7, packed(stream))))).toEqual(expected);
  });

  it('gives each channel its own state', () => {
    const stream = `00 ${packet(100, 0)} ${packet(-100, 10)} 01 11 01 00`;
    const file = fileOf(sound('adpcm', 3, packed(stream), { channels: 2 }));
    expect(samplesOf(file)).toEqual([100, -100, 110, -128, 123, -117]);
  });

  it('starts afresh after 4096 samples, in the middle of a byte', () => {
    const stream = `01 ${packet(0, 0)} ${'000'.repeat(4095)} ${packet(-7, 0)} 010`;
    const samples = samplesOf(fileOf(sound('adpcm', 4098, packed(stream))));
    expect(samples.slice(4094)).toEqual([4094, 4095, -7, 1]);
  });

  it('makes no room for samples that are only declared', () => {
    const file = fileOf(sound('adpcm', 0xffffffff, packed(`10 ${packet(5, 0)}`)));
    expect(samplesOf(file)).toEqual([5]);
    expect(file.warnings).toHaveLength(1);
  });

  it('decodes each block of a stream alone, and takes no padding for samples', () => {
    const blocks = [10, 20].map((first) => block(packed(`00 ${packet(first, 0)} 01`)));
    const [{ file }] = assetsOf(head('adpcm', 2), ...blocks);
    expect(samplesOf(right(file))).toEqual([10, 20, 20, 30]);
  });
});

describe('MP3 and other codecs', () => {
  it('takes the seek off an event sound', () => {
    expect(fileOf(sound('mp3', 576, fromHex('7d06 fffb90')))).toMatchObject({
      name: '1.mp3',
      data: fromHex('fffb90'),
      sampleCount: 576,
      skipSamples: 1661,
    });
  });

  it('gives the rate and channels of the frames, not of the tag', () => {
    const frame = 'fff34800' + '00'.repeat(140);
    const file = fileOf(sound('mp3', 1152, fromHex(`0000 ${frame} ${frame}`)));
    expect(file).toMatchObject({ rate: 16000, channels: 2 });
  });

  it.each([
    ['nellymoser8k', 'nellymoser8k', 8000],
    ['speex', 'speex', 16000],
    [8, 'g711MuLaw', 11025],
    [15, 'unknown15', 11025],
  ])('writes codec %s raw, and names it', (stored, codec, rate) => {
    const file = fileOf(sound(stored, 1, fromHex('0102')));
    expect(file).toMatchObject({ name: '1.raw', codec, rate, data: fromHex('0102') });
    expect(file.warnings).toEqual([expect.stringContaining(codec)]);
  });
});

describe('streams', () => {
  it('joins the blocks of each timeline', () => {
    const assets = assetsOf(
      head('mp3', 576),
      block(fromHex('4002 0000 aa')),
      sprite(4, [head('pcm', 1), block(fromHex('0500')), block(fromHex('0600'))]),
      sprite(5, [head('mp3', 0)]),
      block(fromHex('0000')),
      block(fromHex('4002 0100 bb')),
      named(4, 'Music'),
    );
    const [main, inner] = assets.map(({ file }) => right(file));
    expect(assets.map(({ path }) => path)).toEqual([
      ['tags', 0],
      ['tags', 2, 'tags', 0],
    ]);
    expect(main).toMatchObject({ name: '0-stream.mp3', data: fromHex('aabb'), sampleCount: 1152 });
    expect([inner.name, samplesOf(inner)]).toEqual(['4-stream_Music.wav', [5, 6]]);
  });

  it('reports blocks without a head, and starts a new file at each head', () => {
    const stream = [head('pcm', 1), block(fromHex('0500'))];
    const [stray, ...others] = assetsOf(block(fromHex('00')), ...stream, ...stream);
    expect(left(stray.file).kind).toBe('missing');
    expect(others.map(({ file }) => right(file).name)).toEqual([
      '0-stream-2.wav',
      '0-stream-3.wav',
    ]);
  });
});
