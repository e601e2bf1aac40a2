import type { Source } from '../refusal.js';
import { readBmpHeader, type BmpHeader } from './bmp-header.js';
import { packedSample, type OwnPixels } from './pixels.js';

// The BMP decoders on npm each need Node's Buffer, or lack run lengths, masks or OS/2 headers.

const [END_OF_ROW, END_OF_IMAGE, SKIP] = [0, 1, 2];

/** What browsers show past the end of the palette. */
const BLACK = [0, 0, 0, 255];

/** Takes a stored value, at a column and a row counted in the file's order. */
type Plot = (x: number, row: number, value: number) => void;

const readRows = (source: Source, header: BmpHeader, plot: Plot): void => {
  const { width, height, depth, pixelsStart } = header;
  const rowLength = Math.ceil((width * depth) / 32) * 4;
  const usedLength = Math.ceil((width * depth) / 8);
  for (let row = 0; row < height; row++) {
    const bytes = source.take(pixelsStart + row * rowLength, usedLength, 'a row of BMP pixels');
    for (let x = 0; x < width; x++) {
      let value = depth <= 8 ? packedSample(bytes, x, depth) : 0;
      for (let shift = 0; depth > 8 && shift < depth; shift += 8) {
        value |= bytes[(x * depth + shift) >> 3]! << shift;
      }
      plot(x, row, value);
    }
  }
};

const readRuns = (source: Source, header: BmpHeader, plot: Plot): void => {
  const { width, height, depth } = header;
  let [next, x, row] = [header.pixelsStart, 0, 0];
  const take = (length: number): Uint8Array =>
    source.take((next += length) - length, length, 'runs of BMP pixels');
  const draw = (count: number, bytes: Uint8Array): void => {
    const period = (bytes.length * 8) / depth;
    for (let index = 0; index < count && x < width; index++) {
      plot(x++, row, packedSample(bytes, index % period, depth));
    }
  };
  while (row < height - 1 || (row < height && x < width)) {
    const pair = take(2);
    const [count = 0, code = 0] = pair;
    if (count > 0) draw(count, pair.subarray(1));
    else if (code === END_OF_IMAGE) return;
    else if (code === END_OF_ROW) [x, row] = [0, row + 1];
    else if (code === SKIP) [x, row] = [x + take(1)[0]!, row + take(1)[0]!];
    else draw(code, take(Math.ceil((code * depth) / 16) * 2));
  }
};

const channelReader = (mask: number, absent: number): ((value: number) => number) => {
  const shift = 31 - Math.clz32(mask & -mask);
  const most = mask >>> shift;
  return mask === 0
    ? () => absent
    : (value) => Math.round((((value & mask) >>> shift) * 255) / most);
};

/** Decodes a BMP file. Pixels that its runs skip are transparent. */
export const readBmp = (source: Source, maxPixels: number): OwnPixels => {
  const header = readBmpHeader(source, maxPixels);
  const { width, height, depth, palette, masks } = header;
  const data = new Uint8Array(width * height * 4);
  const channels = masks.map((mask, index) => channelReader(mask, index === 3 ? 255 : 0));
  const plot: Plot = (x, row, value) => {
    const start = ((header.topDown ? row : height - 1 - row) * width + x) * 4;
    for (let index = 0; index < 4; index++) {
      data[start + index] =
        depth <= 8 ? (palette[value] ?? BLACK)[index]! : channels[index]!(value);
    }
  };
  (header.runLengths ? readRuns : readRows)(source, header, plot);
  // Some writers announce alpha and leave it 0 throughout. Browsers show such a file opaque.
  if (depth > 8 && data.every((value, at) => at % 4 !== 3 || value === 0)) {
    for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255;
  }
  return { width, height, data };
};
