import { decode } from 'fast-png';
import { isLeft } from 'fp-ts/lib/Either.js';
import { deflate } from 'pako';
import { counted } from '../../../combinators/internal.js';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { inflate } from '../../../movie/envelope/zlib.js';
import { refusal, type Source } from '../refusal.js';
import { checkSize, packedSample, type RgbaPixels } from './pixels.js';
import { readPngChunks, uncheckedPng, type PngChunks } from './png-chunks.js';

const INDEXED = 3;
const HEADER_LENGTH = 13;
const INTERLACE_FIELD = 12;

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

const readHeader = (data: Uint8Array, maxPixels: number) => {
  if (data.length !== HEADER_LENGTH) {
    throw refusal('invalid', 'a PNG header of 13 bytes', counted(data.length, 'byte'));
  }
  const [width, height] = [fieldsOf(data).getUint32(0), fieldsOf(data).getUint32(4)];
  checkSize(width, height, maxPixels);
  const [depth = 0, colorType = 0, , , interlace = 0] = data.subarray(8);
  const { channels = 0, depths = [] } = COLOR_TYPES[colorType] ?? {};
  if (!depths.includes(depth)) {
    throw refusal('invalid', 'a PNG colour type and depth', `type ${colorType} at ${depth} bits`);
  }
  const grids = PASSES[interlace];
  if (grids === undefined) throw refusal('invalid', 'PNG interlacing 0 or 1', `${interlace}`);
  const passes = grids
    .map(([left, top, xStep, yStep]) => {
      const [columns, rows] = [
        Math.ceil((width - left) / xStep),
        Math.ceil((height - top) / yStep),
      ];
      const length = rows * (1 + Math.ceil((columns * channels * depth) / 8));
      return { left, top, xStep, yStep, columns, rows, length };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  return { width, height, depth, colorType, channels, passes };
};

type Header = ReturnType<typeof readHeader>;
type Pass = Header['passes'][number];

const inflateScanlines = (stream: Uint8Array, { passes }: Header): Uint8Array => {
  const length = passes.reduce((sum, pass) => sum + pass.length, 0);
  const expected = `PNG pixel data of ${counted(length, 'byte')}`;
  const result = inflate(stream, length);
  if (isLeft(result)) {
    throw refusal(
      'invalid',
      expected,
      result.left.kind === 'limit' ? 'more' : 'none that inflates',
    );
  }
  if (result.right.length === length) return result.right;
  throw refusal('truncated', expected, counted(result.right.length, 'byte'));
};

// fast-png inflates without a limit, and misreads interlaced images below 8 bits. So it is given
// each pass as a plain image, of data whose size is already known to be right.
const unfilter = (header: Uint8Array, pass: Pass, scanlines: Uint8Array) => {
  const IHDR = header.slice();
  fieldsOf(IHDR).setUint32(0, pass.columns);
  fieldsOf(IHDR).setUint32(4, pass.rows);
  IHDR[INTERLACE_FIELD] = 0;
  return decode(uncheckedPng({ IHDR, IDAT: deflate(scanlines, { level: 0 }) })).data;
};

type Painter = (samples: readonly number[], rgba: Uint8Array, start: number) => void;

const palettePainter =
  ({ PLTE, tRNS }: PngChunks): Painter =>
  ([index = 0], rgba, start) => {
    if (index * 3 + 3 > PLTE.length) {
      const palette = counted(Math.floor(PLTE.length / 3), 'colour');
      throw refusal('invalid', `an index into the PNG palette of ${palette}`, `${index}`);
    }
    for (let channel = 0; channel < 3; channel++)
      rgba[start + channel] = PLTE[index * 3 + channel]!;
    rgba[start + 3] = tRNS[index] ?? 255;
  };

const directPainter = ({ tRNS }: PngChunks, { depth, channels }: Header): Painter => {
  const scale = 255 / (2 ** depth - 1);
  const hasKey = tRNS.length === channels * 2;
  const key = Array.from({ length: hasKey ? channels : 0 }, (_, channel) =>
    fieldsOf(tRNS).getUint16(channel * 2),
  );
  return (samples, rgba, start) => {
    for (let channel = 0; channel < 3; channel++) {
      rgba[start + channel] = Math.round(samples[channels < 3 ? 0 : channel]! * scale);
    }
    if (channels % 2 === 0) rgba[start + 3] = Math.round(samples[channels - 1]! * scale);
    else
      rgba[start + 3] = hasKey && key.every((value, index) => value === samples[index]) ? 0 : 255;
  };
};

/** Decodes a PNG file of any colour type, depth, interlacing and transparency. */
export const readPng = (source: Source, maxPixels: number): RgbaPixels => {
  const chunks = readPngChunks(source);
  const header = readHeader(chunks.IHDR, maxPixels);
  const { width, height, depth, channels } = header;
  const scanlines = inflateScanlines(chunks.IDAT, header);
  const paint = (header.colorType === INDEXED ? palettePainter : directPainter)(chunks, header);
  const data = new Uint8Array(width * height * 4);
  const samples = new Array<number>(channels).fill(0);
  let start = 0;
  for (const pass of header.passes) {
    const rows = unfilter(chunks.IHDR, pass, scanlines.subarray(start, (start += pass.length)));
    const rowLength = rows.length / pass.rows;
    for (let y = 0; y < pass.rows; y++) {
      const row = rows.subarray(y * rowLength, (y + 1) * rowLength);
      for (let x = 0; x < pass.columns; x++) {
        for (let channel = 0; channel < channels; channel++) {
          samples[channel] = depth < 8 ? packedSample(row, x, depth) : row[x * channels + channel]!;
        }
        paint(
          samples,
          data,
          ((pass.top + y * pass.yStep) * width + pass.left + x * pass.xStep) * 4,
        );
      }
    }
  }
  return { width, height, data };
};
