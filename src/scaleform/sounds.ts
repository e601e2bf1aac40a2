import { u16, u32, type TypeOf } from '../combinators/index.js';
import { definedId } from '../index.js';
import { fileFormat, scaleformTag, shortString } from './common.js';

const audio = {
  /** The format of the file. */
  format: fileFormat,
  /** The bits in one sample of one channel. */
  bits: u16,
  /** 1 for mono, 2 for stereo. */
  channels: u16,
  /** Samples a second, in hertz. */
  rate: u32,
  /** The sound's length in samples, for each channel. */
  sampleCount: u32,
  /** How many samples to skip at the start. */
  seekSamples: u32,
};

/** A sound whose samples are in a file beside the movie. It takes the place of a DefineSound. */
export const DefineExternalSound = scaleformTag(
  1006,
  'DefineExternalSound',
  {
    /** The id that this tag gives the sound. */
    id: definedId,
    ...audio,
    /** The name that the sound had in the library, or an empty string. */
    exportName: shortString,
    /** The file's path from the movie's folder. It may hold backslashes. */
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'sound', fileName }) },
);
export interface DefineExternalSound extends TypeOf<typeof DefineExternalSound> {}

/**
 * A sound stream whose samples are in a file beside the movie. It takes the place of the stream's
 * head and blocks, on the timeline that plays it.
 */
export const DefineExternalStreamSound = scaleformTag(
  1007,
  'DefineExternalStreamSound',
  {
    ...audio,
    /** The first frame with sound, counted from 0. */
    startFrame: u32,
    /** The last frame with sound. */
    lastFrame: u32,
    /** The file's path from the movie's folder. It may hold backslashes. */
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'soundStream', fileName }) },
);
export interface DefineExternalStreamSound extends TypeOf<typeof DefineExternalStreamSound> {}
