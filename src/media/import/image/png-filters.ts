import { refusal } from '../refusal.js';

const [NONE, LEFT, ABOVE, AVERAGE, PAETH] = [0, 1, 2, 3, 4];

/** The neighbour that is nearest to `left + above - corner`. */
const paeth = (left: number, above: number, corner: number): number => {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
};

/** Adds to each byte of a row what its filter predicted. `step` is the bytes of a pixel, at least 1. */
export const unfilter = (filter: number, row: Uint8Array, last: Uint8Array, step: number): void => {
  if (filter === NONE) return;
  if (filter > PAETH) throw refusal('invalid', 'a PNG row filter up to 4', `the filter: ${filter}`);
  for (let at = 0; at < row.length; at++) {
    const left = at < step ? 0 : row[at - step]!;
    const above = last[at]!;
    if (filter === LEFT) row[at]! += left;
    else if (filter === ABOVE) row[at]! += above;
    else if (filter === AVERAGE) row[at]! += (left + above) >> 1;
    else row[at]! += paeth(left, above, at < step ? 0 : last[at - step]!);
  }
};
