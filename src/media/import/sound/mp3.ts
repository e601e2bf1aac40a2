import { summarize } from '../../../combinators/internal.js';
import { refusal, sourceOf, type Source } from '../refusal.js';
import { heldRate, type Mp3, type Sampling } from './audio.js';

const [MPEG_1, LAYER_3, MONO] = [3, 1, 3];
const MPEG_1_RATES = [44100, 48000, 32000];
/** What divides those rates in MPEG 2.5, nothing, MPEG 2 and MPEG 1. */
const RATE_DIVISORS = [4, undefined, 2, 1];
const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const DECODER_DELAY = 529;

const ID3_HEADER = 10;
const ID3_HAS_FOOTER = 0x10;
const ID3_V1_LENGTH = 128;
const APE_FOOTER = 32;

interface Frame {
  readonly bytes: Uint8Array;
  readonly sampling: Sampling;
  readonly samples: number;
  readonly mainDataStart: number;
}

/** Whether a file starts as an MP3 does: with an ID3 tag or with a frame. */
export const isMp3 = ({ text, bytes }: Source): boolean =>
  text(0, 3) === 'ID3' || (bytes[0] === 0xff && bytes[1]! >= 0xe0);

const readFrame = (source: Source, start: number): Frame => {
  const [sync, kind = 0, speed = 0, mode = 0] = source.take(start, 4, 'an MP3 frame');
  const version = (kind >> 3) & 3;
  const [baseRate, divisor] = [MPEG_1_RATES[(speed >> 2) & 3], RATE_DIVISORS[version]];
  const kilobits = (version === MPEG_1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[speed >> 4];
  if (sync !== 0xff || kind < 0xe0 || !baseRate || !divisor || kilobits === undefined) {
    const found = `${summarize(source.text(start, 4))} at byte ${start}`;
    throw refusal('invalid', 'the header of an MP3 frame', found, start);
  }
  const layer = (kind >> 1) & 3;
  if (layer !== LAYER_3) {
    throw refusal('unsupported', 'MPEG layer 3', layer === 0 ? 'AAC' : `layer ${4 - layer}`, start);
  }
  if (kilobits === 0) throw refusal('unsupported', 'a standard MP3 bit rate', 'a free one', start);
  const rate = heldRate(baseRate / divisor, [11025, 22050, 44100], start);
  const channels = mode >> 6 === MONO ? 1 : 2;
  const samples = version === MPEG_1 ? 1152 : 576;
  const length = Math.floor((samples * kilobits * 125) / rate) + ((speed >> 1) & 1);
  const sideInfo = (version === MPEG_1 ? [17, 32] : [9, 17])[channels - 1]!;
  return {
    bytes: source.take(start, length, 'an MP3 frame'),
    sampling: { rate, bitsPerSample: 16, channels },
    samples,
    mainDataStart: 4 + sideInfo,
  };
};

/** Steps over ID3v2 tags and padding. */
const skipTags = (source: Source, from: number): number => {
  for (let start = from; ;) {
    while (source.bytes[start] === 0) start++;
    if (source.text(start, 3) !== 'ID3') return start;
    const header = source.take(start, ID3_HEADER, 'an ID3 tag');
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const length = ID3_HEADER + size + (header[5]! & ID3_HAS_FOOTER ? ID3_HEADER : 0);
    start += source.take(start, length, 'an ID3 tag').length;
  }
};

const isTrailer = (source: Source, start: number): boolean => {
  if (/^(TAG|APETAGEX|LYRICSBEGIN)/.test(source.text(start, 11))) return true;
  // An APE tag may have a footer alone, which gives its length.
  const { length } = source.bytes;
  return [length, length - ID3_V1_LENGTH].some(
    (end) =>
      end - APE_FOOTER >= start &&
      source.text(end - APE_FOOTER, 8) === 'APETAGEX' &&
      end - source.view.getUint32(end - APE_FOOTER + 12, true) === start,
  );
};

/** The delay stated by a first frame that holds an encoder's notes; nothing if it holds sound. */
const delayInNotes = ({ bytes, mainDataStart }: Frame): number | undefined => {
  const { text } = sourceOf(bytes);
  if (text(36, 4) === 'VBRI') return 0;
  if (!['Xing', 'Info'].includes(text(mainDataStart, 4))) return undefined;
  const fields = bytes[mainDataStart + 7] ?? 0;
  const encoder = [4, 4, 100, 4].reduce(
    (start, size, bit) => start + (fields & (1 << bit) ? size : 0),
    mainDataStart + 8,
  );
  if (!/^(LAME|Lav[cf])/.test(text(encoder, 4))) return 0;
  return ((bytes[encoder + 21]! << 4) | (bytes[encoder + 22]! >> 4)) + DECODER_DELAY;
};

const describe = ({ rate, channels }: Sampling): string =>
  `${channels === 1 ? 'mono' : 'stereo'} at ${rate} Hz`;

/** Finds the frames of an MP3 file, without its ID3, APE and encoder's tags. */
export const readMp3 = (source: Source): Mp3 => {
  let start = skipTags(source, 0);
  const first = readFrame(source, start);
  const frames: Uint8Array[] = [];
  while (start < source.bytes.length && !isTrailer(source, start)) {
    const { bytes, sampling } = readFrame(source, start);
    if (describe(sampling) !== describe(first.sampling)) {
      const expected = `every MP3 frame in ${describe(first.sampling)}`;
      throw refusal('unsupported', expected, describe(sampling), start);
    }
    frames.push(bytes);
    start = skipTags(source, start + bytes.length);
  }
  const delay = delayInNotes(first);
  return {
    codec: 'mp3',
    sampling: first.sampling,
    frames: delay === undefined ? frames : frames.slice(1),
    samplesPerFrame: first.samples,
    delay: delay ?? 0,
  };
};
