import { refusal, type Source } from '../refusal.js';
import { readGifBlocks, type Gif } from './gif-blocks.js';
import { checkSize, type DecodedImage } from './pixels.js';

const WIDEST_CODE = 12;
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
] as const;

/** Undoes LZW. omggif's decoder writes to the console, and a damaged code can make it loop for ever. */
const expand = ({ codes, rootBits, frame }: Gif): Uint8Array => {
  if (rootBits > 8) throw refusal('invalid', 'GIF indexes of at most 8 bits', `${rootBits} bits`);
  const count = frame.width * frame.height;
  const indexes = new Uint8Array(count);
  const clear = 1 << rootBits;
  // Each entry is a run of the output: one code's indexes, and the index after them.
  const starts = new Uint32Array(2 ** WIDEST_CODE);
  const lengths = new Uint16Array(2 ** WIDEST_CODE);
  for (let bit = 0, filled = 0, next = clear + 2; filled < count;) {
    const width = Math.min(32 - Math.clz32(next - 1), WIDEST_CODE);
    const at = Math.floor(bit / 8);
    const ahead = (codes[at] ?? 0) | ((codes[at + 1] ?? 0) << 8) | ((codes[at + 2] ?? 0) << 16);
    const code = (ahead >> (bit % 8)) & ((1 << width) - 1);
    bit += width;
    if (bit > codes.length * 8 || code === clear + 1) {
      throw refusal('truncated', `${count} GIF pixels`, `only ${filled}`);
    }
    if (code === clear) {
      next = clear + 2;
      continue;
    }
    const start = filled;
    if (code < clear) indexes[filled++] = code;
    else {
      if (code >= next) throw refusal('invalid', `${count} GIF pixels`, `damage after ${filled}`);
      const end = starts[code]! + lengths[code]!;
      for (let from = starts[code]!; from < end; from++) indexes[filled++] = indexes[from]!;
    }
    if (next < starts.length) {
      starts[next] = start;
      lengths[next++] = filled - start + 1;
    }
  }
  return indexes;
};

const rowOrder = (height: number, interlaced: boolean): readonly number[] => {
  const rows = Array.from({ length: height }, (_, row) => row);
  if (!interlaced) return rows;
  return INTERLACED_PASSES.flatMap(([first, step]) => rows.filter((row) => row % step === first));
};

/** Decodes the first frame of a GIF file. What the frame does not cover is transparent. */
export const readGif = (source: Source, maxPixels: number): DecodedImage => {
  const gif = readGifBlocks(source);
  const { width, height, frame, palette } = gif;
  checkSize(width, height, maxPixels);
  if (palette === undefined) throw refusal('invalid', 'a GIF image with a palette', 'none');
  const indexes = expand(gif);
  const data = new Uint8Array(width * height * 4);
  rowOrder(frame.height, gif.interlaced).forEach((y, row) => {
    for (let x = 0; x < frame.width; x++) {
      const index = indexes[row * frame.width + x]!;
      if (index === gif.transparentIndex) continue;
      const to = ((frame.top + y) * width + frame.left + x) * 4;
      for (let part = 0; part < 3; part++) data[to + part] = palette[index * 3 + part] ?? 0;
      data[to + 3] = 255;
    }
  });
  const warnings = gif.isAnimated ? ['only the first frame of an animated GIF is kept'] : [];
  return { pixels: { width, height, data }, warnings };
};
