import { decimal, element, type Attributes } from '../../media/extract/svg/markup.js';
import type { Canvas } from '../../media/extract/svg/paints.js';
import type { ColorTransform } from '../../records/color.js';
import type { ConvolutionFilter } from '../../records/filters.js';
import type { Rect } from '../../records/geometry.js';
import { colorAt, deviation, type Blur, type Effect, type Shade } from '../scene/effects.js';
import { CHANNELS } from '../tint.js';
import { region } from './definitions.js';

const FUNCTIONS = { red: 'feFuncR', green: 'feFuncG', blue: 'feFuncB', alpha: 'feFuncA' } as const;

const numbers = (values: readonly number[]): string => values.map(decimal).join(' ');

/** A step that gives each channel, from 0 to 1, as a sum of the four and a constant. */
export const colorMatrix = (values: readonly number[], attributes?: Attributes): string =>
  element('feColorMatrix', { ...attributes, values: numbers(values) });

const composite = (operator: string, attributes: Attributes): string =>
  element('feComposite', { operator, ...attributes });

const transfer = (functionOf: (channel: (typeof CHANNELS)[number]) => Attributes): string =>
  element(
    'feComponentTransfer',
    {},
    CHANNELS.map((channel) => element(FUNCTIONS[channel], functionOf(channel))).join(''),
  );

const table = (entries: number, valueAt: (share: number) => number): Attributes => ({
  type: 'table',
  tableValues: Array.from({ length: entries }, (_, index) =>
    Number(valueAt(index / (entries - 1)).toFixed(3)),
  ).join(' '),
});

/** The step that tints a whole picture. */
export const tintStep = (tint: ColorTransform): string =>
  transfer((channel) => {
    const [slope, intercept] = [tint[`${channel}Multiplier`], tint[`${channel}Offset`] / 255];
    if (channel !== 'alpha' || intercept <= 0) return { type: 'linear', slope, intercept };
    // Clear pixels stay clear.
    return table(256, (alpha) => alpha && Math.min(Math.max(alpha * slope + intercept, 0), 1));
  });

const blurStep = ({ width, height, passes }: Blur, canvas: Canvas): string => {
  const deviations = [deviation(width, passes), deviation(height, passes)];
  if (!deviations.some(Boolean)) return '';
  canvas.warn(
    "SVG's blur is Gaussian, so blurs, glows and shadows differ a little from the player's",
  );
  return element('feGaussianBlur', { stdDeviation: numbers(deviations) });
};

const ALPHA_AS_GREY = [0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1];

/** Gives an opaque picture whose red is the level. */
const levelSteps = ({ measure, offset, strength }: Shade): string => {
  const shifted = (sign: number, attributes?: Attributes): string =>
    element('feOffset', { dx: sign * offset.x, dy: sign * offset.y, ...attributes });
  if (measure !== 'slope') {
    const row = measure === 'spread' ? [0, 0, 0, strength, 0] : [0, 0, 0, -strength, strength];
    return shifted(1) + colorMatrix([...row, ...row, ...row, 0, 0, 0, 0, 1]);
  }
  // A difference would cancel the alpha too, so one term is inverted and the two are added.
  // Its alpha stays 1 only at a strength of 1 or more, so a weaker one is applied afterwards.
  const [half, weakening] = [Math.max(strength, 1) / 2, Math.min(strength, 1)];
  const row = [weakening, 0, 0, 0, (1 - weakening) / 2];
  return [
    element('feOffset', { result: 'blurred' }),
    shifted(1),
    colorMatrix([...[0, 1, 2].flatMap(() => [0, 0, 0, -1, 1]), 0, 0, 0, 0, 1], {
      result: 'behind',
    }),
    shifted(-1, { in: 'blurred' }),
    colorMatrix(ALPHA_AS_GREY),
    composite('arithmetic', { in2: 'behind', k2: half, k3: half, k4: 0.5 - half }),
    colorMatrix([...row, ...row, ...row, 0, 0, 0, 0, 1]),
  ].join('');
};

const RED_TO_ALL = [0, 1, 2, 3].flatMap(() => [1, 0, 0, 0, 0]);
const [PLAIN_RAMP, FINE_RAMP] = [2, 65];

const rampSteps = ({ ramp }: Shade): string => {
  const [first, last] = [ramp[0]!, ramp.at(-1)!];
  const entries =
    ramp.length === 2 && first.level === 0 && last.level === 1 ? PLAIN_RAMP : FINE_RAMP;
  return (
    colorMatrix(RED_TO_ALL) +
    transfer((channel) => table(entries, (level) => colorAt(ramp, level)[channel] / 255))
  );
};

const joinStep = ({ area, keepsSource }: Shade, source: string): string => {
  if (area === 'inside') return composite(keepsSource ? 'atop' : 'in', { in2: source });
  if (area === 'everywhere') return keepsSource ? composite('over', { in2: source }) : '';
  if (!keepsSource) return composite('out', { in2: source });
  return element('feOffset', { result: 'shade' }) + composite('over', { in: source, in2: 'shade' });
};

const shadeSteps = (shade: Shade, canvas: Canvas): string =>
  [
    element('feOffset', { result: 'source' }),
    blurStep(shade.blur, canvas),
    levelSteps(shade),
    rampSteps(shade),
    joinStep(shade, 'source'),
  ].join('');

const convolutionStep = (filter: ConvolutionFilter, canvas: Canvas): string => {
  const { columns, rows, matrix, divisor, bias, clamp, preserveAlpha, defaultColor } = filter;
  if (matrix.length === 0) return '';
  if (!clamp && defaultColor.alpha > 0) canvas.warn('SVG has no default colour for a convolution');
  return element('feConvolveMatrix', {
    order: `${columns} ${rows}`,
    kernelMatrix: numbers(matrix.toReversed()),
    divisor,
    bias: bias / 255,
    edgeMode: clamp ? 'duplicate' : 'none',
    preserveAlpha: String(preserveAlpha),
  });
};

/** The steps of an SVG filter that do an effect to the result of the step before. */
export const effectSteps = (effect: Effect, canvas: Canvas): string => {
  switch (effect.type) {
    case 'Blur':
      return blurStep(effect, canvas);
    case 'Shade':
      return shadeSteps(effect, canvas);
    case 'ColorMatrix':
      return colorMatrix(
        effect.matrix.map((value, index) => (index % 5 === 4 ? value / 255 : value)),
      );
    case 'Convolution':
      return convolutionStep(effect, canvas);
  }
};

/** The value of a `filter` attribute that runs some steps within a box; nothing for no steps. */
export const filterOf = (steps: string, box: Rect, canvas: Canvas): string | undefined => {
  if (steps === '') return undefined;
  const attributes = {
    filterUnits: 'userSpaceOnUse',
    ...region(box),
    'color-interpolation-filters': 'sRGB',
  };
  return `url(#${canvas.define((id) => element('filter', { id, ...attributes }, steps))})`;
};
