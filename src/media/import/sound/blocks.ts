import { concatenate } from '../../../movie/envelope/bytes.js';
import type { SoundStreamBlock, SoundStreamHead, SoundStreamHead2 } from '../../../tags/sounds.js';
import { inRange } from '../refusal.js';
import { exactRate, type Audio, type Mp3 } from './audio.js';

/** Some 16-bit numbers, as SWF puts them in front of MP3 frames. */
export const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value, value >> 8]));

/** A frame rate as a movie stores it. Below 1, a block could not count its samples. */
export const checkedFrameRate = (frameRate: number): number =>
  Math.round(inRange('a frame rate', frameRate, 1, 255) * 256) / 256;

/** How many samples play during one frame. It is seldom a whole number. */
export const samplesPerBlock = ({ sampling }: Audio, frameRate: number): number =>
  exactRate(sampling.rate) / frameRate;

/** The head of a stream. `latency` is how many samples of an MP3 the player skips. */
export const headOf = (
  audio: Audio,
  frameRate: number,
  latency: number,
): SoundStreamHead | SoundStreamHead2 => ({
  // The older head is only for compressed sound.
  type: audio.codec === 'mp3' ? 'SoundStreamHead' : 'SoundStreamHead2',
  playback: audio.sampling,
  codec: audio.codec,
  ...audio.sampling,
  samplesPerBlock: Math.round(samplesPerBlock(audio, frameRate)),
  ...(audio.codec === 'mp3' && { latencySeek: latency }),
});

/** MP3 frames stay whole. A block says how many of their samples lie before its own `start`. */
export const mp3Block = (
  { frames, samplesPerFrame }: Mp3,
  first: number,
  end: number,
  start: number,
): SoundStreamBlock => {
  const held = frames.slice(first, end);
  const seek = held.length === 0 ? 0 : start - first * samplesPerFrame;
  const data = concatenate([words(held.length * samplesPerFrame, seek), ...held]);
  return { type: 'SoundStreamBlock', data };
};

/** The block for the samples from `start` up to `end`. Of an MP3, it has the frames that end there. */
export const blockOf = (audio: Audio, start: number, end: number): SoundStreamBlock => {
  if (audio.codec === 'mp3') {
    const frameAt = (sample: number) => Math.floor(sample / audio.samplesPerFrame);
    return mp3Block(audio, frameAt(start), frameAt(end), start);
  }
  const size = (audio.sampling.bitsPerSample / 8) * audio.sampling.channels;
  return { type: 'SoundStreamBlock', data: audio.data.slice(start * size, end * size) };
};
