import type { DefineVideoStream } from '../../../tags/video.js';
import { drawH263Frame } from '../../payloads/h263.js';
import { drawScreenFrame } from '../../payloads/screen-video.js';
import type { MovieSoFar, Repairs } from './repair.js';

const SINCE: Partial<Record<DefineVideoStream['codec'], number>> = {
  screen: 7,
  vp6: 8,
  vp6Alpha: 8,
  screen2: 8,
};

// Enough for several blocks each way, the last of them cut short.
const LONGEST_SIDE = 36;
const MOST_FRAMES = 3;

/** Ruffle refuses the second screen codec, even with no frames. */
const suits = (codec: DefineVideoStream['codec'], { version, disputed }: MovieSoFar): boolean =>
  (SINCE[codec] ?? Infinity) <= version && (disputed || codec !== 'screen2');

/** A stream that is about to get frames is changed to a codec that we can write. */
const writableStream = (soFar: MovieSoFar, id: number): DefineVideoStream => {
  const given = soFar.definition(id) as DefineVideoStream;
  if (given.codec === 'h263' || given.codec === 'screen') return given;
  const stream: DefineVideoStream = { ...given, codec: 'screen' };
  const { tags } = soFar.timeline;
  tags[tags.indexOf(given)] = stream;
  return stream;
};

/** The repairs of video, whose frames decode. */
export const videoRepairs: Repairs = {
  DefineVideoStream: (tag, soFar, draws) => ({
    ...tag,
    frameCount: Math.max(tag.frameCount, 1),
    width: draws.uniform(1, LONGEST_SIDE),
    height: draws.uniform(1, LONGEST_SIDE),
    codec: suits(tag.codec, soFar) ? tag.codec : 'h263',
  }),
  // Gives all the frames of a video at once, since later frames depend on earlier ones.
  VideoFrame: (tag, soFar, draws) => {
    const stream = writableStream(soFar, tag.id);
    const drawFrame = stream.codec === 'screen' ? drawScreenFrame : drawH263Frame;
    const frames = draws
      .items(1, Math.min(stream.frameCount, MOST_FRAMES))
      .map((item, frame) => ({ ...tag, frame, data: drawFrame(item, stream, frame) }));
    soFar.timeline.tags.push(...frames.slice(0, -1));
    return frames.at(-1)!;
  },
};
