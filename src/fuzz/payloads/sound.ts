import type { DefineSound } from '../../tags/sounds.js';
import type { Draws } from '../draws/draws.js';
import { ADPCM_PACKET_SAMPLES, drawAdpcm } from './adpcm.js';
import { drawMp3, mp3FrameSamples } from './mp3.js';
import { bytesFrom, drawPattern } from './pattern.js';

/** How a sound is stored. */
export type SoundFormat = Pick<DefineSound, 'codec' | 'rate' | 'bitsPerSample' | 'channels'>;

const USUAL_SAMPLES = 24;
const MOST_FRAMES = 3;
// Every field of a Nellymoser frame has a fixed width and no invalid value, so any bytes decode.
const NELLYMOSER_FRAME = { samples: 256, size: 64 };

/** Whether the samples are stored as they are. */
export const isPcm = (codec: SoundFormat['codec']): boolean =>
  codec === 'pcm' || codec === 'pcmNative';

/** A number of samples that a format can hold exactly. It is 0 for Speex, which we cannot write. */
export const drawSampleCount = (draws: Draws, { codec, rate }: SoundFormat): number => {
  if (codec === 'speex') return 0;
  if (isPcm(codec)) return draws.uniform(1, USUAL_SAMPLES);
  if (codec === 'adpcm') {
    return draws.uniform(1, USUAL_SAMPLES) + (draws.chance(0.03) ? ADPCM_PACKET_SAMPLES - 2 : 0);
  }
  const frameSamples = codec === 'mp3' ? mp3FrameSamples(rate) : NELLYMOSER_FRAME.samples;
  return draws.uniform(1, MOST_FRAMES) * frameSamples;
};

/** The data of an event sound or of a stream's block, for a count from `drawSampleCount`. */
export const drawSamples = (
  draws: Draws,
  format: SoundFormat,
  sampleCount: number,
  use: 'event' | 'stream',
): Uint8Array => {
  const { codec, rate, bitsPerSample, channels } = format;
  if (codec === 'adpcm') return drawAdpcm(draws, channels, sampleCount);
  if (codec === 'mp3') {
    const frames = sampleCount / mp3FrameSamples(rate);
    const count = use === 'stream' ? [sampleCount & 0xff, sampleCount >> 8] : [];
    const seek = [0, 0];
    return Uint8Array.from(count.concat(seek, drawMp3(draws.items(frames, frames), format)));
  }
  const sampleSize = isPcm(codec)
    ? (bitsPerSample / 8) * channels
    : NELLYMOSER_FRAME.size / NELLYMOSER_FRAME.samples;
  return bytesFrom(drawPattern(draws), sampleCount * sampleSize);
};
