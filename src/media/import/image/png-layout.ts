import { isLeft } from 'fp-ts/lib/Either.js';
import { decode } from '../../../combinators/index.js';
import { counted } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';
import { checkSize, type Size } from './pixels.js';
import { PngHeader } from './png-chunks.js';

const INDEXED = 3;

const COLOR_TYPES: Readonly<Record<number, { channels: number; depths: readonly number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** For each interlace method, the left, top, x step and y step of each of its passes. */
const PASSES = [
  [[0, 0, 1, 1]],
  [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
  ],
] as const;

/** A grid of an image's pixels, which is stored as an image of its own. */
interface Pass {
  readonly left: number;
  readonly top: number;
  readonly xStep: number;
  readonly yStep: number;
  readonly columns: number;
  readonly rows: number;
  /** In bytes, without the filter's. */
  readonly rowLength: number;
}

/** How a PNG file stores its pixels. */
export interface PngLayout extends Size {
  /** The bits of a sample. */
  readonly depth: number;
  readonly channels: number;
  readonly indexed: boolean;
  readonly passes: readonly Pass[];
}

/** Reads and checks the data of the IHDR chunk. */
export const readPngLayout = (data: Uint8Array, maxPixels: number): PngLayout => {
  const header = decode(PngHeader)(data);
  if (isLeft(header)) {
    throw refusal('invalid', 'a PNG header of 13 bytes', counted(data.length, 'byte'));
  }
  const { width, height, depth, colorType, compression, filtering, interlacing } = header.right;
  checkSize(width, height, maxPixels);
  const { channels = 0, depths = [] } = COLOR_TYPES[colorType] ?? {};
  if (!depths.includes(depth)) {
    throw refusal('invalid', 'a PNG colour type and depth', `type ${colorType} at ${depth} bits`);
  }
  if (compression !== 0 || filtering !== 0) {
    throw refusal('invalid', 'PNG compression and filtering 0', `${compression} and ${filtering}`);
  }
  const grids = PASSES[interlacing];
  if (grids === undefined) throw refusal('invalid', 'PNG interlacing 0 or 1', `${interlacing}`);
  const passes = grids
    .map(([left, top, xStep, yStep]): Pass => {
      const columns = Math.ceil((width - left) / xStep);
      const rows = Math.ceil((height - top) / yStep);
      const rowLength = Math.ceil((columns * channels * depth) / 8);
      return { left, top, xStep, yStep, columns, rows, rowLength };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  return { width, height, depth, channels, indexed: colorType === INDEXED, passes };
};
