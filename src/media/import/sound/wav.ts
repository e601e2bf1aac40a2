import { counted, quote } from '../../../combinators/internal.js';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { refusal, type Source } from '../refusal.js';
import { heldRate, type Pcm } from './audio.js';

const [INTEGER, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
const FIRST_CHUNK = 12;
/** What a program writes that cannot go back to fill in the length. */
const UNKNOWN_LENGTH = 0xffffffff;

/** Reads one sample that is too wide for SWF, on the scale of 16 bits. */
const NARROWERS: Readonly<Record<string, (view: DataView, start: number) => number>> = {
  [`${INTEGER}/24`]: (view, start) => view.getInt16(start + 1, true) + view.getUint8(start) / 256,
  [`${INTEGER}/32`]: (view, start) => view.getInt32(start, true) / 0x10000,
  [`${FLOAT}/32`]: (view, start) => view.getFloat32(start, true) * 0x8000,
  [`${FLOAT}/64`]: (view, start) => view.getFloat64(start, true) * 0x8000,
};

const findChunk = (source: Source, wanted: string): { start: number; body: Uint8Array } => {
  for (let start = FIRST_CHUNK; ;) {
    source.take(start, 8, `the WAV chunk ${quote(wanted)}`);
    const stated = source.view.getUint32(start + 4, true);
    const length = stated === UNKNOWN_LENGTH ? source.bytes.length - start - 8 : stated;
    const name = source.text(start, 4);
    const body = source.take(start + 8, length, `the WAV chunk ${quote(name)}`);
    if (name === wanted) return { start, body };
    start += 8 + length + (length % 2);
  }
};

const narrowed = (data: Uint8Array, size: number, read: (typeof NARROWERS)[string]): Uint8Array => {
  const result = new Uint8Array((data.length / size) * 2);
  const [from, to] = [fieldsOf(data), fieldsOf(result)];
  for (let index = 0; index * size < data.length; index++) {
    const sample = Math.round(read(from, index * size));
    to.setInt16(index * 2, Math.max(-0x8000, Math.min(sample, 0x7fff)), true);
  }
  return result;
};

/** Reads a WAV file of PCM. Samples of more than 16 bits are rounded to 16. */
export const readWav = (source: Source): Pcm => {
  const { start, body } = findChunk(source, 'fmt ');
  if (body.length < 16) {
    throw refusal('invalid', 'a WAV format of 16 bytes', counted(body.length, 'byte'), start);
  }
  const format = fieldsOf(body);
  const extended = format.getUint16(0, true) === EXTENSIBLE && body.length >= 26;
  const encoding = format.getUint16(extended ? 24 : 0, true);
  const [channels, bits] = [format.getUint16(2, true), format.getUint16(14, true)];
  const narrower = NARROWERS[`${encoding}/${bits}`];
  if (!narrower && !(encoding === INTEGER && (bits === 8 || bits === 16))) {
    throw refusal('unsupported', 'a WAV of PCM', `encoding ${encoding} at ${bits} bits`, start);
  }
  if (channels !== 1 && channels !== 2) {
    throw refusal('unsupported', 'mono or stereo', counted(channels, 'channel'), start);
  }
  // The lowest rate is really 5512.5, which programs round either way.
  const statedRate = format.getUint32(4, true);
  const rate = heldRate(
    statedRate === 5513 ? 5512 : statedRate,
    [5512, 11025, 22050, 44100],
    start,
  );
  const samples = findChunk(source, 'data');
  const size = (bits / 8) * channels;
  if (samples.body.length % size !== 0) {
    const found = counted(samples.body.length, 'byte');
    throw refusal('truncated', `whole samples of ${size} bytes`, found, samples.start);
  }
  return {
    codec: 'pcm',
    sampling: { rate, bitsPerSample: bits === 8 ? 8 : 16, channels },
    data: narrower ? narrowed(samples.body, bits / 8, narrower) : samples.body,
  };
};
