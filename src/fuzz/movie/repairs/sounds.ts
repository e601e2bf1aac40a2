import type { Bytes } from '../../../combinators/index.js';
import type { DefineSound, SoundStreamHead, SoundStreamHead2 } from '../../../tags/sounds.js';
import type { DefineVideoStream } from '../../../tags/video.js';
import { STREAM_HEADS } from '../tag-rules.js';
import { without, type Repairs } from './repair.js';

type Format = Pick<DefineSound, 'codec' | 'rate' | 'bitsPerSample' | 'channels'>;

const SOUND_SINCE: Readonly<Record<Format['codec'], number>> = {
  pcmNative: 1,
  adpcm: 1,
  mp3: 4,
  pcm: 4,
  nellymoser: 6,
  nellymoser8k: 10,
  nellymoser16k: 10,
  speex: 10,
};

const VIDEO_SINCE: Partial<Record<DefineVideoStream['codec'], number>> = {
  screen: 7,
  vp6: 8,
  vp6Alpha: 8,
  screen2: 8,
};

const isPcm = ({ codec }: Pick<Format, 'codec'>): boolean =>
  codec === 'pcm' || codec === 'pcmNative';

const validFormat = (given: Format, version: number): Format => {
  const codec = (SOUND_SINCE[given.codec] ?? Infinity) <= version ? given.codec : 'adpcm';
  const mayBeStereo = isPcm({ codec }) || codec === 'adpcm' || codec === 'mp3';
  return {
    codec,
    rate: codec === 'mp3' && given.rate === 5512 ? 11025 : given.rate,
    bitsPerSample: isPcm({ codec }) ? given.bitsPerSample : 16,
    channels: mayBeStereo ? given.channels : 1,
  };
};

const sampleSize = ({ bitsPerSample, channels }: Format): number => (bitsPerSample / 8) * channels;

/** Whole samples of PCM. A compressed sound has only the zeros in front of its first sample. */
const soundData = (format: Format, data: Bytes, mp3Prefix: number): Bytes => {
  if (isPcm(format)) return data.slice(0, data.length - (data.length % sampleSize(format)));
  return new Uint8Array(format.codec === 'mp3' ? mp3Prefix : Number(format.codec === 'adpcm'));
};

const streamHead = <H extends SoundStreamHead | SoundStreamHead2>(tag: H, version: number): H => {
  const format = validFormat(tag, version);
  return format.codec === 'mp3'
    ? { ...tag, ...format, latencySeek: tag.latencySeek ?? 0 }
    : { ...without(tag, 'latencySeek'), ...format };
};

/** The repairs of sound and video. */
export const soundRepairs: Repairs = {
  DefineSound: (tag, { version }) => {
    const format = validFormat(tag, version);
    const data = soundData(format, tag.data, 2);
    return {
      ...tag,
      ...format,
      sampleCount: isPcm(format) ? data.length / sampleSize(format) : 0,
      data,
    };
  },
  SoundStreamHead: (tag, { version }) =>
    streamHead<SoundStreamHead>(
      {
        ...tag,
        playback: { ...tag.playback, bitsPerSample: 16 },
        codec: tag.codec === 'mp3' ? 'mp3' : 'adpcm',
      },
      version,
    ),
  SoundStreamHead2: (tag, { version }) => streamHead(tag, version),
  SoundStreamBlock: (tag, soFar, draws) => {
    const head =
      soFar.timeline.tags.find(({ type }) => STREAM_HEADS.some((name) => name === type)) ??
      soFar.precede(STREAM_HEADS, draws);
    return { ...tag, data: soundData(head as SoundStreamHead, tag.data, 4) };
  },
  DefineVideoStream: (tag, { version }) => ({
    ...tag,
    frameCount: Math.max(tag.frameCount, 1),
    codec: (VIDEO_SINCE[tag.codec] ?? Infinity) <= version ? tag.codec : 'h263',
  }),
  VideoFrame: (tag, soFar) => {
    const stream = soFar.definition(tag.id) as DefineVideoStream;
    return { ...tag, frame: tag.frame % stream.frameCount };
  },
};
