// Baseline JPEG. The encoders on npm cannot take an old image's tables, and need Node's Buffer or an
// asynchronous start.
import { joinJpeg, jpegSegment, MARKER } from './jpeg.js';
import { ScanWriter } from './jpeg-scan.js';
import type { JpegSettings } from './jpeg-settings.js';
import { STANDARD_HUFFMAN, standardHuffmanSegment } from './jpeg-tables.js';
import type { RgbaPixels, Size } from './pixels.js';

/** Y, Cb and Cr: the shares of red, green and blue, what centres the sum on 0, and the tables' number. */
const PLANES = [
  { red: 0.299, green: 0.587, blue: 0.114, offset: -128, table: 0 },
  { red: -0.168736, green: -0.331264, blue: 0.5, offset: 0, table: 1 },
  { red: 0.5, green: -0.418688, blue: -0.081312, offset: 0, table: 1 },
] as const;

type Plane = (typeof PLANES)[number];

/** The places in a block, along diagonals that go up and down in turn. */
const ZIGZAG = Array.from({ length: 64 }, (_, place) => place).sort((a, b) => {
  const diagonalOf = (place: number): number => (place >> 3) + (place & 7);
  return diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 === 1 ? a - b : b - a);
});

/** For each of 8 frequencies, its wave at 8 samples. */
const WAVES = Float64Array.from({ length: 64 }, (_, at) =>
  at < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16) / 2,
);

/** Writes the cosine transform of each row as a column. Done twice, it transforms a block. */
const transformRows = (from: Float64Array, to: Float64Array): void => {
  for (let row = 0; row < 8; row++) {
    for (let frequency = 0; frequency < 8; frequency++) {
      let sum = 0;
      for (let x = 0; x < 8; x++) sum += from[row * 8 + x]! * WAVES[frequency * 8 + x]!;
      to[frequency * 8 + row] = sum;
    }
  }
};

/** Makes the function that gives a plane's quantized block at a corner. Edges are repeated outwards. */
const blocksOf = (pixels: RgbaPixels, plane: Plane, settings: JpegSettings) => {
  const { width, height, data } = pixels;
  const { red, green, blue, offset, table } = plane;
  const [across, down] = table === 0 ? [1, 1] : [settings.across, settings.down];
  const steps = settings.steps[table]!;
  const [samples, turned, block] = [new Float64Array(64), new Float64Array(64), new Int16Array(64)];
  return (left: number, top: number): Int16Array => {
    for (let place = 0; place < 64; place++) {
      const [firstX, firstY] = [left + (place & 7) * across, top + (place >> 3) * down];
      let sum = 0;
      for (let y = firstY; y < firstY + down; y++) {
        for (let x = firstX; x < firstX + across; x++) {
          const at = (Math.min(y, height - 1) * width + Math.min(x, width - 1)) * 4;
          sum += red * data[at]! + green * data[at + 1]! + blue * data[at + 2]!;
        }
      }
      samples[place] = sum / (across * down) + offset;
    }
    transformRows(samples, turned);
    transformRows(turned, samples);
    for (let at = 0; at < 64; at++) block[at] = Math.round(samples[ZIGZAG[at]!]! / steps[at]!);
    return block;
  };
};

const scanOf = (pixels: RgbaPixels, settings: JpegSettings): Uint8Array => {
  const scan = new ScanWriter();
  const [brightness, ...colors] = PLANES.map((plane) => {
    const blockAt = blocksOf(pixels, plane, settings);
    const write = scan.plane(STANDARD_HUFFMAN[plane.table]!);
    return (left: number, top: number): void => write(blockAt(left, top));
  });
  const [groupWidth, groupHeight] = [8 * settings.across, 8 * settings.down];
  for (let top = 0; top < pixels.height; top += groupHeight) {
    for (let left = 0; left < pixels.width; left += groupWidth) {
      for (let y = top; y < top + groupHeight; y += 8) {
        for (let x = left; x < left + groupWidth; x += 8) brightness!(x, y);
      }
      for (const color of colors) color(left, top);
    }
  }
  return scan.finish();
};

/** "JFIF", version 1.1, square pixels and no thumbnail. */
const JFIF = [0x4a, 0x46, 0x49, 0x46, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0];

const headersOf = ({ width, height }: Size, settings: JpegSettings): Uint8Array[] => {
  const steps = settings.steps.flatMap((table, number) => [number, ...table]);
  const size = [height >> 8, height & 0xff, width >> 8, width & 0xff];
  const blocks = [(settings.across << 4) | settings.down, 0x11];
  const inFrame = PLANES.flatMap(({ table }, index) => [index + 1, blocks[table]!, table]);
  const inScan = PLANES.flatMap(({ table }, index) => [index + 1, (table << 4) | table]);
  return [
    jpegSegment(MARKER.jfif, JFIF),
    jpegSegment(MARKER.quantizationTables, steps),
    jpegSegment(MARKER.baselineFrame, [8, ...size, PLANES.length, ...inFrame]),
    standardHuffmanSegment(),
    jpegSegment(MARKER.startOfScan, [PLANES.length, ...inScan, 0, 63, 0]),
  ];
};

/** Compresses the colours of some pixels as a JPEG file. Their alpha is ignored. */
export const encodeJpeg = (pixels: RgbaPixels, settings: JpegSettings): Uint8Array<ArrayBuffer> =>
  joinJpeg([...headersOf(pixels, settings), scanOf(pixels, settings)]);
