import type { AnyAssetKind } from './model.js';

const TAG_CODES: readonly (readonly [AnyAssetKind, readonly number[]])[] = [
  ['bitmap', [6, 20, 21, 35, 36, 90]],
  ['shape', [2, 22, 32, 83]],
  ['morphShape', [46, 84]],
  ['font', [10, 48, 75, 91]],
  ['text', [11, 33, 37]],
  ['sound', [14]],
  ['binaryData', [87]],
  ['video', [60]],
];

/** The kind of asset that the standard tag with some code defines. */
export const kindOfCode = (code: number | undefined): AnyAssetKind | undefined =>
  TAG_CODES.find(([, codes]) => codes.some((known) => known === code))?.[0];
