// The structure of a JPEG file. Movies and cameras put stray bytes between its segments, so they are
// found by searching, as decoders find them.
import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';
import { refusal, type Source } from '../refusal.js';
import type { Size } from './pixels.js';

const LEAD = 0xff;

/** The second byte of each marker. */
export const MARKER = {
  baselineFrame: 0xc0,
  progressiveFrame: 0xc2,
  huffmanTables: 0xc4,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantizationTables: 0xdb,
  jfif: 0xe0,
  exif: 0xe1,
  colorProfile: 0xe2,
  adobe: 0xee,
  comment: 0xfe,
} as const;

const NOT_FRAME_HEADERS = [MARKER.huffmanTables, 0xc8, 0xcc];
const FRAME_HEADER_LENGTH = 10;

const isFrameHeader = ([, marker = 0]: Uint8Array): boolean =>
  marker >> 4 === 0xc && !NOT_FRAME_HEADERS.includes(marker);

const hasLength = (marker: number): boolean =>
  marker >= 0xc0 && marker !== LEAD && (marker < 0xd0 || marker > MARKER.endOfImage);

/** The length of the segment at a place, or 1 where there is none. */
const lengthAt = (bytes: Uint8Array, at: number): number =>
  hasLength(bytes[at + 1]!) ? 2 + ((bytes[at + 2]! << 8) | bytes[at + 3]!) : 1;

/** A JPEG file, split at its first scan. */
export interface JpegParts {
  /** Each with its marker and length. Markers of an image's start or end, and junk, are left out. */
  readonly segments: readonly Uint8Array[];
  /** The rest of the file, if it has a scan. */
  readonly scans?: Uint8Array;
}

/** Splits a file, or the tables that a movie's images share. The parts are views of it. */
export const splitJpeg = (bytes: Uint8Array): JpegParts => {
  const segments: Uint8Array[] = [];
  for (let at = bytes.indexOf(LEAD); at >= 0 && at + 4 <= bytes.length;) {
    if (bytes[at + 1] === MARKER.startOfScan) return { segments, scans: bytes.subarray(at) };
    const length = lengthAt(bytes, at);
    if (length >= 4 && at + length <= bytes.length) segments.push(bytes.subarray(at, at + length));
    at = bytes.indexOf(LEAD, at + length);
  }
  return { segments };
};

/** How many scans there are, and where the marker that ends the image is, if there is one. */
export const surveyScans = (scans: Uint8Array): { count: number; end?: number } => {
  let count = 0;
  for (let at = 0; at >= 0; at = scans.indexOf(LEAD, at + lengthAt(scans, at))) {
    if (scans[at + 1] === MARKER.endOfImage) return { count, end: at };
    if (scans[at + 1] === MARKER.startOfScan) count++;
  }
  return { count };
};

/** Puts the markers of an image's start and end around some pieces. */
export const joinJpeg = (pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> =>
  concatenate([
    Uint8Array.of(LEAD, MARKER.startOfImage),
    ...pieces,
    Uint8Array.of(LEAD, MARKER.endOfImage),
  ]);

/** Frames a body as a segment. */
export const jpegSegment = (marker: number, body: readonly number[]): Uint8Array =>
  Uint8Array.of(LEAD, marker, (body.length + 2) >> 8, body.length + 2, ...body);

/** The bodies of the segments that have a marker and start with a signature, after that signature. */
export const bodiesOf = ({ segments }: JpegParts, marker: number, signature = ''): Uint8Array[] =>
  segments
    .filter((segment) => segment[1] === marker)
    .filter((segment) => [...signature].every((sign, at) => segment[4 + at] === sign.charCodeAt(0)))
    .map((segment) => segment.subarray(4 + signature.length));

/** One plane of an image. */
export interface JpegComponent {
  readonly id: number;
  /** How many blocks it has across, and down, each group of blocks. */
  readonly across: number;
  readonly down: number;
  /** The number of its quantization table. */
  readonly table: number;
}

/** What a frame header says. */
export interface JpegFrame extends Size {
  /** It tells how the image is coded. */
  readonly marker: number;
  /** The bits of a sample. */
  readonly precision: number;
  readonly components: readonly JpegComponent[];
}

/** Reads the first frame header, if there is a whole one. */
export const frameOf = ({ segments }: JpegParts): JpegFrame | undefined => {
  const header = segments.find(isFrameHeader);
  if (header === undefined || header.length < FRAME_HEADER_LENGTH) return undefined;
  return {
    marker: header[1]!,
    precision: header[4]!,
    height: fieldsOf(header).getUint16(5),
    width: fieldsOf(header).getUint16(7),
    components: Array.from({ length: header[9]! }, (_, index) => {
      const [id = 0, blocks = 0, table = 0] = header.subarray(FRAME_HEADER_LENGTH + 3 * index);
      return { id, across: blocks >> 4, down: blocks & 15, table };
    }),
  };
};

/** The size of a JPEG image, also of one with the extra markers that movies have. */
export const jpegSize = ({ bytes }: Source): Size => {
  const frame = frameOf(splitJpeg(bytes));
  if (frame === undefined) throw refusal('invalid', 'a JPEG image', 'no frame header');
  return { width: frame.width, height: frame.height };
};
