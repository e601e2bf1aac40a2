import type { DefineVideoStream } from '../../tags/video.js';
import type { Draws } from '../draws/draws.js';
import { BitPacker } from './bit-packer.js';
import { bytesFrom, drawPattern } from './pattern.js';
import { compress } from './zlib.js';

const BLOCK_STEP = 16;
const CODEC = 3;

/** A frame of screen video. The first is a key frame, and the others leave some blocks as they were. */
export const drawScreenFrame = (
  draws: Draws,
  { width, height }: DefineVideoStream,
  frame: number,
): Uint8Array => {
  // Not drawn, as the frames of a stream must agree on it.
  const [across, down] = [1 + (height % 2), 1 + (width % 2)];
  const [blockWidth, blockHeight] = [across * BLOCK_STEP, down * BLOCK_STEP];
  const columns = Math.ceil(width / blockWidth);
  const blocks = columns * Math.ceil(height / blockHeight);
  // Ruffle refuses a frame that changes every block and is not a key frame.
  const kept = frame === 0 ? -1 : draws.uniform(0, blocks - 1);
  const pattern = drawPattern(draws);
  const bits = new BitPacker().put(4, frame === 0 ? 1 : 2).put(4, CODEC);
  bits.put(4, across - 1).put(12, width);
  bits.put(4, down - 1).put(12, height);
  for (let block = 0; block < blocks; block++) {
    const [left, bottom] = [
      (block % columns) * blockWidth,
      Math.floor(block / columns) * blockHeight,
    ];
    const pixels = Math.min(blockWidth, width - left) * Math.min(blockHeight, height - bottom);
    const data = block === kept ? [] : compress(bytesFrom(pattern, 3 * pixels));
    bits.put(16, data.length);
    for (const byte of data) bits.put(8, byte);
  }
  return Uint8Array.from(bits.bytes);
};
