import type { Ruffle } from './ruffle.js';

const SECONDS_HEARD = 0.5;

/** The pitch of what Ruffle sends to the loudspeaker, to the nearest 10 Hz. */
export const pitchHeard = async (
  ruffle: Ruffle,
  movie: Uint8Array,
  frames = 1,
): Promise<number> => {
  let pitch = 0;
  await ruffle.play(movie, {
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
      await step(frames);
      pitch = await tap.evaluate(({ heard }) => heard);
    },
  });
  return Math.round(pitch / 10) * 10;
};
