import { decodePrefix, type Codec } from '../../../../combinators/index.js';
import { counted, quote } from '../../../../combinators/internal.js';
import { refusal, type Source } from '../../refusal.js';
import type { Warn } from '../audio.js';
import { longLengths, RIFF, RIFX, type WavFormat } from './layout.js';

const FIRST_CHUNK = 12;
const HEADER_SIZE = 8;
const FORMAT_SIZE = 16;
const EXTENSIBLE = 0xfffe;
/** A program that writes to a pipe cannot go back to fill in a length: it states 0, or about 2 GiB or more. */
const LEAST_UNKNOWN_LENGTH = 0x7fff0000;

interface Chunk {
  readonly offset: number;
  readonly statedLength: number;
  /** As much of it as the file has. */
  readonly body: Uint8Array;
}

/** Whether a file is RIFF, its big-endian form or one of its 64-bit forms, and holds sound. */
export const isWav = ({ text }: Source): boolean =>
  /^(RIF[FX]|[RB][FW]64).{4}WAVE/s.test(text(0, FIRST_CHUNK));

const startOf = <A>(codec: Codec<A>, bytes: Uint8Array): A | undefined => {
  const result = decodePrefix(codec)(bytes);
  return result._tag === 'Right' ? result.right.value : undefined;
};

/** The lengths are not trusted: that of the file is ignored, and a chunk ends where the file does. */
const findChunk = (source: Source, layout: typeof RIFF, wanted: string): Chunk => {
  for (let offset = FIRST_CHUNK; ;) {
    const header = source.take(offset, HEADER_SIZE, `the WAV chunk ${quote(wanted)}`);
    const { name, length } = startOf(layout.chunkHeader, header)!;
    const start = offset + HEADER_SIZE;
    if (name === wanted) {
      return { offset, statedLength: length, body: source.bytes.subarray(start, start + length) };
    }
    offset = start + source.take(start, length, `the WAV chunk ${quote(name)}`).length;
    // A chunk of odd length is followed by a zero, which some programs forget.
    if (length % 2 === 1 && !/^(fmt |data|LIST|fact)/.test(source.text(offset, 4))) offset++;
  }
};

const formatOf = (source: Source, layout: typeof RIFF): WavFormat => {
  const { offset, statedLength, body } = findChunk(source, layout, 'fmt ');
  source.take(offset + HEADER_SIZE, statedLength, 'the WAV chunk "fmt "');
  const format = startOf(layout.format, body);
  if (!format) {
    const found = counted(body.length, 'byte');
    throw refusal('invalid', `a WAV format of ${FORMAT_SIZE} bytes`, found, offset);
  }
  const extra = body.subarray(FORMAT_SIZE);
  const extension = format.encoding === EXTENSIBLE ? startOf(layout.extension, extra) : undefined;
  return { ...format, ...extension, offset, isBigEndian: layout === RIFX };
};

const startsWithChunk = (bytes: Uint8Array, layout: typeof RIFF): boolean => {
  const header = startOf(layout.chunkHeader, bytes);
  return !!header && /^[\w ]{4}$/.test(header.name) && header.length <= bytes.length - HEADER_SIZE;
};

const dataOf = (source: Source, layout: typeof RIFF, warn: Warn): Uint8Array => {
  const { offset, statedLength } = findChunk(source, layout, 'data');
  const toEnd = source.bytes.subarray(offset + HEADER_SIZE);
  const long = source.text(FIRST_CHUNK, 4) === 'ds64' && findChunk(source, layout, 'ds64').body;
  const length = (long && Number(startOf(longLengths, long)?.data)) || statedLength;
  if (length === 0 && !startsWithChunk(toEnd, layout)) return toEnd;
  if (length > toEnd.length && length < LEAST_UNKNOWN_LENGTH) {
    warn(
      `the WAV file is cut short: it has ${toEnd.length} of ${counted(length, 'byte')} of sound`,
    );
  }
  return toEnd.subarray(0, length);
};

/** The two chunks of a WAV file that matter. */
export const chunksOf = (source: Source, warn: Warn): { format: WavFormat; data: Uint8Array } => {
  const layout = source.text(0, 4) === 'RIFX' ? RIFX : RIFF;
  return { format: formatOf(source, layout), data: dataOf(source, layout, warn) };
};
