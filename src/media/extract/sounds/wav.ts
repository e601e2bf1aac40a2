import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';

const HEADER_LENGTH = 44;
const FORMAT_LENGTH = 16;
const PCM = 1;

/** How samples are laid out. */
export interface Sampling {
  readonly rate: number;
  readonly channels: number;
  readonly bitsPerSample: number;
}

/** The bytes of one sample of every channel. */
export const frameBytes = ({ channels, bitsPerSample }: Sampling): number =>
  (channels * bitsPerSample) / 8;

/** A WAV file. As in SWF, 8-bit samples are unsigned, and 16-bit ones signed and little-endian. */
export const wavFile = (pcm: Uint8Array, sampling: Sampling): Uint8Array<ArrayBuffer> => {
  const padding = new Uint8Array(pcm.length % 2);
  const header = new Uint8Array(HEADER_LENGTH);
  const fields = fieldsOf(header);
  const label = (at: number, text: string): void => header.set(new TextEncoder().encode(text), at);
  label(0, 'RIFF');
  fields.setUint32(4, HEADER_LENGTH - 8 + pcm.length + padding.length, true);
  label(8, 'WAVEfmt ');
  fields.setUint32(16, FORMAT_LENGTH, true);
  fields.setUint16(20, PCM, true);
  fields.setUint16(22, sampling.channels, true);
  fields.setUint32(24, sampling.rate, true);
  fields.setUint32(28, sampling.rate * frameBytes(sampling), true);
  fields.setUint16(32, frameBytes(sampling), true);
  fields.setUint16(34, sampling.bitsPerSample, true);
  label(36, 'data');
  fields.setUint32(40, pcm.length, true);
  return concatenate([header, pcm, padding]);
};
