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
  playback: struct({ reserved: reserved(ubN(4)), ...sampling }),
  ...soundFormat,
  samplesPerBlock: u16,
  latencySeek: when(is('codec', 'mp3'), optional(s16)),
};

/** An event sound. MP3 data starts with a 16-bit number of samples to skip. */
export const DefineSound = tag(14, 'DefineSound', {
  id: definedId,
  ...soundFormat,
  sampleCount: u32,
  data: rest,
});
/** The value of {@link DefineSound}. */
export interface DefineSound extends TypeOf<typeof DefineSound> {}

/** Starts or stops a sound. */
export const StartSound = tag(15, 'StartSound', { id: usedId, info: SoundInfo });
/** The value of {@link StartSound}. */
export interface StartSound extends TypeOf<typeof StartSound> {}

/** The format of the SoundStreamBlock tags of its timeline. */
export const SoundStreamHead = tag(18, 'SoundStreamHead', streamHead);
/** The value of {@link SoundStreamHead}. */
export interface SoundStreamHead extends TypeOf<typeof SoundStreamHead> {}

/** One frame's sound. MP3 data starts with a 16-bit sample count and a 16-bit seek. */
export const SoundStreamBlock = tag(19, 'SoundStreamBlock', { data: rest }, { longHeader: true });
/** The value of {@link SoundStreamBlock}. */
export interface SoundStreamBlock extends TypeOf<typeof SoundStreamBlock> {}

/** SoundStreamHead that allows any codec and 8-bit samples. */
export const SoundStreamHead2 = tag(45, 'SoundStreamHead2', streamHead, { since: 3 });
/** The value of {@link SoundStreamHead2}. */
export interface SoundStreamHead2 extends TypeOf<typeof SoundStreamHead2> {}

/** Starts or stops a sound, by its ActionScript 3 class. */
export const StartSound2 = tag(
  89,
  'StartSound2',
  { className: string, info: SoundInfo },
  { since: 9 },
);
/** The value of {@link StartSound2}. */
export interface StartSound2 extends TypeOf<typeof StartSound2> {}
