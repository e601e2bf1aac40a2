import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../../../combinators/index.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import type {
  DefineSound,
  SoundStreamBlock,
  SoundStreamHead,
  SoundStreamHead2,
} from '../../../tags/sounds.js';
import { attempt, checkedId, inRange, sourceOf, wrongKind, type IdOption } from '../refusal.js';
import type { Mp3, Pcm } from './audio.js';
import { isMp3, readMp3 } from './mp3.js';
import { readWav } from './wav.js';

/** A sound that plays in step with a timeline: a head, then one block to each frame. */
export interface SoundStream {
  /** The frame rate that the blocks were cut for. */
  readonly frameRate: number;
  readonly head: SoundStreamHead | SoundStreamHead2;
  readonly blocks: readonly SoundStreamBlock[];
}

const readAudio = (file: Bytes): Pcm | Mp3 => {
  const source = sourceOf(file);
  if (source.text(0, 4) === 'RIFF' && source.text(8, 4) === 'WAVE') return readWav(source);
  if (isMp3(source)) return readMp3(source);
  throw wrongKind('a WAV or MP3 sound', source);
};

const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value, value >> 8]));

const sampleSize = ({ sampling }: Pcm): number => (sampling.bitsPerSample / 8) * sampling.channels;

const sampleCount = (audio: Pcm | Mp3): number =>
  audio.codec === 'pcm'
    ? audio.data.length / sampleSize(audio)
    : audio.frames.length * audio.samplesPerFrame;

/** Makes an event sound of a WAV or MP3 file. StartSound plays it. */
export const importSound = (file: Bytes, options?: IdOption): Either<CodecError, DefineSound> =>
  attempt('an undamaged sound', () => {
    const audio = readAudio(file);
    const delay = audio.codec === 'mp3' ? Math.min(audio.delay, sampleCount(audio)) : 0;
    return {
      type: 'DefineSound',
      id: checkedId(options?.id),
      codec: audio.codec,
      ...audio.sampling,
      sampleCount: sampleCount(audio) - delay,
      data: concatenate(audio.codec === 'pcm' ? [audio.data] : [words(delay), ...audio.frames]),
    };
  });

/** The block for the samples from `start` up to `end`. */
const blockData = (audio: Pcm | Mp3, start: number, end: number): Uint8Array => {
  if (audio.codec === 'pcm') {
    return audio.data.slice(start * sampleSize(audio), end * sampleSize(audio));
  }
  // MP3 frames stay whole: a block has those that end in its span, and says how early the first starts.
  const { frames, samplesPerFrame } = audio;
  const first = Math.floor(start / samplesPerFrame);
  const held = frames.slice(first, Math.floor(end / samplesPerFrame));
  const seek = held.length === 0 ? 0 : start - first * samplesPerFrame;
  return concatenate([words(held.length * samplesPerFrame, seek), ...held]);
};

/** Splits a WAV or MP3 file over frames, without drift. The frame rate is from 1 to 255. */
export const importSoundStream = (
  file: Bytes,
  options: { readonly frameRate: number },
): Either<CodecError, SoundStream> =>
  attempt('an undamaged sound and a frame rate', () => {
    const frameRate = Math.round(inRange('a frame rate', options?.frameRate, 1, 255) * 256) / 256;
    const audio = readAudio(file);
    const { sampling } = audio;
    const perBlock = (sampling.rate === 5512 ? 5512.5 : sampling.rate) / frameRate;
    const startOf = (block: number): number => Math.round(block * perBlock);
    const blocks: SoundStreamBlock[] = [];
    for (let block = 0; startOf(block) < sampleCount(audio); block++) {
      const data = blockData(audio, startOf(block), startOf(block + 1));
      blocks.push({ type: 'SoundStreamBlock', data });
    }
    const head: SoundStream['head'] = {
      // The older head is only for compressed sound.
      type: audio.codec === 'mp3' ? 'SoundStreamHead' : 'SoundStreamHead2',
      playback: sampling,
      codec: audio.codec,
      ...sampling,
      samplesPerBlock: Math.round(perBlock),
      ...(audio.codec === 'mp3' && { latencySeek: audio.delay }),
    };
    return { frameRate, head, blocks };
  });
