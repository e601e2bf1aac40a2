import { importSound } from '../../src/media/index.js';
import { right } from '../../test/support/index.js';
import { agreement, decoded, FFMPEG, int16s, made, played, record, run } from './tools.js';

const AMPLITUDE = 0.9;
/** A filter rings where a tone starts and stops. */
const EDGE = 1000;
/** Rounding such a tone to 16 bits alone leaves 97 dB. */
const LEAST_DECIBELS = 85;

const TONES = [
  { from: 48000, to: 44100, pitch: 1000 },
  { from: 48000, to: 44100, pitch: 19000 },
  { from: 48000, to: 44100, pitch: 23000 },
  { from: 96000, to: 44100, pitch: 10000 },
  { from: 96000, to: 44100, pitch: 30000 },
  { from: 32000, to: 44100, pitch: 14000 },
  { from: 8000, to: 11025, pitch: 3400 },
  { from: 44056, to: 44100, pitch: 10000 },
  { from: 47999, to: 44100, pitch: 10000 },
];

/** How far below a tone the error lies. One that the new rate cannot carry should vanish. */
const purity = (samples: Int16Array, rate: number, pitch: number): number => {
  const inner = samples.subarray(EDGE, -EDGE);
  const ideal = Float64Array.from(
    inner,
    (_, at) => AMPLITUDE * 0x8000 * Math.sin((2 * Math.PI * pitch * (at + EDGE)) / rate),
  );
  return agreement(pitch < rate / 2 ? inner : ideal.map((value, at) => value + inner[at]!), ideal);
};

/** Resampled tones match their formula. sox and ffmpeg are measured beside us. */
export const resampling = (): void => {
  for (const { from, to, pitch } of TONES) {
    const tone = `aevalsrc=${AMPLITUDE}*sin(2*PI*${pitch}*t):s=${from}:d=1`;
    const file = made(`${FFMPEG} -f lavfi -i ${tone} -c:a pcm_f32le out.wav`);
    const sound = right(importSound(file));
    const [ours, sox, ffmpeg] = [
      played(sound),
      int16s(run(`sox -D -t wav in -r ${to} -t s16 -`, file).stdout),
      decoded(file, `-ar ${to}`),
    ].map((samples) => Math.round(purity(samples, to, pitch)));
    const held = sound.rate === to && sound.sampleCount === to && ours! >= LEAST_DECIBELS;
    record(`${pitch} Hz, from ${from} to ${to}`, held, `${ours} dB; sox ${sox}, ffmpeg ${ffmpeg}`);
  }
};
