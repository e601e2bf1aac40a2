import type { DefineSound } from '../../../tags/sounds.js';

/** The rate, sample size and channels of a sound. */
export type Sampling = Pick<DefineSound, 'rate' | 'bitsPerSample' | 'channels'>;

/** Hears of what was changed or left out. */
export type Warn = (message: string) => void;

/** Little-endian samples, the channels interleaved. */
export interface Pcm {
  readonly codec: 'pcm';
  readonly sampling: Sampling;
  /** The samples of each channel. */
  readonly length: number;
  readonly data: Uint8Array;
}

/** Frames of MPEG layer III. */
export interface Mp3 {
  readonly codec: 'mp3';
  readonly sampling: Sampling;
  /** The samples of each channel, without the delay and the padding at the end. */
  readonly length: number;
  readonly frames: readonly Uint8Array[];
  readonly samplesPerFrame: number;
  /** The samples of silence that encoding and decoding put first. */
  readonly delay: number;
}

/** Sound in a form that SWF holds. */
export type Audio = Pcm | Mp3;

/** Sound at any rate, in any number of channels. */
export interface Signal {
  readonly rate: number;
  readonly channels: number;
  readonly length: number;
  /** One sample on the scale of 16 bits, neither rounded nor clipped. */
  readonly at: (index: number, channel: number) => number;
}

/** The signal of samples whose channels are interleaved. */
export const signalOf = (samples: ArrayLike<number>, rate: number, channels: number): Signal => ({
  rate,
  channels,
  length: samples.length / channels,
  at: (index, channel) => samples[index * channels + channel]!,
});

const RATES = [5512, 11025, 22050, 44100] as const;

/** The lowest rate of SWF is really 5512.5, which programs round either way. */
export const exactRate = (rate: number): number => (rate === 5512 || rate === 5513 ? 5512.5 : rate);

/** The lowest rate of SWF that loses nothing of a sound, or else its highest. */
export const heldRate = (rate: number): Sampling['rate'] =>
  RATES.find((held) => exactRate(held) >= exactRate(rate)) ?? 44100;

/** Whether SWF has a rate. */
export const isHeld = (rate: number): boolean => exactRate(heldRate(rate)) === exactRate(rate);
