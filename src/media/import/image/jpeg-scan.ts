import type { HuffmanTable } from './jpeg-tables.js';

const [END_OF_BLOCK, SIXTEEN_ZEROS] = [0x00, 0xf0];

/** Each symbol's code and its length in bits. */
type Codes = readonly (readonly [code: number, length: number])[];

const codesOf = (table: HuffmanTable): Codes => {
  const codes: [number, number][] = [];
  for (let length = 1, code = 0, next = 16; length <= 16; length++, code <<= 1) {
    for (let left = table[length - 1]!; left > 0; left--) codes[table[next++]!] = [code++, length];
  }
  return codes;
};

/** Writes the Huffman-coded data of a baseline scan. */
export class ScanWriter {
  #bytes = new Uint8Array(1024);
  #length = 0;
  #pending = 0;
  #pendingBits = 0;

  /** Makes the function that writes one plane's blocks, each 64 coefficients in zigzag order. */
  plane(tables: { dc: HuffmanTable; ac: HuffmanTable }): (block: Int16Array) => void {
    const [dc, ac] = [codesOf(tables.dc), codesOf(tables.ac)];
    let lastMean = 0;
    return (block) => {
      this.#coefficient(dc, 0, block[0]! - lastMean);
      lastMean = block[0]!;
      let zeros = 0;
      for (let index = 1; index < 64; index++, zeros++) {
        if (block[index] === 0) continue;
        for (; zeros >= 16; zeros -= 16) this.#bits(...ac[SIXTEEN_ZEROS]!);
        this.#coefficient(ac, zeros, block[index]!);
        zeros = -1;
      }
      if (zeros > 0) this.#bits(...ac[END_OF_BLOCK]!);
    };
  }

  /** Fills the last byte with ones, and gives the data. */
  finish(): Uint8Array {
    this.#bits(0x7f, 7);
    return this.#bytes.subarray(0, this.#length);
  }

  #coefficient(codes: Codes, zerosBefore: number, value: number): void {
    const width = 32 - Math.clz32(Math.abs(value));
    const [code, length] = codes[(zerosBefore << 4) | width]!;
    this.#bits(code, length);
    this.#bits(value < 0 ? value - 1 : value, width);
  }

  #bits(value: number, count: number): void {
    this.#pending = (this.#pending << count) | (value & ((1 << count) - 1));
    for (this.#pendingBits += count; this.#pendingBits >= 8; this.#pendingBits -= 8) {
      const byte = (this.#pending >> (this.#pendingBits - 8)) & 0xff;
      this.#byte(byte);
      // A zero tells it from a marker.
      if (byte === 0xff) this.#byte(0);
    }
  }

  #byte(byte: number): void {
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = byte;
  }
}
