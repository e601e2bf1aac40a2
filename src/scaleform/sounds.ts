import { u16, u32, type TypeOf } from '../combinators/index.js';
import { definedId } from '../index.js';
import { fileFormat, scaleformTag, shortString, type FileFormat } from './common.js';

const audio = {
  format: fileFormat,
  bits: u16,
  channels: u16,
  rate: u32,
  sampleCount: u32,
  seekSamples: u32,
};

/** What every external sound says of itself. */
interface AudioFields {
  /** Of the file. */
  readonly format: FileFormat;
  /** In one sample of one channel. */
  readonly bits: number;
  /** 1 for mono, 2 for stereo. */
  readonly channels: number;
  /** In hertz. */
  readonly rate: number;
  /** For each channel. */
  readonly sampleCount: number;
  /** How many samples to skip at the start. */
  readonly seekSamples: number;
}

/** What takes the place of a DefineSound. */
export const DefineExternalSound = scaleformTag(
  1006,
  'DefineExternalSound',
  {
    id: definedId,
    ...audio,
    exportName: shortString,
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'sound', fileName }) },
);
/** An event sound whose samples are in a file beside the movie. */
export interface DefineExternalSound extends AudioFields, TypeOf<typeof DefineExternalSound> {
  /** The character's id, for a StartSound to name. */
  readonly id: number;
  /** The name that the sound had in the library, or an empty string. */
  readonly exportName: string;
  /** From the movie's folder; it may hold backslashes. */
  readonly fileName: string;
}

/** What takes the place of a stream's head and blocks, on the timeline that plays it. */
export const DefineExternalStreamSound = scaleformTag(
  1007,
  'DefineExternalStreamSound',
  {
    ...audio,
    startFrame: u32,
    lastFrame: u32,
    fileName: shortString,
  },
  { defines: ({ fileName }) => ({ kind: 'soundStream', fileName }) },
);
/** A sound stream whose samples are in a file beside the movie. */
export interface DefineExternalStreamSound
  extends AudioFields, TypeOf<typeof DefineExternalStreamSound> {
  /** The first frame with sound, counted from 0. */
  readonly startFrame: number;
  /** The last frame with sound. */
  readonly lastFrame: number;
  /** From the movie's folder; it may hold backslashes. */
  readonly fileName: string;
}
