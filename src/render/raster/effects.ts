import type { ColorMatrixFilter, ConvolutionFilter } from '../../records/filters.js';
import type { Effect } from '../scene/effects.js';
import { CHANNELS } from '../tint.js';
import { spendPixels, type Work } from '../work.js';
import { blurPlane } from './blur.js';
import { straightPixels, type Layer } from './layer.js';
import { shadeLayer } from './shade.js';

/** Stores a pixel that is given with straight alpha. */
const store = (data: Uint8ClampedArray, at: number, straight: Uint8ClampedArray): void => {
  const share = straight[3]! / 255;
  for (let channel = 0; channel < 3; channel++) data[at + channel] = straight[channel]! * share;
  data[at + 3] = straight[3]!;
};

const recolour = (layer: Layer, { matrix }: ColorMatrixFilter): void => {
  const [source, pixel] = [straightPixels(layer).data, new Uint8ClampedArray(4)];
  const weights = Float64Array.from(matrix);
  for (let at = 0; at < source.length; at += 4) {
    if (source[at + 3] === 0 && weights[19]! <= 0) continue;
    for (let channel = 0; channel < 4; channel++) {
      let sum = weights[channel * 5 + 4]!;
      for (let term = 0; term < 4; term++) sum += weights[channel * 5 + term]! * source[at + term]!;
      pixel[channel] = sum;
    }
    store(layer.data, at, pixel);
  }
};

const convolve = (layer: Layer, filter: ConvolutionFilter): void => {
  const { columns, rows, matrix, divisor, bias, clamp, preserveAlpha, defaultColor } = filter;
  if (matrix.length === 0) return;
  const { width, height, data: source } = straightPixels(layer);
  const beyond = CHANNELS.map((channel) => defaultColor[channel]);
  const valueAt = (x: number, y: number, channel: number): number => {
    const column = Math.min(Math.max(x, 0), width - 1);
    const row = Math.min(Math.max(y, 0), height - 1);
    return clamp || (column === x && row === y)
      ? source[(row * width + column) * 4 + channel]!
      : beyond[channel]!;
  };
  const weighted = (x: number, y: number, channel: number): number => {
    let sum = 0;
    for (let cell = 0; cell < matrix.length; cell++) {
      const row = y + Math.floor(cell / columns) - (rows >> 1);
      sum += matrix[cell]! * valueAt(x + (cell % columns) - (columns >> 1), row, channel);
    }
    return sum / divisor + bias;
  };
  const pixel = new Uint8ClampedArray(4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      for (let channel = 0; channel < 3; channel++) pixel[channel] = weighted(x, y, channel);
      pixel[3] = preserveAlpha ? source[at + 3]! : weighted(x, y, 3);
      store(layer.data, at, pixel);
    }
  }
};

/** How many times over an effect reads each pixel. */
const costOf = (effect: Effect): number => {
  if (effect.type === 'Convolution') return 4 * effect.matrix.length;
  if (effect.type === 'Blur') return 8 * effect.passes;
  return effect.type === 'Shade' ? 2 * effect.blur.passes + 4 : 4;
};

/** Does an effect to a layer, in place. */
export const applyEffect = (layer: Layer, effect: Effect, work: Work): void => {
  spendPixels(work, layer.width * layer.height * costOf(effect));
  if (effect.type === 'Blur') blurPlane(layer, effect);
  else if (effect.type === 'Shade') shadeLayer(layer, effect);
  else if (effect.type === 'ColorMatrix') recolour(layer, effect);
  else convolve(layer, effect);
};
