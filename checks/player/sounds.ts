import type { MovieScene } from '../../src/draw/index.js';
import { importSound, importSoundStream } from '../../src/media/import/index.js';
import { must, swf, type Bench } from './proof.js';

const FRAME_RATE = 24;
const SECONDS_HEARD = 0.5;

/** The pitch of what Ruffle sends to the loudspeaker, to the nearest 10 Hz. */
const pitchOf = async ({ ruffle }: Bench, scene: MovieScene): Promise<number> => {
  let pitch = 0;
  await ruffle.play(swf({ ...scene, frameRate: FRAME_RATE }), {
    frames: 0,
    timeout: 30_000,
    interact: async (page, step) => {
      const tap = await page.evaluateHandle((seconds) => {
        const { prototype } = AudioBufferSourceNode;
        const { start } = prototype;
        const samples: number[] = [];
        const heard = new Promise<number>((resolve) => {
          prototype.start = function (...timing) {
            const { sampleRate } = this.buffer!;
            for (const sample of this.buffer!.getChannelData(0)) {
              if (samples.length > 0 || Math.abs(sample) > 0.1) samples.push(sample);
            }
            if (samples.length >= seconds * sampleRate) {
              const rises = samples.filter((sample, at) => sample >= 0 && samples[at - 1]! < 0);
              resolve((rises.length * sampleRate) / samples.length);
              prototype.start = start;
            }
            start.apply(this, timing);
          };
        });
        return { heard };
      }, SECONDS_HEARD);
      await step(1);
      pitch = await tap.evaluate(({ heard }) => heard);
    },
  });
  return Math.round(pitch / 10) * 10;
};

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
