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
    /** The id that this tag gives the video. */
    id: definedId,
    /** How many frames the video has. The encoder does not work it out. */
    frameCount: u16,
    /** The width, in pixels. */
    width: u16,
    /** The height, in pixels. */
    height: u16,
    reserved: reserved(ubN(4)),
    /** How strongly the edges of blocks are smoothed. `perPacket` leaves it to each frame. */
    deblocking: enumeration(ubN(3), ['perPacket', 'off', 'level1', 'level2', 'level3', 'level4']),
    /** Pixels are blended when the video is scaled. */
    smoothing: bit,
    /** How the frames are compressed. */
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
export interface DefineVideoStream extends TypeOf<typeof DefineVideoStream> {}

/** One frame of a video. */
export const VideoFrame = tag(
  61,
  'VideoFrame',
  {
    /** The id of the DefineVideoStream. */
    id: extendedId,
    /** Which frame of the video it is, counted from 0. */
    frame: u16,
    /** The compressed picture, in the video's `codec`. */
    data: rest,
  },
  { since: 6 },
);
export interface VideoFrame extends TypeOf<typeof VideoFrame> {}
