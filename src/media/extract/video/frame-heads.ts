import {
  bit,
  decodePrefix,
  is,
  struct,
  u16,
  u8,
  ubN,
  when,
  any,
  type Codec,
} from '../../../combinators/index.js';
import type { DefineVideoStream } from '../../../tags/video.js';
import type { Size } from '../budget.js';

/** For each frame of a video in turn, the bytes that FLV has in front of it and SWF leaves out. */
export type HeadMaker = (frame: Uint8Array) => Uint8Array;

const [KEY_FRAME, INTER_FRAME, DISPOSABLE_FRAME] = [0x10, 0x20, 0x30];
const [H263, VP6, VP6_ALPHA] = [2, 4, 5];
const MACROBLOCK = 16;
const ALPHA_OFFSET_SIZE = 3;

const h263Start = struct({
  startCode: ubN(17),
  version: ubN(5),
  time: ubN(8),
  sizeCode: ubN(3),
  smallSize: when(is('sizeCode', 0), ubN(16)),
  largeSize: when(is('sizeCode', 1), ubN(32)),
  pictureType: ubN(2),
  restOfByte: ubN(5),
});

const vp6KeyFrameStart = struct({
  isInterFrame: bit,
  quantizer: ubN(6),
  hasTwoPartitions: bit,
  version: ubN(5),
  profile: ubN(2),
  isInterlaced: bit,
  secondPartition: when(any(is('hasTwoPartitions', true), is('profile', 0)), u16),
  rows: u8,
  columns: u8,
});

const startOf = <A>(codec: Codec<A>, frame: Uint8Array): A | undefined => {
  const result = decodePrefix(codec)(frame);
  return result._tag === 'Right' ? result.right.value : undefined;
};

const h263Head: HeadMaker = (frame) => {
  const types = [KEY_FRAME, INTER_FRAME, DISPOSABLE_FRAME];
  const type = types[startOf(h263Start, frame)?.pictureType ?? -1] ?? INTER_FRAME;
  return Uint8Array.of(type | H263);
};

/** VP6 codes whole macroblocks. FLV says how many pixels of the last are not part of the picture. */
const spare = (macroblocks: number, pixels: number): number => {
  const difference = macroblocks * MACROBLOCK - pixels;
  return difference > 0 && difference < MACROBLOCK ? difference : 0;
};

const vp6Heads = (codec: number, { width, height }: Size): HeadMaker => {
  let crop = 0;
  return (frame) => {
    const colours = frame.subarray(codec === VP6_ALPHA ? ALPHA_OFFSET_SIZE : 0);
    const start = startOf(vp6KeyFrameStart, colours);
    if (!start || start.isInterFrame) return Uint8Array.of(INTER_FRAME | codec, crop);
    crop = (spare(start.columns, width) << 4) | spare(start.rows, height);
    return Uint8Array.of(KEY_FRAME | codec, crop);
  };
};

/** The maker of heads for one pass over a video, if its codec is known. */
export const headMaker = (video: DefineVideoStream): HeadMaker | undefined => {
  switch (video.codec) {
    case 'h263':
      return h263Head;
    case 'vp6':
      return vp6Heads(VP6, video);
    case 'vp6Alpha':
      return vp6Heads(VP6_ALPHA, video);
    case 'screen':
    case 'screen2':
      // Their frames have FLV's head in SWF too, though the specification does not say so.
      return () => new Uint8Array();
    default:
      return undefined;
  }
};
