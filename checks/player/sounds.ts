import type { MovieScene } from '../../src/draw/index.js';
import { importSound, importSoundStream } from '../../src/media/import/index.js';
import { pitchHeard } from '../support/pitch.js';
import { must, swf, type Bench } from './proof.js';

const FRAME_RATE = 24;

const pitchOf = ({ ruffle }: Bench, scene: MovieScene): Promise<number> =>
  pitchHeard(ruffle, swf({ ...scene, frameRate: FRAME_RATE }));

/** Each sample tone, as an event and as a stream, has the pitch in its name. */
export const sounds = async (bench: Bench): Promise<void> => {
  for (const { name, bytes } of bench.samples('sound')) {
    const expected = Number(/(\d+)Hz/.exec(name)![1]);
    const sound = must(importSound(bytes));
    const stream = must(importSoundStream(bytes, { frameRate: FRAME_RATE }));
    // Read as PCM at half the rate, any of them is another sound.
    const misread = { codec: 'pcm', rate: 22050 } as const;
    const event = (played: typeof sound) => ({ length: 2, cues: { 0: { sounds: [played] } } });
    bench.equal(`pitch of ${name} as an event`, {
      expected,
      actual: await pitchOf(bench, event(sound)),
      control: await pitchOf(bench, event({ ...sound, ...misread })),
    });
    bench.equal(`pitch of ${name} as a stream`, {
      expected,
      actual: await pitchOf(bench, { stream }),
      control: await pitchOf(bench, {
        stream: { ...stream, head: { ...stream.head, ...misread, latencySeek: undefined } },
      }),
    });
  }
};
