import { counted } from '../../../combinators/internal.js';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import { readZlib } from '../../../movie/envelope/zlib.js';
import { refusal, type Source } from '../refusal.js';
import { PROFILE_HEAD_LENGTH, profileWarnings } from './color-profile.js';
import { packedSample, type DecodedImage } from './pixels.js';
import { readPngChunks, type PngChunks } from './png-chunks.js';
import { unfilter } from './png-filters.js';
import { readPngLayout, type PngLayout } from './png-layout.js';

const EMPTY = new Uint8Array(0);
/** A gamma of 1/2.2, as the gAMA chunk holds it. */
const USUAL_GAMMA = 45455;

const inflateUpTo = (stream: Uint8Array, start: number, length: number) =>
  readZlib(stream, start, { maxBytes: length, declaredBytes: length });

/** Like browsers, it ignores whatever follows the last row. */
const inflateRows = (chunks: PngChunks, { passes }: PngLayout): Uint8Array => {
  const length = passes.reduce((sum, { rows, rowLength }) => sum + rows * (1 + rowLength), 0);
  const { data, ending } = inflateUpTo(chunks.data.get('IDAT') ?? EMPTY, 0, length);
  if (data.length >= length) return data;
  if (chunks.flaw) throw chunks.flaw;
  const expected = `PNG pixel data of ${counted(length, 'byte')}`;
  throw ending === 'damaged'
    ? refusal('invalid', expected, `a zlib stream that is damaged after ${data.length}`)
    : refusal('truncated', expected, counted(data.length, 'byte'));
};

/** Copies the pixel in a column of a stored row to a place in the RGBA pixels. */
type Painter = (row: Uint8Array, column: number, start: number) => void;

const palettePainter = (rgba: Uint8Array, { data }: PngChunks, { depth }: PngLayout): Painter => {
  const [palette, alphas = EMPTY] = [data.get('PLTE'), data.get('tRNS')];
  if (palette === undefined) throw refusal('invalid', 'a PNG palette', 'no PLTE chunk');
  return (row, column, start) => {
    const index = packedSample(row, column, depth);
    // Past the palette, browsers have black.
    for (let part = 0; part < 3; part++) rgba[start + part] = palette[index * 3 + part] ?? 0;
    rgba[start + 3] = alphas[index] ?? 255;
  };
};

const directPainter = (rgba: Uint8Array, { data }: PngChunks, layout: PngLayout): Painter => {
  const { depth, channels } = layout;
  const most = 2 ** depth - 1;
  const scale = 255 / most;
  const sampleAt = (row: Uint8Array, index: number): number =>
    depth === 16 ? (row[2 * index]! << 8) | row[2 * index + 1]! : packedSample(row, index, depth);
  const transparency = data.get('tRNS') ?? EMPTY;
  const clearColor =
    transparency.length === channels * 2
      ? Array.from({ length: channels }, (_, at) => fieldsOf(transparency).getUint16(at * 2) & most)
      : undefined;
  const isClear = (row: Uint8Array, first: number): boolean =>
    clearColor !== undefined && clearColor.every((part, at) => part === sampleAt(row, first + at));
  const hasAlpha = channels % 2 === 0;
  return (row, column, start) => {
    const first = column * channels;
    for (let part = 0; part < 3; part++) {
      rgba[start + part] = Math.round(sampleAt(row, channels < 3 ? first : first + part) * scale);
    }
    if (hasAlpha) rgba[start + 3] = Math.round(sampleAt(row, first + channels - 1) * scale);
    else rgba[start + 3] = isClear(row, first) ? 0 : 255;
  };
};

const colorWarnings = ({ data }: PngChunks): string[] => {
  const [profile, gamma] = [data.get('iCCP'), data.get('gAMA')];
  // The profile follows a name, its NUL and a compression method.
  if (profile) {
    return profileWarnings(inflateUpTo(profile, profile.indexOf(0) + 2, PROFILE_HEAD_LENGTH).data);
  }
  if (data.has('sRGB') || gamma?.length !== 4) return [];
  const isUsual = Math.abs(fieldsOf(gamma).getUint32(0) / USUAL_GAMMA - 1) < 0.05;
  return isUsual
    ? []
    : ["the image's gamma is not applied: convert it to sRGB to keep its colours"];
};

const warningsOf = (chunks: PngChunks): string[] => [
  ...(chunks.flaw ? ['the PNG file is damaged or cut short after its pixels'] : []),
  ...(chunks.data.has('acTL') ? ['only the still image of an animated PNG is kept'] : []),
  ...colorWarnings(chunks),
];

/** Decodes a PNG file of any colour type, depth, interlacing and transparency, as it is stored. */
export const readPng = (
  source: Source,
  maxPixels: number,
): DecodedImage & { readonly exif: Uint8Array } => {
  const chunks = readPngChunks(source);
  const layout = readPngLayout(chunks.data.get('IHDR') ?? EMPTY, maxPixels);
  const { width, height } = layout;
  const stored = inflateRows(chunks, layout);
  const data = new Uint8Array(width * height * 4);
  const paint = (layout.indexed ? palettePainter : directPainter)(data, chunks, layout);
  const pixelLength = Math.ceil((layout.channels * layout.depth) / 8);
  let next = 0;
  for (const { left, top, xStep, yStep, columns, rows, rowLength } of layout.passes) {
    let last: Uint8Array = new Uint8Array(rowLength);
    for (let y = 0; y < rows; y++) {
      const filter = stored[next++]!;
      const row = stored.subarray(next, (next += rowLength));
      unfilter(filter, row, last, pixelLength);
      const first = (top + y * yStep) * width + left;
      for (let x = 0; x < columns; x++) paint(row, x, (first + x * xStep) * 4);
      last = row;
    }
  }
  const exif = chunks.data.get('eXIf') ?? EMPTY;
  return { pixels: { width, height, data }, warnings: warningsOf(chunks), exif };
};
