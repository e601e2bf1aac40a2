// A JPEG file's tables. The standard ones are the examples of the JPEG standard (ITU-T T.81, annex K), which most encoders use.
import { bodiesOf, jpegSegment, MARKER, type JpegParts } from './jpeg.js';

const fromHex = (hex: string): number[] =>
  Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));

/** The steps for brightness and for colour at quality 50, in zigzag order. */
export const STANDARD_STEPS = [
  `100b0c0e0c0a100e0d0e1211101318281a181616183123251d283a333d3c3933
   383740485c4e404457453738506d51575f626768673e4d71797064785c656763`,
  '1112121815182f1a1a2f63423842'.padEnd(128, '63'),
].map(fromHex);

/** A Huffman table: how many codes it has of 1 to 16 bits, then their symbols. */
export type HuffmanTable = readonly number[];

/** The tables for a block's mean (DC) and its other coefficients (AC), for brightness and for colour. */
export const STANDARD_HUFFMAN: readonly { dc: HuffmanTable; ac: HuffmanTable }[] = [
  {
    dc: '00010501010101010100000000000000 000102030405060708090a0b',
    ac: `0002010303020403050504040000017d
      01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a1617
      18191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a73
      7475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9
      bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa`,
  },
  {
    dc: '00030101010101010101010000000000 000102030405060708090a0b',
    ac: `00020102040403040705040400010277
      000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e1
      25f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a
      737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7
      b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa`,
  },
].map(({ dc, ac }) => ({ dc: fromHex(dc), ac: fromHex(ac) }));

/** The segment that defines them, as tables 0 and 1. */
export const standardHuffmanSegment = (): Uint8Array =>
  jpegSegment(
    MARKER.huffmanTables,
    STANDARD_HUFFMAN.flatMap(({ dc, ac }, number) => [number, ...dc, 0x10 | number, ...ac]),
  );

/** The quantization tables before a file's first scan: each one's number, and its 64 steps. */
export function* quantizationTablesOf(parts: JpegParts): Generator<[number, number[]]> {
  for (const body of bodiesOf(parts, MARKER.quantizationTables)) {
    for (let at = 0; at < body.length;) {
      const [isWide, number] = [body[at]! >> 4 > 0, body[at]! & 15];
      const table = body.subarray(at + 1, (at += isWide ? 129 : 65));
      const stepAt = (index: number): number =>
        isWide ? (table[2 * index]! << 8) | table[2 * index + 1]! : table[index]!;
      if (at <= body.length)
        yield [number, Array.from({ length: 64 }, (_, index) => stepAt(index))];
    }
  }
}

/** The first byte of each Huffman table before a file's first scan: 0x10 for AC, plus its number. */
function* huffmanTablesOf(parts: JpegParts): Generator<number> {
  for (const body of bodiesOf(parts, MARKER.huffmanTables)) {
    for (let at = 0; at < body.length;) {
      yield body[at]!;
      at += 17 + body.subarray(at + 1, at + 17).reduce((symbols, count) => symbols + count, 0);
    }
  }
}

/** Whether the first scan uses a Huffman table that the file leaves out, as Motion JPEG frames do. */
export const lacksHuffmanTables = (parts: JpegParts, scans: Uint8Array): boolean => {
  const defined = new Set(huffmanTablesOf(parts));
  const planeCount = scans[4] ?? 0;
  // The first scan of a progressive file stops at coefficient 0, so it needs no AC table.
  const hasAc = scans[6 + 2 * planeCount] !== 0;
  return Array.from({ length: planeCount }, (_, plane) => scans[6 + 2 * plane] ?? 0).some(
    (tables) => !defined.has(tables >> 4) || (hasAc && !defined.has(0x10 | (tables & 15))),
  );
};
