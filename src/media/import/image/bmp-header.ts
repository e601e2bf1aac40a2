import { refusal, type Source } from '../refusal.js';
import { checkSize } from './pixels.js';

const FILE_HEADER = 14;
const OS2_HEADER = 12;
const OS2_LONG_HEADER = 64;
const WINDOWS_HEADER = 40;
const HEADER_WITH_ALPHA = 56;
const HEADER_SIZES = [OS2_HEADER, WINDOWS_HEADER, 52, HEADER_WITH_ALPHA, OS2_LONG_HEADER, 108, 124];

const [PLAIN, RLE8, RLE4, BIT_FIELDS, JPEG, PNG, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 4, 5, 6];

const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

/** How a BMP file stores its pixels. */
export interface BmpHeader {
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly depth: number;
  readonly runLengths: boolean;
  readonly pixelsStart: number;
  /** Red, green, blue and alpha of each entry, for depths up to 8. */
  readonly palette: readonly (readonly number[])[];
  /** The bits of red, green, blue and alpha, for greater depths. */
  readonly masks: readonly number[];
}

const readMasks = (source: Source, size: number, compression: number, depth: number): number[] => {
  const start = FILE_HEADER + WINDOWS_HEADER;
  const hasAlphaMask = size >= HEADER_WITH_ALPHA && size !== OS2_LONG_HEADER;
  if (compression < BIT_FIELDS) {
    if (depth === 16) return [0x7c00, 0x3e0, 0x1f, 0];
    const alpha = depth === 32 && hasAlphaMask ? source.view.getUint32(start + 12, true) : 0;
    return [0xff0000, 0xff00, 0xff, alpha];
  }
  const count = compression === ALPHA_BIT_FIELDS || hasAlphaMask ? 4 : 3;
  source.take(start, count * 4, 'the BMP colour masks');
  return [0, 1, 2, 3].map((index) =>
    index < count ? source.view.getUint32(start + index * 4, true) : 0,
  );
};

const readPalette = (source: Source, size: number, depth: number, end: number): number[][] => {
  const start = FILE_HEADER + size;
  const entrySize = size === OS2_HEADER ? 3 : 4;
  const stated = size === OS2_HEADER ? 0 : source.view.getUint32(46, true);
  const length = Math.min(stated || Infinity, 2 ** depth, Math.floor((end - start) / entrySize));
  return Array.from({ length }, (_, index) => [
    ...source.take(start + index * entrySize, 3, 'the BMP palette').toReversed(),
    255,
  ]);
};

/** The JPEG or PNG file that a BMP file says it holds in place of pixels, if it does. */
export const fileInBmp = ({ bytes, view }: Source): Uint8Array | undefined => {
  if (bytes.length < FILE_HEADER + WINDOWS_HEADER) return undefined;
  if (view.getUint32(FILE_HEADER, true) < WINDOWS_HEADER) return undefined;
  const file = bytes.subarray(view.getUint32(10, true));
  const compression = view.getUint32(30, true);
  const holdsOne =
    (compression === JPEG && file[0] === 0xff) || (compression === PNG && file[0] === 0x89);
  return holdsOne ? file : undefined;
};

/** Reads the headers of Windows and OS/2 bitmaps. */
export const readBmpHeader = (source: Source, maxPixels: number): BmpHeader => {
  const { view } = source;
  source.take(0, FILE_HEADER + 4, 'a BMP header');
  const [pixelsStart, size] = [view.getUint32(10, true), view.getUint32(FILE_HEADER, true)];
  if (!HEADER_SIZES.includes(size)) {
    const expected = `a BMP header of ${HEADER_SIZES.join(', ')} bytes`;
    throw refusal('unsupported', expected, `${size}`, FILE_HEADER);
  }
  source.take(FILE_HEADER, size, 'a BMP header');
  if (pixelsStart < FILE_HEADER + size) {
    throw refusal('invalid', 'BMP pixels after the header', `them at byte ${pixelsStart}`, 10);
  }
  const [width, signedHeight, depth, compression] =
    size === OS2_HEADER
      ? [view.getUint16(18, true), view.getUint16(20, true), view.getUint16(24, true), PLAIN]
      : [
          view.getInt32(18, true),
          view.getInt32(22, true),
          view.getUint16(28, true),
          view.getUint32(30, true),
        ];
  const height = Math.abs(signedHeight);
  checkSize(width, height, maxPixels);
  if (!DEPTHS[compression]?.includes(depth)) {
    const found = `compression ${compression} at ${depth} bits`;
    throw refusal('unsupported', 'a plain, run-length or bit-field BMP', found, 28);
  }
  return {
    width,
    height,
    topDown: signedHeight < 0,
    depth,
    runLengths: compression === RLE8 || compression === RLE4,
    pixelsStart,
    palette: depth <= 8 ? readPalette(source, size, depth, pixelsStart) : [],
    masks: readMasks(source, size, compression, depth),
  };
};
