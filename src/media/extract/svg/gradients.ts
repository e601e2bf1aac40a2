import type { Color } from '../../../records/color.js';
import type { FocalFill, Gradient, LinearFill, RadialFill } from '../../../records/fill-styles.js';
import { element, transform } from './markup.js';

/** Half the side of the square on which every gradient is defined. */
const RADIUS = 16384;
/** With its focus on the rim, SVG paints a gradient on one side only. */
const FURTHEST_FOCUS = 0.98;
/** Few viewers blend in linear RGB, so stops are added: closer near the ends, where it bends most. */
const BLEND_SHARES = [1, 2, 4, 8, 14, 22, 32, 42, 50, 56, 60, 62, 63].map((share) => share / 64);

/** A colour without its alpha, as `#rrggbb`. */
export const hexColor = ({ red, green, blue }: Color): string =>
  `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;

/** The alpha of a colour from 0 to 1, or nothing if it is opaque. */
export const opacity = ({ alpha }: Color): number | undefined =>
  alpha === 255 ? undefined : Math.round(alpha / 0.255) / 1000;

const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

const fromLinear = (value: number): number =>
  value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;

const between = (start: Gradient, end: Gradient, share: number): Gradient => {
  const mix = (from: number, to: number): number => from + (to - from) * share;
  const channel = (name: keyof Color & ('red' | 'green' | 'blue')): number => {
    const linear = mix(toLinear(start.color[name] / 255), toLinear(end.color[name] / 255));
    return Math.round(fromLinear(linear) * 255);
  };
  const alpha = mix(start.color.alpha, end.color.alpha);
  return {
    ratio: mix(start.ratio, end.ratio),
    color: { red: channel('red'), green: channel('green'), blue: channel('blue'), alpha },
  };
};

const blendedLinearly = (stops: readonly Gradient[]): readonly Gradient[] =>
  stops.flatMap((stop, index) => {
    const next = stops[index + 1];
    const blends = next && next.ratio - stop.ratio >= 1;
    return blends ? [stop, ...BLEND_SHARES.map((share) => between(stop, next, share))] : [stop];
  });

const ENTRIES = 256;

const inRgb = (start: Gradient, end: Gradient, share: number): Color => {
  const mix = (name: 'red' | 'green' | 'blue' | 'alpha'): number =>
    Math.round(start.color[name] + (end.color[name] - start.color[name]) * share);
  return { red: mix('red'), green: mix('green'), blue: mix('blue'), alpha: mix('alpha') };
};

/**
 * The player fills a table of 256 colours in order, and takes up at most one stop for each entry. So a
 * ratio that does not rise comes one entry later, with the colour that its blend has reached by then,
 * and the first stop at 255 is the last that shows.
 */
const asInTable = (stops: readonly Gradient[], isLinear: boolean): readonly Gradient[] => {
  if (stops.every(({ ratio }, index) => index === 0 || ratio > stops[index - 1]!.ratio))
    return stops;
  let entry = -1;
  return stops.flatMap((stop, index) => {
    entry = Math.max(stop.ratio, entry + 1);
    if (entry >= ENTRIES) return [];
    const next = stops[index + 1] ?? stop;
    const share = next.ratio > entry ? (entry - stop.ratio) / (next.ratio - stop.ratio) : 0;
    const color = isLinear ? between(stop, next, share).color : inRgb(stop, next, share);
    return [entry, entry + 1].map((edge) => ({ ratio: (edge * 255) / ENTRIES, color }));
  });
};

const stopElement = ({ ratio, color }: Gradient): string =>
  element('stop', {
    offset: ratio / 255,
    'stop-color': hexColor(color),
    'stop-opacity': opacity(color),
  });

/** The definition of a gradient. */
export const gradientElement = (id: string, fill: LinearFill | RadialFill | FocalFill): string => {
  const { spread, interpolation, matrix } = fill;
  const stops = asInTable(fill.stops, interpolation === 'linearRgb');
  const children = (interpolation === 'linearRgb' ? blendedLinearly(stops) : stops)
    .map(stopElement)
    .join('');
  const common = {
    id,
    gradientUnits: 'userSpaceOnUse',
    gradientTransform: transform(matrix),
    spreadMethod: spread === 'reflect' || spread === 'repeat' ? spread : undefined,
  };
  if (fill.type === 'Linear') {
    return element('linearGradient', { ...common, x1: -RADIUS, x2: RADIUS }, children);
  }
  const focus =
    fill.type === 'Focal'
      ? { fx: RADIUS * Math.min(Math.max(fill.focalPoint, -FURTHEST_FOCUS), FURTHEST_FOCUS), fy: 0 }
      : {};
  return element('radialGradient', { ...common, cx: 0, cy: 0, r: RADIUS, ...focus }, children);
};
