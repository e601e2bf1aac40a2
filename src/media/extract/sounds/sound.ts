import * as E from 'fp-ts/lib/Either.js';
import type { Bytes } from '../../../combinators/index.js';
import { counted, viewOf } from '../../../combinators/internal.js';
import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';
import type { DefineSound } from '../../../tags/sounds.js';
import { firstFrameOf } from '../../import/sound/mp3/frames.js';
import type { TagOf } from '../library.js';
import type { Content } from '../model.js';
import { failure, type Outcome } from '../outcome.js';
import { adpcmLength, decodeAdpcm } from './adpcm.js';
import { frameBytes, wavFile, type Sampling } from './wav.js';

/** The tag that says how the blocks of a stream are stored. */
export type StreamHead = TagOf<'SoundStreamHead' | 'SoundStreamHead2'>;

type Format = Sampling & Pick<DefineSound, 'codec'>;

/** Codecs of FLV that the player takes in SWF too. */
const BORROWED_CODECS: Readonly<Record<string, string>> = {
  7: 'g711ALaw',
  8: 'g711MuLaw',
  10: 'aac',
};

/** Codecs that ignore the rate field. */
const FIXED_RATES: Readonly<Record<string, number>> = {
  nellymoser8k: 8000,
  nellymoser16k: 16000,
  speex: 16000,
};

const MP3_SEEK_BYTES = 2;
/** The count of samples and the seek, in front of the MP3 frames of a block. */
export const MP3_BLOCK_HEAD_BYTES = 4;
const MOST_PADDING_BITS = 7;

/** The failure of a stream whose format is not known. */
export const noHead = (): Outcome<never> =>
  failure('missing', 'a SoundStreamHead before the blocks of a stream', 'none');

/** The name of a sound's codec, also of one that SWF itself gives no name. */
export const codecName = ({ codec }: Pick<Format, 'codec'>): string =>
  typeof codec === 'string' ? codec : (BORROWED_CODECS[codec] ?? `unknown${codec}`);

const described = (format: Format) => ({
  codec: codecName(format),
  rate: FIXED_RATES[format.codec] ?? format.rate,
  channels: format.channels,
});

/** `pcmNative` has the byte order of the machine that plays it, which is little-endian by now. */
const isPcm = ({ codec }: Format): boolean => codec === 'pcm' || codec === 'pcmNative';

const asWav = (format: Format, pcm: Uint8Array, declaredCount = 0): Outcome<Content> => {
  const sampling = isPcm(format) ? format : { ...format, bitsPerSample: 16 };
  const sampleCount = pcm.length / frameBytes(sampling);
  const shortage = `it declares ${counted(declaredCount, 'sample')}, but holds ${sampleCount}`;
  return E.right({
    extension: 'wav',
    mediaType: 'audio/wav',
    data: wavFile(pcm, sampling),
    warnings: sampleCount < declaredCount ? [shortage] : [],
    ...described(format),
    sampleCount,
  });
};

const asMp3 = (
  format: Format,
  frames: readonly Uint8Array[],
  counts: { readonly sampleCount: number; readonly skipSamples: number },
): Outcome<Content> => {
  const data = concatenate(frames);
  if (data.length === 0) return failure('truncated', 'MP3 frames', 'no data');
  const file = { extension: 'mp3', mediaType: 'audio/mpeg', data, warnings: [] };
  // A tag has no value for rates such as 16000 Hz, and players go by the frames.
  const { rate, channels } = firstFrameOf(data) ?? format;
  return E.right({ ...file, ...described(format), rate, channels, ...counts });
};

const asRaw = (
  format: Format,
  pieces: readonly Uint8Array[],
  sampleCount: number,
): Outcome<Content> =>
  E.right({
    extension: 'raw',
    mediaType: 'application/octet-stream',
    data: concatenate(pieces),
    warnings: [`the codec ${described(format).codec} is not decoded: the data is written raw`],
    ...described(format),
    sampleCount,
  });

const wholeFrames = (data: Uint8Array, format: Format, most = Infinity): Uint8Array => {
  const size = frameBytes(format);
  return data.subarray(0, Math.min(Math.floor(data.length / size), most) * size);
};

/** An event sound as a file. */
export const eventSoundContent = (tag: DefineSound): Outcome<Content> => {
  const { codec, channels, sampleCount } = tag;
  const data = viewOf(tag.data);
  if (isPcm(tag)) return asWav(tag, wholeFrames(data, tag, sampleCount), sampleCount);
  if (codec === 'adpcm') {
    const length = Math.min(adpcmLength(data, channels), sampleCount);
    return asWav(tag, decodeAdpcm(data, channels, length), sampleCount);
  }
  if (codec !== 'mp3') return asRaw(tag, [data], sampleCount);
  const skipSamples = data.length < MP3_SEEK_BYTES ? 0 : fieldsOf(data).getInt16(0, true);
  return asMp3(tag, [data.subarray(MP3_SEEK_BYTES)], { sampleCount, skipSamples });
};

/** Each block stands alone. Its last bits may be samples or padding: the head's count decides. */
const adpcmSamples = (block: Uint8Array, { channels, samplesPerBlock }: StreamHead): number => {
  const least = adpcmLength(block, channels, MOST_PADDING_BITS);
  const most = adpcmLength(block, channels);
  return samplesPerBlock >= least && samplesPerBlock <= most ? samplesPerBlock : most;
};

/**
 * How many samples a block adds to its stream. For a codec that we cannot read, as the head
 * declares.
 */
export const samplesInBlock = (head: StreamHead, block: Uint8Array): number => {
  if (isPcm(head)) return Math.floor(block.length / frameBytes(head));
  if (head.codec === 'adpcm') return adpcmSamples(block, head);
  if (head.codec !== 'mp3') return block.length === 0 ? 0 : head.samplesPerBlock;
  return block.length > MP3_BLOCK_HEAD_BYTES ? fieldsOf(block).getUint16(0, true) : 0;
};

/** The blocks of a sound stream as one file. */
export const soundStreamContent = (
  head: StreamHead | undefined,
  stored: readonly Bytes[],
): Outcome<Content> => {
  if (head === undefined) return noHead();
  const blocks = stored.map(viewOf);
  if (isPcm(head)) return asWav(head, concatenate(blocks.map((data) => wholeFrames(data, head))));
  if (head.codec === 'adpcm') {
    const pcm = blocks.map((data) => decodeAdpcm(data, head.channels, adpcmSamples(data, head)));
    return asWav(head, concatenate(pcm));
  }
  if (head.codec !== 'mp3') return asRaw(head, blocks, head.samplesPerBlock * blocks.length);
  const filled = blocks.filter(({ length }) => length >= MP3_BLOCK_HEAD_BYTES);
  const frames = filled.map((data) => data.subarray(MP3_BLOCK_HEAD_BYTES));
  return asMp3(head, frames, {
    sampleCount: filled.reduce((sum, data) => sum + fieldsOf(data).getUint16(0, true), 0),
    skipSamples: head.latencySeek ?? 0,
  });
};
