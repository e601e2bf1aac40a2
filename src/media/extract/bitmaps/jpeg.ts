import * as E from 'fp-ts/lib/Either.js';
import { decode } from 'jpeg-js';
import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';
import type { Size } from '../budget.js';
import type { BitmapPixels } from '../model.js';
import { attempt, failure, type Outcome } from '../outcome.js';

const MARK = 0xff;
const START_OF_IMAGE = 0xd8;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const QUANTIZATION_TABLE = 0xdb;
const NOT_FRAME_HEADERS = [0xc4, 0xc8, 0xcc];
const FRAME_HEADER_LENGTH = 9;

const isFrameHeader = ([, marker = 0]: Uint8Array): boolean =>
  marker >> 4 === 0xc && !NOT_FRAME_HEADERS.includes(marker);

const isMetadata = ([, marker = 0]: Uint8Array): boolean => marker >> 4 === 0xe || marker === 0xfe;

const hasLength = (marker: number): boolean =>
  marker >= 0xc0 && marker !== MARK && (marker < 0xd0 || marker > END_OF_IMAGE);

/** Splits at the first scan. Markers of an image's start or end, and junk, are left out. */
const split = (bytes: Uint8Array): { segments: Uint8Array[]; scans?: Uint8Array } => {
  const segments: Uint8Array[] = [];
  for (let at = bytes.indexOf(MARK); at >= 0 && at + 4 <= bytes.length;) {
    const marker = bytes[at + 1]!;
    if (marker === START_OF_SCAN) return { segments, scans: bytes.subarray(at) };
    const length = hasLength(marker) ? 2 + ((bytes[at + 2]! << 8) | bytes[at + 3]!) : 1;
    if (length >= 4 && at + length <= bytes.length) segments.push(bytes.subarray(at, at + length));
    at = bytes.indexOf(MARK, at + length);
  }
  return { segments };
};

const hasEnd = (scans: Uint8Array): boolean =>
  scans.findLastIndex((byte, at) => byte === END_OF_IMAGE && scans[at - 1] === MARK) >= 0;

/** A JPEG file that any viewer opens. */
export interface Jpeg extends Size {
  readonly data: Uint8Array<ArrayBuffer>;
  readonly warnings: readonly string[];
}

/** Makes one standard file of a tag's JPEG data and the tables that it shares, if any. */
export const standardJpeg = (image: Uint8Array, tables: Uint8Array): Outcome<Jpeg> => {
  const { segments: own, scans } = split(image);
  const frame = own.find(isFrameHeader);
  if (frame === undefined || frame.length < FRAME_HEADER_LENGTH) {
    return failure('invalid', 'a JPEG image', 'no frame header');
  }
  if (scans === undefined) return failure('truncated', 'a JPEG image', 'only its headers');
  const segments = [...split(tables).segments.filter((segment) => !isMetadata(segment)), ...own];
  if (!segments.some(([, marker]) => marker === QUANTIZATION_TABLE)) {
    return failure('missing', 'JPEG tables in the image or in a JPEGTables tag', 'none');
  }
  const whole = hasEnd(scans);
  return E.right({
    height: fieldsOf(frame).getUint16(5),
    width: fieldsOf(frame).getUint16(7),
    data: concatenate([
      Uint8Array.of(MARK, START_OF_IMAGE),
      // JFIF and Exif must come first, but in a tag they follow the tables.
      ...segments.filter(isMetadata),
      ...segments.filter((segment) => !isMetadata(segment)),
      scans,
      whole ? new Uint8Array(0) : Uint8Array.of(MARK, END_OF_IMAGE),
    ]),
    warnings: whole ? [] : ['the JPEG data has no end marker, and may be cut short'],
  });
};

// The decoder holds 4 bytes for each coefficient and a few for each sample, in up to 4 components.
const DECODER_BYTES_PER_PIXEL = 32;
const LARGEST_BLOCK = 32;
// A scan of a few bytes costs a pass over every pixel. Real files have about ten.
const MOST_SCANS = 100;

const scanCount = (file: Uint8Array): number => {
  const { scans = new Uint8Array(0) } = split(file);
  return scans.filter((byte, at) => byte === START_OF_SCAN && scans[at - 1] === MARK).length;
};

/** Decodes a JPEG file. A second, larger frame header gets no more room than the first. */
export const jpegPixels = (file: Size & { readonly data: Uint8Array }): Outcome<BitmapPixels> =>
  attempt('a JPEG image', () => {
    const scans = scanCount(file.data);
    if (scans > MOST_SCANS) {
      return failure(
        'unsupported',
        `a JPEG image of at most ${MOST_SCANS} scans`,
        `${scans} scans`,
      );
    }
    const room = (file.width + LARGEST_BLOCK) * (file.height + LARGEST_BLOCK);
    const { width, height, data } = decode(file.data, {
      useTArray: true,
      maxResolutionInMP: room / 1e6,
      maxMemoryUsageInMB: 1 + (room * DECODER_BYTES_PER_PIXEL) / 2 ** 20,
    });
    return E.right({ width, height, data: data.slice() });
  });
