import type { OwnPixels, RgbaPixels, Size } from './pixels.js';

/** The old columns or rows, from `first` on, that make one new one. The weights add up to 1. */
interface Blend {
  readonly first: number;
  readonly weights: readonly number[];
}

/** A triangle filter. In shrinking it widens, so that every old pixel counts. */
const blendsFor = (oldLength: number, newLength: number): Blend[] => {
  const ratio = oldLength / newLength;
  const reach = Math.max(ratio, 1);
  return Array.from({ length: newLength }, (_, index) => {
    const centre = (index + 0.5) * ratio - 0.5;
    const first = Math.max(Math.floor(centre - reach) + 1, 0);
    const end = Math.min(Math.ceil(centre + reach), oldLength);
    const shares = Array.from(
      { length: end - first },
      (_, at) => reach - Math.abs(first + at - centre),
    );
    const sum = shares.reduce((total, share) => total + share);
    return { first, weights: shares.map((share) => share / sum) };
  });
};

/** Blends some rows into `sums`. Colours count by their alpha, so that those of clear pixels do not show. */
const blendRows = ({ width, data }: RgbaPixels, blend: Blend, sums: Float64Array): void => {
  sums.fill(0);
  blend.weights.forEach((weight, index) => {
    const row = (blend.first + index) * width * 4;
    for (let at = 0; at < sums.length; at += 4) {
      const cover = data[row + at + 3]! * weight;
      for (let part = at; part < at + 3; part++) sums[part]! += data[row + part]! * cover;
      sums[at + 3]! += cover;
    }
  });
};

const blendColumns = (sums: Float64Array, { first, weights }: Blend, part: number): number => {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += sums[(first + at) * 4 + part]! * weights[at]!;
  return sum;
};

/** Scales pixels to another size. */
export const resample = (pixels: RgbaPixels, { width, height }: Size): OwnPixels => {
  const data = new Uint8Array(width * height * 4);
  const columns = blendsFor(pixels.width, width);
  const sums = new Float64Array(pixels.width * 4);
  blendsFor(pixels.height, height).forEach((rows, y) => {
    blendRows(pixels, rows, sums);
    columns.forEach((blend, x) => {
      const [start, alpha] = [(y * width + x) * 4, blendColumns(sums, blend, 3)];
      for (let part = 0; part < 3 && alpha > 0; part++) {
        data[start + part] = Math.round(blendColumns(sums, blend, part) / alpha);
      }
      data[start + 3] = Math.round(alpha);
    });
  });
  return { width, height, data };
};
