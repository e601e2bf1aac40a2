import type { Draws } from '../draws/draws.js';
import { BitPacker } from './bit-packer.js';
import { drawPattern } from './pattern.js';

/** How many samples follow from one whole sample. */
export const ADPCM_PACKET_SAMPLES = 4096;

/** So many samples of ADPCM for each channel, in codes of 2 to 5 bits. */
export const drawAdpcm = (draws: Draws, channels: number, sampleCount: number): Uint8Array => {
  const codeWidth = draws.uniform(2, 5);
  const pattern = drawPattern(draws);
  const bits = new BitPacker().put(2, codeWidth - 2);
  for (let sample = 0; sample < sampleCount; sample++) {
    for (let channel = 0; channel < channels; channel++) {
      if (sample % ADPCM_PACKET_SAMPLES > 0) bits.put(codeWidth, pattern());
      // A packet opens with a sample and the index of a step size.
      else bits.put(8, pattern()).put(8, pattern()).put(6, pattern());
    }
  }
  return Uint8Array.from(bits.bytes);
};
