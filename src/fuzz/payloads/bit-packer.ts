/** Packs fields into bytes, the highest bit first. The last byte is filled with zeros. */
export class BitPacker {
  readonly bytes: number[] = [];
  /** In bits. */
  length = 0;

  /** Adds the low bits of a number, at most 32. */
  put(width: number, value: number): this {
    for (let place = width - 1; place >= 0; place--, this.length++) {
      if (this.length % 8 === 0) this.bytes.push(0);
      this.bytes[this.length >> 3]! |= ((value >> place) & 1) << (7 - (this.length % 8));
    }
    return this;
  }
}
