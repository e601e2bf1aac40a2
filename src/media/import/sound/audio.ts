import type { DefineSound } from '../../../tags/sounds.js';
import { refusal } from '../refusal.js';

/** The rate, sample size and channels of a sound. */
export type Sampling = Pick<DefineSound, 'rate' | 'bitsPerSample' | 'channels'>;

/** Little-endian samples, the channels interleaved. */
export interface Pcm {
  readonly codec: 'pcm';
  readonly sampling: Sampling;
  readonly data: Uint8Array;
}

/** Frames of MPEG layer III. */
export interface Mp3 {
  readonly codec: 'mp3';
  readonly sampling: Sampling;
  readonly frames: readonly Uint8Array[];
  readonly samplesPerFrame: number;
  /** The samples of silence that encoding and decoding put first. */
  readonly delay: number;
}

/** Gives back a rate that is one of `rates`, and refuses any other with their list. */
export const heldRate = (
  rate: number,
  rates: readonly Sampling['rate'][],
  offset: number,
): Sampling['rate'] => {
  const held = rates.find((candidate) => candidate === rate);
  if (held !== undefined) return held;
  const list = `${rates.slice(0, -1).join(', ')} or ${rates.at(-1)} Hz`;
  throw refusal('unsupported', `a rate that SWF can hold (${list})`, `${rate} Hz`, offset);
};
