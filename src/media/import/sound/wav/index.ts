import { counted } from '../../../../combinators/internal.js';
import { fieldsOf } from '../../../../movie/envelope/bytes.js';
import { refusal, sourceOf, type Source } from '../../refusal.js';
import { heldRate, isHeld, type Audio, type Pcm, type Signal, type Warn } from '../audio.js';
import { downmixed } from '../downmix.js';
import { readMp3 } from '../mp3/index.js';
import { pcmOf } from '../pcm.js';
import { adpcmSignal } from './adpcm.js';
import { chunksOf } from './chunks.js';
import type { WavFormat } from './layout.js';
import { INTEGER, sampleReader } from './samples.js';

const MP3 = 0x55;
/** These bound what resampling makes of a small file, and the width of its filter. */
const [LEAST_RATE, MOST_RATE] = [1000, 768_000];

const ENCODING_NAMES: Readonly<Record<number, string>> = {
  0x01: 'PCM',
  0x02: 'Microsoft ADPCM',
  0x03: 'floating point',
  0x11: 'IMA ADPCM',
  0x20: 'Yamaha ADPCM',
  0x22: 'TrueSpeech',
  0x31: 'GSM',
  0x45: 'G.726',
  0x50: 'MPEG layer 1 or 2',
  0xff: 'AAC',
  0x160: 'WMA',
  0x161: 'WMA',
  0x28f: 'G.722',
  0x2000: 'AC-3',
  0xf1ac: 'FLAC',
};

const unknownEncoding = ({ encoding, bits, offset }: WavFormat) => {
  const name = ENCODING_NAMES[encoding] ?? `encoding ${encoding}`;
  const expected = 'a WAV of PCM, floating point, A-law, mu-law, 4-bit ADPCM or MP3';
  return refusal('unsupported', expected, bits ? `${name} at ${bits} bits` : name, offset);
};

/** A sample of 12 or 20 bits is stored in the high bits of whole bytes. */
const sampleSize = ({ bits }: WavFormat): number => Math.ceil(bits / 8);

const plainSignal = (format: WavFormat, data: Uint8Array, warn: Warn): Signal => {
  const { encoding, channels, rate, bits, isBigEndian } = format;
  const size = sampleSize(format);
  const read = sampleReader(encoding, size);
  if (!read) throw unknownEncoding(format);
  const spare = data.length % (size * channels);
  if (spare > 0)
    warn(`the sound ends with ${counted(spare, 'byte')} of a sample, which is left out`);
  if (size > 2) warn(`samples of ${bits} bits are rounded to 16`);
  const view = fieldsOf(data);
  return {
    rate,
    channels,
    length: (data.length - spare) / (size * channels),
    at: (index, channel) => read(view, (index * channels + channel) * size, !isBigEndian),
  };
};

/** The samples as they are, if SWF stores them in the same way. */
const unchanged = (format: WavFormat, data: Uint8Array, length: number): Pcm | undefined => {
  const { encoding, channels, rate, isBigEndian } = format;
  const size = sampleSize(format);
  if (encoding !== INTEGER || !isHeld(rate) || size > (isBigEndian ? 1 : 2)) return undefined;
  if (channels !== 1 && channels !== 2) return undefined;
  return {
    codec: 'pcm',
    sampling: { rate: heldRate(rate), bitsPerSample: size === 1 ? 8 : 16, channels },
    length,
    data: data.subarray(0, length * size * channels),
  };
};

/** Reads a WAV file, and converts whatever SWF cannot hold of it. */
export const readWav = (source: Source, warn: Warn): Audio => {
  const { format, data } = chunksOf(source, warn);
  const { encoding, channels, channelMask, rate, offset } = format;
  if (encoding === MP3) return readMp3(sourceOf(data), warn);
  if (channels === 0) throw refusal('invalid', 'a WAV with at least one channel', 'none', offset);
  if (rate < LEAST_RATE || rate > MOST_RATE) {
    throw refusal('range', `a rate from ${LEAST_RATE} to ${MOST_RATE} Hz`, `${rate} Hz`, offset);
  }
  const signal = adpcmSignal(format, data) ?? plainSignal(format, data, warn);
  if (channels <= 2) return unchanged(format, data, signal.length) ?? pcmOf(signal, warn);
  warn(`${channels} channels are mixed down to stereo`);
  return pcmOf(downmixed(signal, channelMask), warn);
};
