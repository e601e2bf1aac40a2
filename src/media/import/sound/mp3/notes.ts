import {
  bigEndian,
  bytes,
  decodePrefix,
  flag,
  reserved,
  struct,
  u32,
  ubN,
  when,
} from '../../../../combinators/index.js';
import { sourceOf } from '../../refusal.js';
import type { Frame } from './frames.js';

const VBRI_START = 36;
const DECODER_DELAY = 529;

/** What follows the word "Xing" or "Info". */
const xing = struct({
  unused: reserved(ubN(28)),
  hasQuality: flag,
  hasSeekTable: flag,
  hasByteCount: flag,
  hasFrameCount: flag,
  frameCount: when('hasFrameCount', bigEndian(u32)),
  byteCount: when('hasByteCount', bigEndian(u32)),
  seekTable: when('hasSeekTable', bytes(100)),
  quality: when('hasQuality', bigEndian(u32)),
  // The rest is LAME's addition.
  encoder: bytes(9),
  settings: bytes(12),
  delay: ubN(12),
  padding: ubN(12),
});

/** The frames that hold sound, and the samples of them that are not the encoder's silence. */
export interface Trimmed {
  readonly frames: readonly Frame[];
  readonly delay: number;
  readonly padding: number;
}

/** Takes off a first frame that holds an encoder's notes, and applies what they state. */
export const withoutNotes = (all: readonly Frame[]): Trimmed => {
  const [first, frames] = [all[0]!, all.slice(1)];
  const { text } = sourceOf(first.bytes);
  const untrimmed = { frames, delay: 0, padding: 0 };
  if (text(VBRI_START, 4) === 'VBRI') return untrimmed;
  if (!/Xing|Info/.test(text(first.mainDataStart, 4))) return { ...untrimmed, frames: all };
  const notes = decodePrefix(xing)(first.bytes.subarray(first.mainDataStart + 4));
  if (notes._tag === 'Left') return untrimmed;
  const { encoder, delay, padding, frameCount = frames.length } = notes.right.value;
  if (!/^(LAME|Lav[cf])/.test(String.fromCharCode(...encoder))) return untrimmed;
  // A file that was cut has lost its padding, and one that was added to no longer ends with it.
  const lost = frameCount < frames.length ? padding : (frameCount - frames.length) * first.samples;
  return {
    frames,
    delay: delay + DECODER_DELAY,
    padding: Math.max(padding - DECODER_DELAY - lost, 0),
  };
};
