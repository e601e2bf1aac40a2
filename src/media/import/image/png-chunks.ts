import { quote } from '../../../combinators/internal.js';
import { concatenate } from '../../../movie/envelope/bytes.js';
import { refusal, type Source } from '../refusal.js';

/** The eight bytes that start a PNG file. */
export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

const WANTED = ['IHDR', 'PLTE', 'tRNS', 'IDAT'] as const;
const CHUNK_FRAMING = 12;

/** The data of the chunks that decide the pixels, those of one type joined. */
export type PngChunks = Readonly<Record<(typeof WANTED)[number], Uint8Array>>;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The checksum of a chunk's type and data. */
export const crc32 = (bytes: Uint8Array): number => {
  let crc = ~0;
  for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
};

/** Reads a file's chunks, checking those that matter. The rest, colour profiles too, are skipped. */
export const readPngChunks = (source: Source): PngChunks => {
  const parts = new Map<string, Uint8Array[]>(WANTED.map((type) => [type, []]));
  for (let start = PNG_SIGNATURE.length; ;) {
    source.take(start, CHUNK_FRAMING, 'a PNG chunk');
    const length = source.view.getUint32(start);
    const type = source.text(start + 4, 4);
    if (type === 'IEND') break;
    const chunk = source.take(start, length + CHUNK_FRAMING, `the PNG chunk ${quote(type)}`);
    if (parts.has(type)) {
      if (crc32(chunk.subarray(4, -4)) !== source.view.getUint32(start + 8 + length)) {
        throw refusal('invalid', `a PNG chunk ${type} that matches its checksum`, 'damage', start);
      }
      parts.get(type)!.push(chunk.subarray(8, -4));
    } else if (!/^[a-z]/.test(type)) {
      throw refusal('unsupported', 'a standard or optional PNG chunk', quote(type), start);
    }
    start += chunk.length;
  }
  const joined = (type: string): Uint8Array => concatenate(parts.get(type)!);
  return { IHDR: joined('IHDR'), PLTE: joined('PLTE'), tRNS: joined('tRNS'), IDAT: joined('IDAT') };
};

const ascii = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

/** Frames chunks as a file whose checksums are blank. */
export const uncheckedPng = (chunks: Readonly<Record<string, Uint8Array>>): Uint8Array =>
  concatenate([
    ascii(PNG_SIGNATURE),
    ...Object.entries({ ...chunks, IEND: new Uint8Array(0) }).flatMap(([type, data]) => [
      Uint8Array.from([24, 16, 8, 0], (shift) => data.length >>> shift),
      ascii(type),
      data,
      new Uint8Array(4),
    ]),
  ]);
