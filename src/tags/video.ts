import {
  bit,
  enumeration,
  reserved,
  rest,
  u16,
  u8,
  ubN,
  type TypeOf,
} from '../combinators/index.js';
import { definedId, extendedId } from '../records/context.js';
import { tag } from './tag.js';

/** A video, whose frames are in VideoFrame tags. */
export const DefineVideoStream = tag(
  60,
  'DefineVideoStream',
  {
    id: definedId,
    frameCount: u16,
    width: u16,
    height: u16,
    reserved: reserved(ubN(4)),
    deblocking: enumeration(ubN(3), ['perPacket', 'off', 'level1', 'level2', 'level3', 'level4']),
    smoothing: bit,
    codec: enumeration(u8, {
      0: 'none',
      2: 'h263',
      3: 'screen',
      4: 'vp6',
      5: 'vp6Alpha',
      6: 'screen2',
      7: 'h264',
    }),
  },
  { since: 6 },
);
/** The value of {@link DefineVideoStream}. */
export interface DefineVideoStream extends TypeOf<typeof DefineVideoStream> {}

/** One frame of a video, counted from 0. */
export const VideoFrame = tag(
  61,
  'VideoFrame',
  { id: extendedId, frame: u16, data: rest },
  { since: 6 },
);
/** The value of {@link VideoFrame}. */
export interface VideoFrame extends TypeOf<typeof VideoFrame> {}
