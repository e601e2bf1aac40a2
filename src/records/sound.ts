import {
  bit,
  countPrefixed,
  enumeration,
  flag,
  lookup,
  reserved,
  struct,
  u16,
  u32,
  u8,
  ubN,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';

/** The rate in hertz, the sample size and the channels of a sound. */
export const sampling = {
  /** Samples a second, in hertz. */
  rate: lookup(ubN(2), [5512, 11025, 22050, 44100]),
  /** The size of one sample. Compressed sounds always decode to 16 bits. */
  bitsPerSample: lookup(ubN(1), [8, 16]),
  /** 1 for mono, 2 for stereo. */
  channels: lookup(ubN(1), [1, 2]),
};

/** The byte that says how a sound is stored. */
export const soundFormat = {
  /**
   * How the samples are stored. `pcm` is little-endian; `pcmNative` is in the player's byte order.
   */
  codec: enumeration(ubN(4), {
    0: 'pcmNative',
    1: 'adpcm',
    2: 'mp3',
    3: 'pcm',
    4: 'nellymoser16k',
    5: 'nellymoser8k',
    6: 'nellymoser',
    11: 'speex',
  }),
  ...sampling,
};

const envelopePoint = struct({
  /**
   * When these volumes are reached: samples from the start at 44.1 kHz, whatever the sound's
   * rate.
   */
  position: u32,
  /** The volume of the left channel, from 0 to 32768. */
  left: u16,
  /** The volume of the right channel, from 0 to 32768. */
  right: u16,
});

/** The volume of each channel at one moment of a sound. */
export interface EnvelopePoint extends TypeOf<typeof envelopePoint> {}
export const EnvelopePoint: Codec<EnvelopePoint> = envelopePoint;

const soundInfo = struct({
  reserved: reserved(ubN(2)),
  /** Stops the sound instead of starting it. It wins over `noMultiple`. */
  stop: bit,
  /** Does not start the sound if it is already playing. */
  noMultiple: bit,
  hasEnvelope: flag,
  hasLoops: flag,
  hasOutPoint: flag,
  hasInPoint: flag,
  /** Where playing starts, in samples at 44.1 kHz. */
  inPoint: when('hasInPoint', u32),
  /** Where playing ends, in samples at 44.1 kHz. */
  outPoint: when('hasOutPoint', u32),
  /** How many times the sound is played. Without it, once. */
  loops: when('hasLoops', u16),
  /** How the volume changes, as points by rising `position`. */
  envelope: when('hasEnvelope', countPrefixed(u8, EnvelopePoint)),
});

/** How to play a sound. */
export interface SoundInfo extends TypeOf<typeof soundInfo> {}
export const SoundInfo: Codec<SoundInfo> = soundInfo;
