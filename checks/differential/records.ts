/** Our records, restated as `swf-parser` would give them. */
import { swf } from 'swf-parser';
import type * as ours from '../../src/index.js';

/** The peer's number for one of our names, given its own names in its order. */
export const numbered =
  (names: string) =>
  (name: string | number | undefined): unknown =>
    typeof name === 'string' ? names.split(' ').indexOf(name) : name;

/** One boolean for each name, set if the list has it. */
export const booleans = (names: string, set: readonly unknown[]): object =>
  Object.fromEntries(names.split(' ').map((name) => [name, set.includes(name)]));

/** A colour. */
export const color = (value: ours.Color | undefined): object | undefined =>
  value && { r: value.red, g: value.green, b: value.blue, a: value.alpha };

/** A matrix. */
export const matrix = (value: ours.Matrix | undefined): object | undefined => {
  if (!value) return undefined;
  const { skew0, skew1, ...others } = value;
  return { ...others, rotateSkew0: skew0, rotateSkew1: skew1 };
};

/** A colour transform without its alpha terms. */
export const rgbTransform = (value: ours.ColorTransform): object => ({
  redMult: value.redMultiplier,
  greenMult: value.greenMultiplier,
  blueMult: value.blueMultiplier,
  redAdd: value.redOffset,
  greenAdd: value.greenOffset,
  blueAdd: value.blueOffset,
});

/** A colour transform. */
export const colorTransform = (value: ours.ColorTransform | undefined): object | undefined =>
  value && {
    ...rgbTransform(value),
    alphaMult: value.alphaMultiplier,
    alphaAdd: value.alphaOffset,
  };

/** A blend mode. */
export const blendMode = numbered(
  'normal layer multiply screen lighten darken difference add subtract invert alpha erase overlay hardLight',
);

/** A filter of any kind. */
export const filter = (value: ours.Filter): object => {
  const { type, composite, colors, ratios, columns, rows, ...others } = value as ours.Filter &
    Partial<Omit<ours.GradientGlowFilter, 'type'> & Omit<ours.ConvolutionFilter, 'type'>>;
  return {
    ...Object.fromEntries(
      Object.entries(others).map(([key, field]) => [
        key,
        /color$/i.test(key) ? color(field as ours.Color) : field,
      ]),
    ),
    filter: swf.FilterType[type],
    compositeSource: composite,
    gradient: colors?.map((stop, index) => ({ ratio: ratios?.[index], color: color(stop) })),
    matrixWidth: columns,
    matrixHeight: rows,
  };
};

/** How to play a sound. */
export const soundInfo = (value: ours.SoundInfo): object => ({
  syncStop: value.stop,
  syncNoMultiple: value.noMultiple,
  inPoint: value.inPoint,
  outPoint: value.outPoint,
  loopCount: value.loops,
  envelopeRecords: value.envelope?.map(({ position, left, right }) => ({
    pos44: position,
    leftLevel: left,
    rightLevel: right,
  })),
});

/** A run of glyphs. */
export const textRecord = (value: ours.TextRecord): object => ({
  fontId: value.fontId,
  color: color(value.color),
  offsetX: value.x ?? 0,
  offsetY: value.y ?? 0,
  fontSize: value.height,
  entries: value.glyphs,
});
