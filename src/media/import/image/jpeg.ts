import { refusal, type Source } from '../refusal.js';

const [START_OF_IMAGE, END_OF_IMAGE, START_OF_SCAN] = [0xd8, 0xd9, 0xda];
const [HUFFMAN_TABLES, QUANTIZATION_TABLES] = [0xc4, 0xdb];
const LAST_PLAYABLE_FRAME = 0xc2;

const isFrame = (marker: number): boolean =>
  marker >> 4 === 0xc && ![HUFFMAN_TABLES, 0xc8, 0xcc].includes(marker);

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7;

interface JpegSegment {
  readonly marker: number;
  readonly start: number;
  readonly body: Uint8Array;
}

const endOfScan = ({ bytes }: Source, start: number): number => {
  for (let at = bytes.indexOf(0xff, start); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1] ?? END_OF_IMAGE;
    if (marker !== 0 && !isRestart(marker)) return at;
  }
  return bytes.length;
};

function* segmentsOf(source: Source): Generator<JpegSegment, never> {
  for (let start = 0; ;) {
    const [lead, marker = 0] = source.take(start, 2, 'a JPEG marker');
    if (lead !== 0xff) throw refusal('invalid', 'a JPEG marker', `the byte ${lead}`, start);
    if (marker === 0xff) {
      start++;
      continue;
    }
    const bare = marker === START_OF_IMAGE || marker === END_OF_IMAGE;
    if (!bare) source.take(start, 4, 'a JPEG segment');
    const length = bare ? 0 : source.view.getUint16(start + 2);
    yield { marker, start, body: source.take(start + 2, length, 'a JPEG segment').subarray(2) };
    start += 2 + length;
    if (marker === START_OF_SCAN) start = endOfScan(source, start);
  }
}

interface Size {
  readonly width: number;
  readonly height: number;
}

const sizeOf = ({ body, start }: JpegSegment): Size => {
  if (body.length < 6) throw refusal('invalid', 'a whole JPEG frame header', 'a short one', start);
  return { width: (body[3]! << 8) | body[4]!, height: (body[1]! << 8) | body[2]! };
};

/** The size of a JPEG image, also of one with the extra markers that movies have. */
export const jpegSize = (source: Source): Size => {
  const segments = segmentsOf(source);
  for (;;) {
    const { value } = segments.next();
    if (isFrame(value.marker)) return sizeOf(value);
  }
};

const checkFrame = ({ marker, start, body }: JpegSegment): void => {
  const unsupported = (found: string) =>
    refusal('unsupported', 'an 8-bit grey or colour JPEG, baseline or progressive', found, start);
  if (marker > LAST_PLAYABLE_FRAME) throw unsupported('a lossless or arithmetic-coded one');
  if (body[0] !== 8) throw unsupported(`${body[0]} bits`);
  if (body[5] !== 1 && body[5] !== 3) {
    throw unsupported(body[5] === 4 ? 'a CMYK one' : `${body[5]} channels`);
  }
};

/** Checks the structure of a JPEG file, without decoding it, and finds its size and its end. */
export const inspectJpeg = (source: Source): Size & { readonly end: number } => {
  const seen = new Set<number>();
  const segments = segmentsOf(source);
  for (let size: Size | undefined; ;) {
    const { value: segment } = segments.next();
    const { marker, start } = segment;
    seen.add(marker);
    if (isFrame(marker)) {
      if (size !== undefined) throw refusal('invalid', 'one JPEG frame', 'a second', start);
      size = sizeOf(segment);
      checkFrame(segment);
    }
    if (marker !== END_OF_IMAGE) continue;
    if (size && seen.has(QUANTIZATION_TABLES) && seen.has(START_OF_SCAN)) {
      return { ...size, end: start + 2 };
    }
    throw refusal('invalid', 'a JPEG with a frame, tables and a scan', 'its end first', start);
  }
};
