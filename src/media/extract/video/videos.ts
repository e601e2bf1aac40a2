import * as E from 'fp-ts/lib/Either.js';
import { counted, sameBytes, viewOf } from '../../../combinators/internal.js';
import { asStandard } from '../../../movie/walk/catalog.js';
import type { Node } from '../../../movie/walk/tree.js';
import type { DefineVideoStream, VideoFrame } from '../../../tags/video.js';
import { flvFile } from '../flv.js';
import type { Library } from '../library.js';
import type { Content } from '../model.js';
import { failure, type Outcome } from '../outcome.js';
import { headMaker } from './frame-heads.js';

/** For a movie whose own frame rate is 0. It is that of a new document in early Flash. */
const FALLBACK_FRAME_RATE = 12;

/** A video and its frames, from whichever timelines hold them. */
export interface Video {
  readonly id: number;
  readonly definition: DefineVideoStream;
  readonly frames: VideoFrame[];
}

/** The videos of a movie, each under its definition. One without frames is a screen for a NetStream. */
export const videosOf = ({
  catalog,
  nodes,
}: Pick<Library, 'catalog' | 'nodes'>): ReadonlyMap<Node, Video> => {
  const byId = new Map<number, readonly [Node, Video]>();
  for (const node of nodes) {
    const tag = asStandard(catalog, node.record);
    if (tag?.type === 'DefineVideoStream' && !byId.has(tag.id)) {
      byId.set(tag.id, [node, { id: tag.id, definition: tag, frames: [] }]);
    }
    if (tag?.type === 'VideoFrame') byId.get(tag.id)?.[1].frames.push(tag);
  }
  return new Map([...byId.values()].filter(([, { frames }]) => frames.length > 0));
};

/** Flash stores a video's frames again in each timeline that shows it. An empty one repeats a picture. */
const distinctFrames = ({ frames }: Video) => {
  const byNumber = new Map<number, Uint8Array>();
  let conflicts = 0;
  for (const { frame, data } of frames.filter(({ data }) => data.length > 0)) {
    const earlier = byNumber.get(frame);
    if (!earlier) byNumber.set(frame, viewOf(data));
    else if (!sameBytes(earlier, viewOf(data))) conflicts++;
  }
  return { pictures: [...byNumber].sort(([a], [b]) => a - b), conflicts };
};

/** A video as an FLV file without sound, at the frame rate of its movie. Nothing is decoded. */
export const videoContent = (video: Video, movieFrameRate: number): Outcome<Content> => {
  const { codec, width, height } = video.definition;
  const headOf = headMaker(video.definition);
  if (!headOf) return failure('unsupported', 'H.263, VP6 or screen video', `the codec ${codec}`);
  const { pictures, conflicts } = distinctFrames(video);
  if (pictures.length === 0) return failure('truncated', 'video frames', 'no data');

  const warnings: string[] = [];
  const frameRate = movieFrameRate > 0 ? movieFrameRate : FALLBACK_FRAME_RATE;
  if (frameRate !== movieFrameRate) {
    warnings.push(`the movie has no frame rate: the video gets ${frameRate} frames a second`);
  }
  if (conflicts > 0) {
    warnings.push(
      `left out for having the number of an earlier one: ${counted(conflicts, 'frame')}`,
    );
  }
  const duration = (pictures.at(-1)![0] + 1) / frameRate;
  const packets = pictures.map(([frame, data]) => ({
    seconds: frame / frameRate,
    parts: [headOf(data), data],
  }));
  return E.map((data: Content['data']) => ({
    extension: 'flv',
    mediaType: 'video/x-flv',
    data,
    warnings,
    codec: String(codec),
    width,
    height,
  }))(flvFile('video', { duration, width, height, framerate: frameRate }, packets));
};
