import type { Color } from '../../../records/color.js';

/** A colour at an offset from 0 to 1. */
export interface Stop {
  readonly offset: number;
  readonly color: Color;
}

const CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;

/** The space in which a gradient's colours are mixed. */
export type Interpolation = 'rgb' | 'linearRgb';

/** sRGB's curve and its inverse, on channels from 0 to 255. */
const toLinear = (value: number): number =>
  value <= 10.31 ? value / 12.92 : 255 * ((value / 255 + 0.055) / 1.055) ** 2.4;
const fromLinear = (value: number): number =>
  value <= 0.798 ? value * 12.92 : 255 * (1.055 * (value / 255) ** (1 / 2.4) - 0.055);

/** How far a stop is from the blend of two others, in its worst channel. */
const errorOf = (
  { offset, color }: Stop,
  before: Stop,
  after: Stop,
  space: Interpolation,
): number => {
  const share = (offset - before.offset) / (after.offset - before.offset) || 0;
  const mix = (from: number, to: number): number => from + (to - from) * share;
  const errors = CHANNELS.map((name) => {
    const [from, to] = [before.color[name], after.color[name]];
    const isPlain = space === 'rgb' || name === 'alpha';
    return Math.abs(
      color[name] - (isPlain ? mix(from, to) : fromLinear(mix(toLinear(from), toLinear(to)))),
    );
  });
  return Math.max(...errors);
};

/**
 * At most `most` of some stops, and how far the rest are off, out of 255. The ends are kept, and
 * then each time the stop that is furthest from what the kept ones give.
 */
export const fewerStops = (
  stops: readonly Stop[],
  most: number,
  space: Interpolation,
): { readonly stops: readonly Stop[]; readonly error: number } => {
  if (stops.length <= most) return { stops, error: 0 };
  const kept = [0, stops.length - 1];
  for (;;) {
    let worst = { error: 0, index: 0, place: 0 };
    for (let place = 1; place < kept.length; place++) {
      const [before, after] = [kept[place - 1]!, kept[place]!];
      for (let index = before + 1; index < after; index++) {
        const error = errorOf(stops[index]!, stops[before]!, stops[after]!, space);
        if (error > worst.error) worst = { error, index, place };
      }
    }
    if (kept.length === most || worst.error < 1) {
      return { stops: kept.map((index) => stops[index]!), error: worst.error };
    }
    kept.splice(worst.place, 0, worst.index);
  }
};

/**
 * Moves all but the last stop back from offset 1. If several are there, SVG paints what lies beyond
 * in the last one's colour, but a player in the first one's.
 */
export const withOneEnd = (stops: readonly Stop[]): Stop[] =>
  stops.map(({ offset, color }, index) => ({
    offset: Math.min(offset, 1 - (stops.length - 1 - index) / 255),
    color,
  }));
