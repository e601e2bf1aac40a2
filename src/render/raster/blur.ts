import type { Blur } from '../scene/effects.js';

/** Rows of pixels that each have `channels` bytes. */
export interface Plane {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/**
 * Added before rounding down, so that a quotient that should be whole does not come out one too
 * low.
 */
const NUDGE = 1e-6;

/** Makes a function that blurs one row or column in place. A box of odd size ends in part pixels. */
const lineBlur = (data: Uint8ClampedArray, length: number, step: number, size: number) => {
  const radius = (size - 1) / 2;
  const whole = Math.ceil(radius) - 1;
  const [part, margin] = [radius - whole, whole + 1];
  const line = new Uint8Array(length + 2 * margin + 1);
  const scale = 1 / size;
  return (start: number): void => {
    let sum = 0;
    for (let index = 0; index < length; index++)
      sum |= line[margin + index] = data[start + index * step]!;
    if (sum === 0) return;
    sum = 0;
    for (let index = 1; index < 2 * margin; index++) sum += line[index]!;
    for (let index = 0; index < length; index++) {
      const next = line[index + 2 * margin]!;
      // The player rounds down, which decides how far a strong glow reaches.
      data[start + index * step] = ((sum + (line[index]! + next) * part) * scale + NUDGE) | 0;
      sum += next - line[index + 1]!;
    }
  };
};

/** Blurs every channel of a plane in place. Beyond its edges there is nothing. */
export const blurPlane = ({ data, width, height }: Plane, blur: Blur): void => {
  const channels = data.length / (width * height);
  const rowLength = width * channels;
  const across = blur.width > 1 && lineBlur(data, width, channels, blur.width);
  const down = blur.height > 1 && lineBlur(data, height, rowLength, blur.height);
  for (let pass = 0; pass < blur.passes; pass++) {
    for (let row = 0; across && row < height; row++) {
      for (let channel = 0; channel < channels; channel++) across(row * rowLength + channel);
    }
    for (let start = 0; down && start < rowLength; start++) down(start);
  }
};
