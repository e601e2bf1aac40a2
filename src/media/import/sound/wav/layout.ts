import {
  bigEndian,
  charset,
  fixedText,
  provide,
  struct,
  u16,
  u32,
  u64,
  type Codec,
  type TypeOf,
} from '../../../../combinators/index.js';

/** The four letters that name a chunk. */
export const chunkName = provide(charset, 'windows-1252', fixedText(4));

const layoutOf = (short: Codec<number>, long: Codec<number>) => {
  const format = {
    encoding: short,
    channels: short,
    rate: long,
    bytesPerSecond: long,
    /** The bytes of one sample of every channel, or of one compressed block. */
    blockSize: short,
    bits: short,
  };
  return {
    chunkHeader: struct({ name: chunkName, length: long }),
    format: struct(format),
    /** What follows the format if its encoding is "extensible". A GUID starts with the true one. */
    extension: struct({
      length: short,
      validBits: short,
      channelMask: long,
      encoding: short,
    }),
  };
};

/** The records of a RIFF file of sound. */
export const RIFF = layoutOf(u16, u32);
/** The same with big-endian numbers. */
export const RIFX = layoutOf(bigEndian(u16), bigEndian(u32));

/** The start of the chunk `ds64`, which has the lengths of an RF64 file. */
export const longLengths = struct({ file: u64, data: u64 });

/** How the samples of a WAV file are stored. */
export interface WavFormat extends TypeOf<typeof RIFF.format> {
  readonly channelMask?: number;
  readonly isBigEndian: boolean;
  /** Where the chunk is in the file. */
  readonly offset: number;
}
