// Layer III frames. Each sounds a few of its lowest frequencies, in the one Huffman table whose
// codes all have four bits, and borrows no bits from the frame before it.
import type { Draws } from '../draws/draws.js';
import { BitPacker } from './bit-packer.js';
import { drawPattern, type Pattern } from './pattern.js';

/** A rate of 11025, 22050 or 44100 hertz, and one channel or two. */
interface Mp3Format {
  readonly rate: number;
  readonly channels: number;
}

const GRANULE_SAMPLES = 576;
const QUADS = 2;
// Eight lines at this gain stay well below full volume.
const GAIN = 190;

// MPEG 2.5, 2 and 1. SWF's rate is the first of each.
const VERSION_BITS: Readonly<Record<number, number>> = { 11025: 0, 22050: 2, 44100: 3 };

const isMpeg1 = (rate: number): boolean => rate === 44100;

/** How many samples of each channel a frame holds. */
export const mp3FrameSamples = (rate: number): number => GRANULE_SAMPLES * (isMpeg1(rate) ? 2 : 1);

/** Adds the spectrum of one granule of one channel, and returns its length in bits. */
const putSpectrum = (bits: BitPacker, pattern: Pattern): number => {
  const start = bits.length;
  for (let quad = 0; quad < QUADS; quad++) {
    // A bit for each of four lines, set where it is silent. Those that sound then get a sign.
    const silent = pattern() % 0b1111;
    bits.put(4, silent);
    for (let line = 0; line < 4; line++) if (!((silent >> line) & 1)) bits.put(1, pattern());
  }
  return bits.length - start;
};

const drawFrame = (draws: Draws, { rate, channels }: Mp3Format): readonly number[] => {
  const [bitRateIndex, padding] = [draws.uniform(1, 3), draws.uniform(0, 1)];
  const pattern = drawPattern(draws);
  const [mpeg1, mono] = [isMpeg1(rate), channels === 1];
  const [head, spectra] = [new BitPacker(), new BitPacker()];
  // Sync, version, layer III, no checksum; the rates; mono or plain stereo.
  head.put(11, 0x7ff).put(2, VERSION_BITS[rate]!).put(2, 1).put(1, 1);
  head.put(4, bitRateIndex).put(2, 0).put(1, padding).put(1, 0);
  head.put(2, mono ? 3 : 0).put(6, 0);
  // No borrowed bits, private bits or shared scale factors.
  head.put(mpeg1 ? (mono ? 18 : 20) : 8 + channels, 0);
  for (let part = 0; part < channels * (mpeg1 ? 2 : 1); part++) {
    head.put(12, putSpectrum(spectra, pattern)).put(9, 0).put(8, GAIN);
    // No scale factors, long blocks, and no tables but the one of four bits.
    head.put(mpeg1 ? 4 : 9, 0).put(mpeg1 ? 25 : 24, 0);
    head.put(1, 1);
  }
  const bytesPerSecond = 1000 * (mpeg1 ? 3 + bitRateIndex : bitRateIndex);
  const size = Math.floor((mp3FrameSamples(rate) * bytesPerSecond) / rate) + padding;
  const bytes = head.bytes.concat(spectra.bytes);
  return bytes.concat(new Array<number>(size - bytes.length).fill(0));
};

/** One frame of MP3 for each of some choices. */
export const drawMp3 = (frames: readonly Draws[], format: Mp3Format): readonly number[] =>
  frames.flatMap((draws) => drawFrame(draws, format));
