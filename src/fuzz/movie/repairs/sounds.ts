import type { SoundInfo } from '../../../records/sound.js';
import type { ButtonSound } from '../../../tags/buttons.js';
import type { DefineSound, SoundStreamHead, SoundStreamHead2 } from '../../../tags/sounds.js';
import type { Draws } from '../../draws/draws.js';
import { drawSampleCount, drawSamples, isPcm, type SoundFormat } from '../../payloads/sound.js';
import { STREAM_HEADS } from '../tag-rules.js';
import { without, type MovieSoFar, type Repairs } from './repair.js';

type Codec = SoundFormat['codec'];

const SINCE: Readonly<Record<Codec, number>> = {
  pcmNative: 1,
  adpcm: 1,
  mp3: 4,
  pcm: 4,
  nellymoser: 6,
  nellymoser8k: 10,
  nellymoser16k: 10,
  speex: 10,
};

/** These ignore the rate in the tag, where Flash writes the lowest. */
const FIXED_RATES: Partial<Record<Codec, number>> = {
  nellymoser8k: 8000,
  nellymoser16k: 16000,
  speex: 16000,
};

/** Points are counted at this rate, whatever that of the sound. */
const POINT_RATE = 44100;

const validFormat = (given: SoundFormat, { version, disputed }: MovieSoFar): SoundFormat => {
  // Ruffle refuses to start a sound of a fixed rate.
  const suits =
    (SINCE[given.codec] ?? Infinity) <= version && (disputed || !(given.codec in FIXED_RATES));
  const codec = suits ? given.codec : version >= SINCE.mp3 ? 'mp3' : 'adpcm';
  const mayBeStereo = isPcm(codec) || codec === 'adpcm' || codec === 'mp3';
  const rate = codec === 'mp3' && given.rate === 5512 ? 11025 : given.rate;
  return {
    codec,
    rate: codec in FIXED_RATES ? 5512 : rate,
    bitsPerSample: isPcm(codec) ? given.bitsPerSample : 16,
    channels: mayBeStereo ? given.channels : 1,
  };
};

const streamHead = <H extends SoundStreamHead | SoundStreamHead2>(
  tag: H,
  soFar: MovieSoFar,
  draws: Draws,
): H => {
  const format = validFormat(tag, soFar);
  const head = { ...tag, ...format, samplesPerBlock: drawSampleCount(draws, format) };
  return format.codec === 'mp3'
    ? { ...head, latencySeek: tag.latencySeek ?? 0 }
    : without(head, 'latencySeek');
};

/** Brings the points at which a sound starts, ends and changes volume within it, and in order. */
export const withinSound = (info: SoundInfo, sound: DefineSound): SoundInfo => {
  const rate = FIXED_RATES[sound.codec] ?? sound.rate;
  const length = Math.floor((sound.sampleCount * POINT_RATE) / rate);
  const inPoint = (info.inPoint ?? 0) % Math.max(length, 1);
  return {
    ...info,
    ...(info.inPoint !== undefined && { inPoint }),
    ...(info.outPoint !== undefined && {
      outPoint: Math.min(inPoint + 1 + (info.outPoint % Math.max(length - inPoint, 1)), length),
    }),
    ...(info.envelope && {
      envelope: info.envelope
        .map((point) => ({ ...point, position: point.position % (length + 1) }))
        .sort((a, b) => a.position - b.position),
    }),
  };
};

const playing = <P extends ButtonSound>(use: P, soFar: MovieSoFar): P => {
  const sound = soFar.definition(use.id);
  return use.info && sound?.type === 'DefineSound'
    ? { ...use, info: withinSound(use.info, sound) }
    : use;
};

/** The repairs of sound and video, whose data is real and of the stated length. */
export const soundRepairs: Repairs = {
  DefineSound: (tag, soFar, draws) => {
    const format = validFormat(tag, soFar);
    const sampleCount = drawSampleCount(draws, format);
    const data = drawSamples(draws.at('samples'), format, sampleCount, 'event');
    return { ...tag, ...format, sampleCount, data };
  },
  StartSound: playing,
  DefineButtonSound: (tag, soFar) => ({
    ...tag,
    rollOut: playing(tag.rollOut ?? { id: 0 }, soFar),
    rollOver: playing(tag.rollOver ?? { id: 0 }, soFar),
    press: playing(tag.press ?? { id: 0 }, soFar),
    release: playing(tag.release ?? { id: 0 }, soFar),
  }),
  SoundStreamHead: (tag, soFar, draws) =>
    streamHead<SoundStreamHead>(
      {
        ...tag,
        playback: { ...tag.playback, bitsPerSample: 16 },
        codec: tag.codec === 'mp3' ? 'mp3' : 'adpcm',
      },
      soFar,
      draws,
    ),
  SoundStreamHead2: streamHead,
  SoundStreamBlock: (tag, soFar, draws) => {
    const head = (soFar.timeline.tags.find(({ type }) =>
      STREAM_HEADS.some((name) => name === type),
    ) ?? soFar.precede(STREAM_HEADS, draws)) as SoundStreamHead;
    return { ...tag, data: drawSamples(draws.at('samples'), head, head.samplesPerBlock, 'stream') };
  },
};
