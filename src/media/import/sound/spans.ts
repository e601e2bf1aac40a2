import type { SoundStreamBlock } from '../../../tags/sounds.js';
import { exactRate, type Audio, type Mp3 } from './audio.js';
import { blockOf, mp3Block, samplesPerBlock } from './blocks.js';

/** Encoders put up to so many samples of silence around an MP3, and not every file says so. */
const MP3_SILENCE = 4608;

/** Some frames of a timeline in which a stream may play without a break. */
export interface Span {
  readonly frame: number;
  readonly frameCount: number;
  /** The time in the sound at which it pauses, to go on in the next span. */
  readonly untilSecond: number;
}

/** A sound, cut to fit some spans. */
export interface Fitted {
  /** By the frame that each belongs in. */
  readonly blocks: ReadonlyMap<number, SoundStreamBlock>;
  /** How much of its end found no room. */
  readonly lostSeconds: number;
}

/** The blocks between some cuts. The last completes its MP3 frame, so none waits over a pause. */
const mp3Blocks = (audio: Mp3, cuts: readonly number[]): SoundStreamBlock[] => {
  const { delay, samplesPerFrame } = audio;
  const stored = cuts.map((sample) => sample + delay);
  const first = cuts[0] === 0 ? 0 : Math.ceil(stored[0]! / samplesPerFrame);
  const end = Math.ceil(stored.at(-1)! / samplesPerFrame);
  // After a pause, start early enough that the first block has a frame: an empty one would be
  // silent.
  const lead = first === 0 ? 0 : Math.max((first + 1) * samplesPerFrame - stored[1]!, 0);
  const inner = stored
    .slice(1, -1)
    .map((sample) => Math.min(Math.floor((sample + lead) / samplesPerFrame), end));
  return [first, ...inner].map((from, index) =>
    mp3Block(audio, from, inner[index] ?? end, Math.max(stored[index]!, from * samplesPerFrame)),
  );
};

const blocksBetween = (audio: Audio, cuts: readonly number[]): SoundStreamBlock[] =>
  audio.codec === 'mp3'
    ? mp3Blocks(audio, cuts)
    : cuts.slice(1).map((end, index) => blockOf(audio, cuts[index]!, end));

/** Fills each span in turn. What one has no room for goes to the next. */
export const fitted = (audio: Audio, spans: readonly Span[], frameRate: number): Fitted => {
  const rate = exactRate(audio.sampling.rate);
  const perBlock = samplesPerBlock(audio, frameRate);
  const blocks = new Map<number, SoundStreamBlock>();
  let done = 0;
  for (const { frame, frameCount, untilSecond } of spans) {
    const wanted = Math.min(Math.round(untilSecond * rate), audio.length) - done;
    if (wanted <= 0) continue;
    const room = Math.round(frameCount * perBlock);
    // Other programs round each block up, which the last one here makes up for.
    const slack = audio.codec === 'mp3' ? MP3_SILENCE : Math.min(frameCount, Math.floor(perBlock));
    const length = wanted <= room + slack ? wanted : room;
    const cuts: number[] = [];
    for (let block = 0; block < frameCount && Math.round(block * perBlock) < length; block++) {
      cuts.push(done + Math.round(block * perBlock));
    }
    done += length;
    blocksBetween(audio, [...cuts, done]).forEach((block, at) => blocks.set(frame + at, block));
  }
  return { blocks, lostSeconds: (audio.length - done) / rate };
};
