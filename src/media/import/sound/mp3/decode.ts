import { once, summarize } from '../../../../combinators/internal.js';
import { refusal } from '../../refusal.js';
import { signalOf, type Signal } from '../audio.js';
import { resampled } from '../resample.js';
import type { Frame } from './frames.js';
import { MINIMP3 } from './minimp3.generated.js';

interface Decoder {
  readonly memory: { readonly buffer: ArrayBuffer };
  decoder_init(): void;
  decoder_set_mp3_data_size(size: number): void;
  decoder_mp3_data_offset(): number;
  decoder_pcm_data_offset(): number;
  decoder_decode(seconds: number): void;
}

// TypeScript has these only among the types of the DOM.
declare const WebAssembly: {
  readonly Module: new (binary: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Decoder };
};

const EVERYTHING = -1;
/** More than the longest frame and its samples. */
const ROOM = 0x4000;
/** Each part at another rate costs a new filter. */
const MOST_PARTS = 100;

const compiled = once(
  () => new WebAssembly.Module(Uint8Array.from(atob(MINIMP3), (byte) => byte.charCodeAt(0))),
);

const newDecoder = (): Decoder => {
  try {
    const decoder = new WebAssembly.Instance(compiled()).exports;
    decoder.decoder_init();
    decoder.decoder_set_mp3_data_size(ROOM);
    return decoder;
  } catch (thrown) {
    const cause = summarize(thrown instanceof Error ? thrown.message : thrown);
    throw refusal('unsupported', 'WebAssembly, to decode an MP3 that SWF cannot hold', cause);
  }
};

/** Frames go in one at a time, so that a damaged one is silence and the rest stay in their places. */
const decodeAtOneRate = (decoder: Decoder, frames: readonly Frame[], channels: number): Signal => {
  const { rate, samples: perFrame } = frames[0]!;
  const samples = new Int16Array(frames.length * perFrame * channels);
  const memory = new Uint8Array(decoder.memory.buffer, decoder.decoder_mp3_data_offset(), ROOM);
  let to = 0;
  for (const frame of frames) {
    memory.fill(0).set(frame.bytes);
    decoder.decoder_set_mp3_data_size(frame.length);
    decoder.decoder_decode(EVERYTHING);
    const decoded = new DataView(decoder.memory.buffer, decoder.decoder_pcm_data_offset());
    for (let index = 0; index < perFrame; index++) {
      for (let channel = 0; channel < channels; channel++) {
        const from = index * frame.channels + (channel % frame.channels);
        samples[to++] = decoded.getInt16(from * 2, true);
      }
    }
  }
  return signalOf(samples, rate, channels);
};

/** Decodes frames to one signal, at the rate of the first and in stereo if any is. */
export const decodeFrames = (frames: readonly Frame[]): Signal => {
  const decoder = newDecoder();
  const { rate } = frames[0]!;
  const channels = frames.some((frame) => frame.channels === 2) ? 2 : 1;
  const starts = [...frames.keys()].filter((at) => frames[at]!.rate !== frames[at - 1]?.rate);
  if (starts.length > MOST_PARTS) {
    const expected = `an MP3 whose rate changes fewer than ${MOST_PARTS} times`;
    throw refusal('limit', expected, `${starts.length - 1} changes`);
  }
  const parts = starts.map((start, part) =>
    resampled(decodeAtOneRate(decoder, frames.slice(start, starts[part + 1]), channels), rate),
  );
  if (parts.length === 1) return parts[0]!;
  const joined = new Float32Array(parts.reduce((sum, { length }) => sum + length * channels, 0));
  let to = 0;
  for (const { at, length } of parts) {
    for (let index = 0; index < length; index++) {
      for (let channel = 0; channel < channels; channel++) joined[to++] = at(index, channel);
    }
  }
  return signalOf(joined, rate, channels);
};
