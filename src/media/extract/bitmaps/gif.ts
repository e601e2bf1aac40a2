import * as E from 'fp-ts/lib/Either.js';
import { GifReader } from 'omggif';
import { concatenate } from '../../../movie/envelope/bytes.js';
import type { Budget } from '../budget.js';
import type { BitmapPixels } from '../model.js';
import { attempt, failure, type Outcome } from '../outcome.js';

const WIDEST_CODE = 12;
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;

const joinBlocks = (file: Uint8Array, start: number): Uint8Array => {
  const blocks: Uint8Array[] = [];
  for (let at = start; file[at]; at += file[at]! + 1) {
    blocks.push(file.subarray(at + 1, at + 1 + file[at]!));
  }
  return concatenate(blocks);
};

/**
 * Undoes LZW, or gives nothing if the codes run out or are wrong. omggif's own decoder writes to the
 * console, and a damaged code can make it loop for ever.
 */
const expand = (codes: Uint8Array, rootBits: number, count: number): Uint8Array | undefined => {
  const indexes = new Uint8Array(count);
  const clear = 1 << rootBits;
  // Each entry is a run of the output: one code's indexes, and the index after them.
  let runs: (readonly [start: number, length: number])[] = [];
  for (let bit = 0, filled = 0; filled < count;) {
    const width = Math.min(32 - Math.clz32(clear + 1 + runs.length), WIDEST_CODE);
    if (bit + width > codes.length * 8) return undefined;
    const at = Math.floor(bit / 8);
    const ahead = codes[at]! | ((codes[at + 1] ?? 0) << 8) | ((codes[at + 2] ?? 0) << 16);
    const code = (ahead >> (bit % 8)) & ((1 << width) - 1);
    bit += width;
    if (code === clear) {
      runs = [];
      continue;
    }
    const start = filled;
    if (code < clear) indexes[filled++] = code;
    else {
      const run = runs[code - clear - 2];
      if (run === undefined) return undefined;
      for (let step = 0; step < run[1]; step++) indexes[filled++] = indexes[run[0] + step]!;
    }
    if (runs.length < 2 ** WIDEST_CODE) runs.push([start, filled - start + 1]);
  }
  return indexes;
};

const rowOrder = (height: number, interlaced: boolean): readonly number[] => {
  const rows = Array.from({ length: height }, (_, row) => row);
  if (!interlaced) return rows;
  return INTERLACED_PASSES.flatMap(([first, step]) => rows.filter((row) => row % step === first));
};

/** The first frame of a GIF file, which is all that the player shows. */
export const gifPixels = (file: Uint8Array, budget: Budget): Outcome<BitmapPixels> =>
  attempt('a GIF image', () => {
    const reader = new GifReader(file);
    const { width, height } = reader;
    const frame = reader.frameInfo(0);
    const allowed = budget.allocate(frame);
    if (E.isLeft(allowed)) return allowed;

    const [rootBits = 0] = file.subarray(frame.data_offset);
    const codes = joinBlocks(file, frame.data_offset + 1);
    const indexes = rootBits <= 8 && expand(codes, rootBits, frame.width * frame.height);
    if (!indexes || frame.palette_offset === null) {
      return failure('invalid', 'a GIF image', 'damaged pixels, or no palette');
    }
    const paletteEnd = frame.palette_offset + 3 * (frame.palette_size ?? 0);
    const palette = file.subarray(frame.palette_offset, paletteEnd);
    const data = new Uint8Array(width * height * 4);
    rowOrder(frame.height, frame.interlaced).forEach((y, row) => {
      for (let x = 0; x < frame.width && frame.x + x < width && frame.y + y < height; x++) {
        const index = indexes[row * frame.width + x]!;
        if (index === frame.transparent_index) continue;
        const to = ((frame.y + y) * width + frame.x + x) * 4;
        for (let part = 0; part < 3; part++) data[to + part] = palette[index * 3 + part] ?? 0;
        data[to + 3] = 255;
      }
    });
    return E.right({ width, height, data });
  });
