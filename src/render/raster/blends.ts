import type { BlendMode } from '../../records/filters.js';
import { eachSharedRow, wordsOf, type Layer } from './layer.js';

/** The colour where both are opaque, from that of the source and of what lies below, all from 0 to 1. */
type Mix = (source: number, below: number) => number;

const hardLight: Mix = (source, below) =>
  source <= 0.5 ? 2 * source * below : 1 - 2 * (1 - source) * (1 - below);

const MIXES: Partial<Record<BlendMode, Mix>> = {
  multiply: (source, below) => source * below,
  screen: (source, below) => source + below - source * below,
  lighten: Math.max,
  darken: Math.min,
  difference: (source, below) => Math.abs(source - below),
  invert: (_, below) => 1 - below,
  overlay: (source, below) => hardLight(below, source),
  hardLight,
};

/** Puts the pixel at `from`, whose alpha is above 0, on the one at `to`. */
type Blend = (
  source: Uint8ClampedArray,
  from: number,
  target: Uint8ClampedArray,
  to: number,
) => void;

const mixing =
  (mix: Mix): Blend =>
  (source, from, target, to) => {
    const [above, below] = [source[from + 3]! / 255, target[to + 3]! / 255];
    for (let channel = 0; channel < 3; channel++) {
      const [s, t] = [source[from + channel]!, target[to + channel]!];
      const both = below && 255 * above * below * mix(s / 255 / above, t / 255 / below);
      target[to + channel] = s * (1 - below) + t * (1 - above) + both;
    }
    target[to + 3] = 255 * (above + below - above * below);
  };

const fading =
  (shareOf: (alpha: number) => number): Blend =>
  (source, from, target, to) => {
    const share = shareOf(source[from + 3]! / 255);
    for (let channel = to; channel < to + 4; channel++) target[channel]! *= share;
  };

const BLENDS: Partial<Record<BlendMode, Blend>> = {
  add: (source, from, target, to) => {
    for (let channel = 0; channel < 4; channel++) target[to + channel]! += source[from + channel]!;
  },
  subtract: (source, from, target, to) => {
    for (let channel = 0; channel < 3; channel++) target[to + channel]! -= source[from + channel]!;
    target[to + 3]! += source[from + 3]! * (1 - target[to + 3]! / 255);
  },
  alpha: fading((alpha) => alpha),
  erase: fading((alpha) => 1 - alpha),
};

/** Paints one layer over another. */
export const paintOver = (source: Layer, target: Layer): void => {
  const [above, below] = [source.data, target.data];
  const [wordsAbove, wordsBelow] = [wordsOf(source), wordsOf(target)];
  eachSharedRow(source, target, (start, to, length) => {
    for (let from = start; from < start + length; from += 4, to += 4) {
      const alpha = above[from + 3]!;
      if (alpha === 0) continue;
      if (alpha === 255 || below[to + 3] === 0) wordsBelow[to >> 2] = wordsAbove[from >> 2]!;
      else {
        const rest = 1 - alpha / 255;
        below[to] = above[from]! + below[to]! * rest;
        below[to + 1] = above[from + 1]! + below[to + 1]! * rest;
        below[to + 2] = above[from + 2]! + below[to + 2]! * rest;
        below[to + 3] = alpha + below[to + 3]! * rest;
      }
    }
  });
};

/** Puts one layer on another in a blend mode. Where the first is clear, nothing changes. */
export const blendOnto = (source: Layer, target: Layer, mode: BlendMode): void => {
  const mix = MIXES[mode];
  const blend = mix ? mixing(mix) : BLENDS[mode];
  if (blend === undefined) return paintOver(source, target);
  eachSharedRow(source, target, (from, to, length) => {
    for (let at = 0; at < length; at += 4) {
      if (source.data[from + at + 3]! > 0) blend(source.data, from + at, target.data, to + at);
    }
  });
};
