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
  rate: lookup(ubN(2), [5512, 11025, 22050, 44100]),
  bitsPerSample: lookup(ubN(1), [8, 16]),
  channels: lookup(ubN(1), [1, 2]),
};

/** The byte that says how a sound is stored. */
export const soundFormat = {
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

const envelopePoint = struct({ position: u32, left: u16, right: u16 });

/** The volume of each channel, where 32768 is full, at a position in 44.1 kHz samples. */
export interface EnvelopePoint extends TypeOf<typeof envelopePoint> {}
/** The codec of {@link EnvelopePoint}. */
export const EnvelopePoint: Codec<EnvelopePoint> = envelopePoint;

const soundInfo = struct({
  reserved: reserved(ubN(2)),
  stop: bit,
  noMultiple: bit,
  hasEnvelope: flag,
  hasLoops: flag,
  hasOutPoint: flag,
  hasInPoint: flag,
  inPoint: when('hasInPoint', u32),
  outPoint: when('hasOutPoint', u32),
  loops: when('hasLoops', u16),
  envelope: when('hasEnvelope', countPrefixed(u8, EnvelopePoint)),
});

/** How to play a sound. `stop` wins over `noMultiple`. */
export interface SoundInfo extends TypeOf<typeof soundInfo> {}
/** The codec of {@link SoundInfo}. */
export const SoundInfo: Codec<SoundInfo> = soundInfo;
