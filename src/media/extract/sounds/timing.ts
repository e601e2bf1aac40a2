import { viewOf } from '../../../combinators/internal.js';
import { firstFrameOf } from '../../import/sound/mp3/frames.js';
import type { Stream } from '../streams.js';
import { packedRate, packedSamples } from './flv.js';
import { MP3_BLOCK_HEAD_BYTES, samplesInBlock, type StreamHead } from './sound.js';

/** Some frames in the midst of a sound stream during which it is silent. Its file leaves them out. */
export interface StreamPause {
  /** The first silent frame of the timeline, counted from 0. */
  readonly frame: number;
  /** The sound goes on at `frame + frameCount`. */
  readonly frameCount: number;
  /** How many samples of the file come before the pause. */
  readonly sample: number;
}

/** When the file of a stream plays. */
export interface StreamTiming {
  /** The frame at which it starts, counted from 0. */
  readonly startFrame: number;
  readonly pauses: readonly StreamPause[];
}

/** MP3 frames stay whole, so one block may last for several frames. The head's count is rounded. */
const framesCovered = ({ codec, samplesPerBlock }: StreamHead, samples: number): number =>
  codec === 'mp3' && samplesPerBlock > 1 ? Math.ceil(samples / (samplesPerBlock - 1)) : 1;

/** The frames at which a stream starts and pauses. */
export const timingOf = ({ head, blocks, places }: Stream): StreamTiming => {
  let startFrame = places[0]?.frame ?? 0;
  const pauses: StreamPause[] = [];
  if (!head) return { startFrame, pauses };
  let sample = 0;
  let silentFrom = startFrame;
  for (const [index, { frame }] of places.entries()) {
    const block = viewOf(blocks[index]!);
    const samples = packedSamples(head, block) ?? samplesInBlock(head, block);
    if (samples === 0) continue;
    if (sample === 0) {
      // The first blocks of an MP3 may be empty while they wait for a whole frame.
      if (frame - startFrame >= framesCovered(head, samples)) startFrame = frame;
    } else if (frame > silentFrom) {
      pauses.push({ frame: silentFrom, frameCount: frame - silentFrom, sample });
    }
    sample += samples;
    silentFrom = frame + framesCovered(head, samples);
  }
  return { startFrame, pauses };
};

/** The samples that a second of a stream has, which is not always what its head says. */
export const rateOf = (head: StreamHead, blocks: Stream['blocks']): number => {
  const first = head.codec === 'mp3' && blocks.find(({ length }) => length > MP3_BLOCK_HEAD_BYTES);
  const frame = first ? firstFrameOf(viewOf(first).subarray(MP3_BLOCK_HEAD_BYTES)) : undefined;
  return frame?.rate ?? packedRate(head);
};
