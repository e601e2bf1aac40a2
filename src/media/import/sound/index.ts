import type { Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError } from '../../../combinators/index.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import type {
  DefineSound,
  SoundStreamBlock,
  SoundStreamHead,
  SoundStreamHead2,
} from '../../../tags/sounds.js';
import { attempt, checkedId, type IdOption } from '../refusal.js';
import type { WarningOption } from '../warnings.js';
import { blockOf, checkedFrameRate, headOf, samplesPerBlock, words } from './blocks.js';
import { readAudio } from './read.js';

/** A sound that plays in step with a timeline: a head, then one block to each frame. */
export interface SoundStream {
  /** The frame rate that the blocks were cut for. */
  readonly frameRate: number;
  /** The tag that gives the format. It goes before the first block. */
  readonly head: SoundStreamHead | SoundStreamHead2;
  /** One tag for each frame, in order. */
  readonly blocks: readonly SoundStreamBlock[];
}

/** Makes an event sound of a WAV or MP3 file. StartSound plays it. */
export const importSound = (
  file: Bytes,
  options?: IdOption & WarningOption,
): Either<CodecError, DefineSound> =>
  attempt('an undamaged sound', () => {
    const audio = readAudio(file, (message) => options?.onWarning?.(message));
    return {
      type: 'DefineSound',
      id: checkedId(options?.id),
      codec: audio.codec,
      ...audio.sampling,
      sampleCount: audio.length,
      data: concatenate(
        audio.codec === 'pcm' ? [audio.data] : [words(audio.delay), ...audio.frames],
      ),
    };
  });

/** Splits a WAV or MP3 file over frames, without drift. The frame rate is from 1 to 255. */
export const importSoundStream = (
  file: Bytes,
  options: {
    /** The movie's frames a second, from 1 to 255. */
    readonly frameRate: number;
  } & WarningOption,
): Either<CodecError, SoundStream> =>
  attempt('an undamaged sound and a frame rate', () => {
    const frameRate = checkedFrameRate(options?.frameRate);
    const audio = readAudio(file, (message) => options.onWarning?.(message));
    const [stored, delay] =
      audio.codec === 'mp3'
        ? [audio.frames.length * audio.samplesPerFrame, audio.delay]
        : [audio.length, 0];
    const startOf = (block: number) => Math.round(block * samplesPerBlock(audio, frameRate));
    const blocks: SoundStreamBlock[] = [];
    for (let block = 0; startOf(block) < stored; block++) {
      blocks.push(blockOf(audio, startOf(block), startOf(block + 1)));
    }
    return { frameRate, head: headOf(audio, frameRate, delay), blocks };
  });
