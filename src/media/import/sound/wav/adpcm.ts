import { fieldsOf } from '../../../../movie/envelope/bytes.js';
import { advance } from '../../../extract/sounds/adpcm.js';
import { refusal } from '../../refusal.js';
import { signalOf, type Signal } from '../audio.js';
import type { WavFormat } from './layout.js';

/** A kind of 4-bit ADPCM. Each block stands alone, and starts with a head for each channel. */
interface Scheme {
  readonly headSize: number;
  /** How many samples come of the head, and of so many bytes for each channel after it. */
  readonly length: (bytes: number) => number;
  readonly decode: (block: DataView, channel: number, channels: number) => Iterator<number, never>;
}

/** The channels take turns with 4 bytes each, whose low halves come first. */
const IMA: Scheme = {
  headSize: 4,
  length: (bytes) => 1 + Math.floor(bytes / 4) * 8,
  *decode(block, channel, channels) {
    const sample = block.getInt16(channel * 4, true);
    const state = { sample, stepIndex: block.getUint8(channel * 4 + 2) };
    yield sample;
    for (let index = 0; ; index++) {
      const byte = block.getUint8(
        ((1 + (index >> 3)) * channels + channel) * 4 + ((index >> 1) & 3),
      );
      yield advance(state, index % 2 === 0 ? byte & 15 : byte >> 4, 4);
    }
  },
};

// prettier-ignore
const PREDICTORS = [[256, 0], [512, -256], [0, 0], [192, 64], [240, 0], [460, -208], [392, -232]] as const;
/** What each code multiplies the step by, in 256ths. */
const GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const [LEAST_STEP, MOST_STEP] = [16, 2 ** 21];

/** The channels take turns with each field and each half byte, the high half first. */
const MICROSOFT: Scheme = {
  headSize: 7,
  length: (bytes) => 2 + Math.floor(bytes * 2),
  *decode(block, channel, channels) {
    const predictor = PREDICTORS[block.getUint8(channel)];
    if (!predictor) {
      throw refusal('invalid', 'an ADPCM predictor from 0 to 6', `${block.getUint8(channel)}`);
    }
    const field = (index: number) =>
      block.getInt16(channels + (index * channels + channel) * 2, true);
    let [step, last, earlier] = [field(0), field(1), field(2)];
    yield earlier;
    for (let half = channels * 14 + channel; ; half += channels) {
      yield last;
      const code = (block.getUint8(half >> 1) >> (half % 2 === 0 ? 4 : 0)) & 15;
      const predicted = Math.trunc((last * predictor[0] + earlier * predictor[1]) / 256);
      earlier = last;
      last = Math.max(-0x8000, Math.min(predicted + (code < 8 ? code : code - 16) * step, 0x7fff));
      step = Math.max(LEAST_STEP, Math.min((step * GROWTH[code]!) >> 8, MOST_STEP));
    }
  },
};

const SCHEMES: Readonly<Record<number, Scheme>> = { 0x02: MICROSOFT, 0x11: IMA };

/** Decodes IMA or Microsoft ADPCM, and gives nothing for any other encoding. */
export const adpcmSignal = (format: WavFormat, data: Uint8Array): Signal | undefined => {
  const { encoding, bits, channels, blockSize, rate, offset } = format;
  const scheme = SCHEMES[encoding];
  if (!scheme || bits !== 4) return undefined;
  const headsSize = scheme.headSize * channels;
  if (blockSize < headsSize) {
    throw refusal('invalid', `ADPCM blocks of at least ${headsSize} bytes`, `${blockSize}`, offset);
  }
  const samples = new Int16Array(data.length * 2);
  let done = 0;
  for (let start = 0; start + headsSize <= data.length; start += blockSize) {
    const block = fieldsOf(data.subarray(start, start + blockSize));
    const length = scheme.length((block.byteLength - headsSize) / channels);
    for (let channel = 0; channel < channels; channel++) {
      const decoder = scheme.decode(block, channel, channels);
      for (let index = done; index < done + length; index++) {
        samples[index * channels + channel] = decoder.next().value;
      }
    }
    done += length;
  }
  return signalOf(samples.subarray(0, done * channels), rate, channels);
};
