import {
  is,
  optional,
  reserved,
  rest,
  s16,
  string,
  struct,
  u16,
  u32,
  ubN,
  when,
  type TypeOf,
} from '../combinators/index.js';
import { definedId, usedId } from '../records/context.js';
import { SoundInfo, sampling, soundFormat } from '../records/sound.js';
import { tag } from './tag.js';

const streamHead = {
  /** The format in which the author suggests mixing the sound. Players may ignore it. */
  playback: struct({ reserved: reserved(ubN(4)), ...sampling }),
  ...soundFormat,
  /** The average number of samples in a SoundStreamBlock, for each channel. */
  samplesPerBlock: u16,
  /** How many samples to skip at the start of an MP3 stream. */
  latencySeek: when(is('codec', 'mp3'), optional(s16)),
};

/** A whole sound, which a StartSound, a button or a script plays. */
export const DefineSound = tag(14, 'DefineSound', {
  /** The id that this tag gives the sound. */
  id: definedId,
  ...soundFormat,
  /** The sound's length in samples, for each channel. */
  sampleCount: u32,
  /** The samples, as `codec` says. MP3 data starts with a 16-bit number of samples to skip. */
  data: rest,
});
export interface DefineSound extends TypeOf<typeof DefineSound> {}

/** Starts or stops a sound. */
export const StartSound = tag(15, 'StartSound', {
  /** The id of the sound. */
  id: usedId,
  /** How to play it. */
  info: SoundInfo,
});
export interface StartSound extends TypeOf<typeof StartSound> {}

/** The format of the SoundStreamBlock tags of its timeline. */
export const SoundStreamHead = tag(18, 'SoundStreamHead', streamHead);
export interface SoundStreamHead extends TypeOf<typeof SoundStreamHead> {}

/** One frame's part of the sound that plays in step with its timeline. */
export const SoundStreamBlock = tag(
  19,
  'SoundStreamBlock',
  {
    /**
     * The samples, in the stream's format. MP3 data starts with a 16-bit sample count and a 16-bit
     * seek.
     */
    data: rest,
  },
  { longHeader: true },
);
export interface SoundStreamBlock extends TypeOf<typeof SoundStreamBlock> {}

/** SoundStreamHead that allows any codec and 8-bit samples. */
export const SoundStreamHead2 = tag(45, 'SoundStreamHead2', streamHead, { since: 3 });
export interface SoundStreamHead2 extends TypeOf<typeof SoundStreamHead2> {}

/** Starts or stops a sound, by its ActionScript 3 class. */
export const StartSound2 = tag(
  89,
  'StartSound2',
  {
    /** The full name of the sound's class. */
    className: string,
    /** How to play it. */
    info: SoundInfo,
  },
  { since: 9 },
);
export interface StartSound2 extends TypeOf<typeof StartSound2> {}
