// Records that turn up in many tags, custom ones included.
import { memoize, type Description } from '../../../combinators/internal.js';
import type { BitmapFill, FocalFill, LinearFill } from '../../../records/fill-styles.js';
import { FillStyle } from '../../../records/fill-styles.js';
import { Rect } from '../../../records/geometry.js';
import { MorphFillStyle, type MorphLinearFill } from '../../../records/morph-styles.js';
import { SoundInfo } from '../../../records/sound.js';
import { clamp } from '../../draws/bias.js';
import { casesOf } from '../../values/analysis.js';
import { resized } from './repair.js';

type Fix<R> = (record: R, tag: string, version: number) => R;

type AnyFix = (record: never, tag: string, version: number) => unknown;

const BLACK = { red: 0, green: 0, blue: 0, alpha: 255 };
const MOST_STOPS_BEFORE_SHAPE_4 = 8;
const FULL_VOLUME = 0x8000;

const ascending = (a: number, b: number): number => a - b;

const rect: Fix<Rect> = ({ xMin, xMax, yMin, yMax, ...rest }) => ({
  xMin: Math.min(xMin, xMax),
  xMax: Math.max(xMin, xMax),
  yMin: Math.min(yMin, yMax),
  yMax: Math.max(yMin, yMax),
  ...rest,
});

const plainGradient = { spread: 'pad', interpolation: 'rgb' } as const;

const gradient: Fix<LinearFill | FocalFill> = (fill, tag) => {
  const modern = tag === 'DefineShape4';
  const length = clamp(fill.stops.length, 2, modern ? Infinity : MOST_STOPS_BEFORE_SHAPE_4);
  const stops = resized(fill.stops, length, { ratio: 255, color: { ...BLACK } });
  return {
    ...fill,
    ...(!modern && plainGradient),
    ...(fill.type === 'Focal' && { focalPoint: clamp(fill.focalPoint, -1, 1) }),
    stops: stops.toSorted((a, b) => a.ratio - b.ratio),
  };
};

const morphGradient: Fix<MorphLinearFill> = (fill) => {
  const last = { startRatio: 255, startColor: { ...BLACK }, endRatio: 255, endColor: { ...BLACK } };
  const stops = resized(fill.stops, clamp(fill.stops.length, 2, MOST_STOPS_BEFORE_SHAPE_4), last);
  const ends = stops.map(({ endRatio }) => endRatio).sort(ascending);
  return {
    ...fill,
    ...plainGradient,
    stops: stops
      .toSorted((a, b) => a.startRatio - b.startRatio)
      .map((stop, index) => ({ ...stop, endRatio: ends[index]! })),
  };
};

const bitmapFill: Fix<BitmapFill> = (fill, _, version) =>
  version >= 8 ? fill : { ...fill, smoothed: true };

const soundInfo: Fix<SoundInfo> = (info) => ({
  ...info,
  ...(info.outPoint !== undefined && { outPoint: Math.max(info.outPoint, info.inPoint ?? 0) }),
  ...(info.envelope && {
    envelope: info.envelope
      .map(({ position, left, right }) => ({
        position,
        left: Math.min(left, FULL_VOLUME),
        right: Math.min(right, FULL_VOLUME),
      }))
      .sort((a, b) => a.position - b.position),
  }),
});

const fixFor = memoize((description: Description): AnyFix | undefined => {
  const typeIn = (union: Description): string | undefined =>
    casesOf(union).find((option) => option.description === description)?.type;
  const [fill, morphFill] = [typeIn(FillStyle.description), typeIn(MorphFillStyle.description)];
  if (description === Rect.description) return rect;
  if (description === SoundInfo.description) return soundInfo;
  if ((fill ?? morphFill ?? 'Solid') === 'Solid') return undefined;
  if ((fill ?? morphFill) === 'Bitmap') return bitmapFill;
  return fill ? gradient : morphGradient;
});

/** Puts a rectangle, a fill or a sound's settings right; any other record stays as it is. */
export const validRecord = (
  description: Description,
  record: unknown,
  tag: string,
  version: number,
): unknown => fixFor(description)?.(record as never, tag, version) ?? record;
