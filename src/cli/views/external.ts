import type { ExternalAsset } from '../../media/extract/external.js';

/** One line about an asset in another file: `external bitmap 7: "ui.dds", 32 x 64 at 202, 0`. */
export const externalLine = ({ kind, id, type, fileName, rectangle }: ExternalAsset): string => {
  const file = fileName === undefined ? 'no file name' : JSON.stringify(fileName);
  const area = rectangle
    ? `, ${rectangle.width} x ${rectangle.height} at ${rectangle.x}, ${rectangle.y}`
    : '';
  return `external ${kind} ${id ?? `(${type})`}: ${file}${area}`;
};
