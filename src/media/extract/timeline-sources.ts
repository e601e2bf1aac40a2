// The assets whose data is spread over the frames of timelines.
import * as E from 'fp-ts/lib/Either.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';
import type { Library } from './library.js';
import type { Content, Source } from './model.js';
import { needsFlv, soundStreamFlv } from './sounds/flv.js';
import { soundStreamContent } from './sounds/sound.js';
import { timingOf } from './sounds/timing.js';
import { holdsNoSound, streamsOf, type Stream } from './streams.js';
import { videoContent, videosOf } from './video/videos.js';

const sourceOfStream = (node: Node, stream: Stream): Source => {
  const { id, head, blocks } = stream;
  const timed = E.map((content: Content): Content => ({ ...content, ...timingOf(stream) }));
  const flv = { kind: 'soundFlv', convert: () => timed(soundStreamFlv(stream)) } as const;
  return {
    kind: 'soundStream',
    id,
    part: 'stream',
    path: pathOf(node),
    convert: () => timed(soundStreamContent(head, blocks)),
    alternative: needsFlv(head) ? flv : undefined,
    isEmpty: holdsNoSound(stream),
  };
};

/** The sound streams and videos of a movie, each under its first tag. */
export const timelineSources = (library: Library): ReadonlyMap<Node, Source> => {
  const sources = new Map<Node, Source>();
  for (const [node, stream] of streamsOf(library)) {
    if (stream.blocks.length > 0) sources.set(node, sourceOfStream(node, stream));
  }
  for (const [node, video] of videosOf(library)) {
    const convert = () => videoContent(video, library.movie.frameRate);
    sources.set(node, { kind: 'video', id: video.id, path: pathOf(node), convert });
  }
  return sources;
};
