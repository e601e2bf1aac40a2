import type { DefineVideoStream } from '../../tags/video.js';
import type { Draws } from '../draws/draws.js';
import { BitPacker } from './bit-packer.js';
import { drawPattern } from './pattern.js';

const MACROBLOCK_SIDE = 16;
const BLOCKS_IN_MACROBLOCK = 6;

/**
 * A frame of Sorenson H.263, at most 255 pixels a side. The first is a key frame of flat blocks,
 * and the others repeat it.
 */
export const drawH263Frame = (
  draws: Draws,
  { width, height }: DefineVideoStream,
  frame: number,
): Uint8Array => {
  const pattern = drawPattern(draws);
  // The start code, version 0 and the frame's number; then a size in two bytes.
  const bits = new BitPacker().put(17, 1).put(5, 0).put(8, frame);
  bits.put(3, 0).put(8, width).put(8, height);
  // The frame's type, deblocking, a quantizer, and no extra information.
  bits.put(2, frame === 0 ? 0 : 1).put(1, draws.uniform(0, 1));
  bits.put(5, draws.uniform(1, 31)).put(1, 0);
  const macroblocks = Math.ceil(width / MACROBLOCK_SIDE) * Math.ceil(height / MACROBLOCK_SIDE);
  for (let macroblock = 0; macroblock < macroblocks; macroblock++) {
    // In a key frame this bit says that the colour has no detail, and in another "unchanged".
    bits.put(1, 1);
    if (frame > 0) continue;
    // No detail in the brightness either. Each block's mean is made odd, as 0 and 128 are
    // forbidden.
    bits.put(4, 0b0011);
    for (let block = 0; block < BLOCKS_IN_MACROBLOCK; block++) bits.put(8, pattern() | 1);
  }
  return Uint8Array.from(bits.bytes);
};
