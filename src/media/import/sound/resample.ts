import { signalOf, type Signal } from './audio.js';

// A sinc under a Kaiser window: flat to 88% of the lower Nyquist frequency, 90 dB down from 100%.
const HALF_WIDTH = 48;
const CUTOFF = 0.94;
const KAISER_BETA = 9;
/** Usual pairs of rates need fewer positions between two samples. Odd ones blend the two nearest. */
const MOST_PHASES = 1024;

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

const besselI0 = (x: number): number => {
  let sum = 1;
  for (let term = 1, k = 1; term > sum * 1e-12; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
};

/** The weights of `2 * reach` samples, for a point `fraction` past the last of the first half. */
const weightsAt = (fraction: number, reach: number, band: number): Float64Array => {
  const weights = Float64Array.from({ length: 2 * reach }, (_, tap) => {
    const distance = tap - reach + 1 - fraction;
    const angle = Math.PI * distance * band;
    const window = besselI0(KAISER_BETA * Math.sqrt(1 - (distance / reach) ** 2));
    return window * (angle === 0 ? 1 : Math.sin(angle) / angle);
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
};

const weighted = (samples: Float32Array, start: number, weights: Float64Array): number => {
  let [even, odd] = [0, 0];
  for (let tap = 0; tap < weights.length; tap += 2) {
    even += samples[start + tap]! * weights[tap]!;
    odd += samples[start + tap + 1]! * weights[tap + 1]!;
  }
  return even + odd;
};

/** The same sound at another rate, without a delay and without what that rate cannot carry. */
export const resampled = (signal: Signal, rate: number): Signal => {
  if (signal.rate === rate) return signal;
  const { channels } = signal;
  const narrowing = Math.min(rate / signal.rate, 1);
  const reach = Math.ceil(HALF_WIDTH / narrowing);
  const phases = Math.min(rate / greatestDivisor(rate, signal.rate), MOST_PHASES);
  const filters = new Array<Float64Array | undefined>(phases + 1);
  const filter = (phase: number) =>
    (filters[phase] ??= weightsAt(phase / phases, reach, CUTOFF * narrowing));
  const length = Math.round((signal.length * rate) / signal.rate);
  const result = new Float32Array(length * channels);
  const padded = new Float32Array(signal.length + 2 * reach + 1);

  for (let channel = 0; channel < channels; channel++) {
    for (let index = 0; index < signal.length; index++) {
      padded[reach + index] = signal.at(index, channel);
    }
    for (let index = 0; index < length; index++) {
      const position = (index * signal.rate * phases) / rate;
      const before = Math.floor(position / phases);
      const phase = Math.floor(position) - before * phases;
      const blend = position % 1;
      const early = weighted(padded, before + 1, filter(phase));
      const late = blend === 0 ? early : weighted(padded, before + 1, filter(phase + 1));
      result[index * channels + channel] = early + (late - early) * blend;
    }
  }
  return signalOf(result, rate, channels);
};
