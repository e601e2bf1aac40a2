import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { at, refusal, wholeInRange } from '../../media/import/refusal.js';
import { showFrame } from '../../movie/build/tags.js';
import type { Tag } from '../../tags/model.js';
import { customTags, type Characters, type SceneTag } from './custom.js';
import { MOST, framesNeeded, trackWriter, tracksOf } from './layers.js';
import type { Cue, Scene } from './model.js';

/** What a timeline needs of the movie around it. */
export interface Stage extends Characters {
  readonly frameRate: number;
}

const cueTags = ({ actions, sounds = [], ...cue }: Cue<Typed, Typed>, stage: Stage): SceneTag[] => [
  ...sounds.map((entry, index): Tag => {
    const { sound, ...info } = 'sound' in entry ? entry : { sound: entry };
    const id = at(['sounds', index], () => {
      if (sound?.type === 'DefineSound') return stage.idOf(sound);
      throw refusal('invalid', 'a DefineSound', summarize(sound));
    });
    return { type: 'StartSound', id, info: { stop: false, noMultiple: false, ...info } };
  }),
  ...customTags(cue, stage),
  ...(actions ? [{ type: 'DoAction', actions } as const] : []),
];

const checkStream = ({ stream }: Scene<Typed, Typed>, { frameRate }: Stage): void => {
  if (stream === undefined || stream.frameRate === frameRate) return;
  const expected = `a stream cut for the movie's ${frameRate} frames a second`;
  throw refusal('invalid', expected, `one for ${stream.frameRate}`);
};

/** The tags of each frame of a timeline. A character is defined while its first frame is made. */
export function* framesOf(scene: Scene<Typed, Typed>, stage: Stage): Generator<SceneTag[]> {
  const { layers = [], cues = {}, stream } = scene;
  at(['stream'], () => checkStream(scene, stage));
  const tracks = tracksOf(layers);
  const cueEnds = Object.keys(cues).map((frame) =>
    at(['cues', frame], () => wholeInRange('a frame', Number(frame), 0, MOST - 1) + 1),
  );
  const needed = [...tracks.map(framesNeeded), ...cueEnds].reduce((a, b) => Math.max(a, b), 1);
  const length = scene.length ?? Math.max(needed, stream?.blocks.length ?? 0);
  at(['length'], () =>
    wholeInRange('a number of frames that holds the layers and cues,', length, needed, MOST),
  );

  const writers = tracks.map((track) => trackWriter(track, length, stage.idOf));
  for (let frame = 0; frame < length; frame++) {
    const cue = cues[frame] ?? {};
    yield [
      ...(cue.label === undefined ? [] : [{ type: 'FrameLabel', name: cue.label } as const]),
      ...(stream && frame === 0 ? [stream.head] : []),
      ...writers.flatMap((write) => write(frame)),
      ...at(['cues', frame], () => cueTags(cue, stage)),
      ...(stream?.blocks.slice(frame, frame + 1) ?? []),
      showFrame(),
    ];
  }
}
