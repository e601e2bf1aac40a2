import * as c from '../../../combinators/index.js';
import { Failure, quote, viewOf } from '../../../combinators/internal.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import { refusal, type Source } from '../refusal.js';
import { readRecord } from './read-record.js';

/** The eight bytes that start a PNG file. */
export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The checksum of a chunk's type and data. */
export const crc32 = (bytes: c.Bytes): number => {
  let crc = ~0;
  for (let at = 0; at < bytes.length; at++) {
    crc = CRC_TABLE[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  }
  return ~crc >>> 0;
};

const u32 = c.bigEndian(c.u32);

/** It has a `wire` if its checksum is wrong. */
const Chunk = c.struct({
  length: c.byteLength(u32),
  body: c.checksummed(
    c.struct({ type: c.fixedText(4), data: c.sized('length', c.rest) }),
    u32,
    crc32,
    { keepWrong: true },
  ),
});

/** The data of the IHDR chunk. */
export const PngHeader = c.struct({
  width: u32,
  height: u32,
  depth: c.u8,
  colorType: c.u8,
  compression: c.u8,
  filtering: c.u8,
  interlacing: c.u8,
});

const DECIDE_PIXELS = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];

/** The chunks of a file, as far as they can be read. */
export interface PngChunks {
  /** The data of the first chunk of each type. That of every IDAT is joined. */
  readonly data: ReadonlyMap<string, Uint8Array>;
  /** What stopped the reading after some pixel data, but before the IEND chunk. */
  readonly flaw?: Failure;
}

function* chunksIn(source: Source): Generator<readonly [type: string, data: Uint8Array]> {
  for (let start = PNG_SIGNATURE.length; source.text(start + 4, 4) !== 'IEND';) {
    const type = source.text(start + 4, 4);
    const what = type.length < 4 ? 'a PNG chunk' : `the PNG chunk ${quote(type)}`;
    const { value, end } = readRecord(Chunk, source, start, what);
    const isNeeded = DECIDE_PIXELS.includes(type);
    if (!isNeeded && !/^[a-z]/.test(type)) {
      const found = type === 'CgBI' ? "CgBI, of Apple's variant for iOS apps" : quote(type);
      throw refusal('unsupported', 'a standard or optional PNG chunk', found, start);
    }
    if (value.wire === undefined) yield [type, viewOf(value.body.data)];
    else if (isNeeded) {
      throw refusal('invalid', `a PNG chunk ${type} that matches its checksum`, 'damage', start);
    }
    start = end;
  }
}

/** Reads a file's chunks. An optional one that is damaged is skipped. */
export const readPngChunks = (source: Source): PngChunks => {
  const data = new Map<string, Uint8Array>();
  const pixelData: Uint8Array[] = [];
  let flaw: Failure | undefined;
  try {
    for (const [type, bytes] of chunksIn(source)) {
      if (type === 'IDAT') pixelData.push(bytes);
      else if (!data.has(type)) data.set(type, bytes);
    }
  } catch (thrown) {
    if (pixelData.length === 0 || !(thrown instanceof Failure)) throw thrown;
    flaw = thrown;
  }
  if (pixelData.length === 0) throw refusal('invalid', 'a PNG file with pixels', 'no IDAT chunk');
  return { data: data.set('IDAT', concatenate(pixelData)), flaw };
};
