import type { Signal } from './audio.js';

type Gains = readonly [left: number, right: number];

const HALF_POWER = Math.SQRT1_2;
const LEFT: Gains = [HALF_POWER, 0];
const RIGHT: Gains = [0, HALF_POWER];
const CENTRE: Gains = [HALF_POWER, HALF_POWER];

/** What each loudspeaker gives to stereo, in the order of the bits of a WAV's channel mask. */
const SPEAKERS: readonly Gains[] = Object.values({
  frontLeft: [1, 0],
  frontRight: [0, 1],
  frontCentre: CENTRE,
  lowFrequency: [0, 0],
  backLeft: LEFT,
  backRight: RIGHT,
  leftOfCentre: [1, 0],
  rightOfCentre: [0, 1],
  backCentre: [0.5, 0.5],
  sideLeft: LEFT,
  sideRight: RIGHT,
  topCentre: CENTRE,
  topFrontLeft: LEFT,
  topFrontCentre: CENTRE,
  topFrontRight: RIGHT,
  topBackLeft: LEFT,
  topBackCentre: CENTRE,
  topBackRight: RIGHT,
} satisfies Record<string, Gains>);

/** For a file without a mask: 3.0, 4.0, 5.0, 5.1, 6.1 and 7.1. */
const USUAL_MASKS: Readonly<Record<number, number>> = {
  3: 0x7,
  4: 0x107,
  5: 0x37,
  6: 0x3f,
  7: 0x70f,
  8: 0x63f,
};

/** Mixes many channels to two, quietly enough that they cannot clip. The subwoofer's is left out. */
export const downmixed = (signal: Signal, statedMask = 0): Signal => {
  const mask = statedMask || (USUAL_MASKS[signal.channels] ?? 0x3);
  const placed = SPEAKERS.filter((_, bit) => mask & (1 << bit));
  const sides = [0, 1].map((side) =>
    Array.from({ length: signal.channels }, (_, channel) => (placed[channel] ?? CENTRE)[side]!),
  );
  const loudest = Math.max(1, ...sides.map((gains) => gains.reduce((sum, gain) => sum + gain)));
  return {
    ...signal,
    channels: 2,
    at: (index, side) =>
      sides[side]!.reduce((sum, gain, channel) => sum + gain * signal.at(index, channel), 0) /
      loudest,
  };
};
