const PROBABILITY_BITS = 11;
const CERTAIN = 1 << PROBABILITY_BITS;
const ADAPTATION_SHIFT = 5;
const SIGN = 1 << 31;

/** Some adaptive probabilities of a zero bit, each starting at one half. */
export const probabilities = (count: number): Uint16Array =>
  new Uint16Array(count).fill(CERTAIN / 2);

/** LZMA's arithmetic decoder. Past the end of its input it reads zeros, and `starved` is true. */
export class RangeDecoder {
  // Unsigned numbers held as signed ones, which engines keep out of floating point.
  private range = -1;
  private code = 0;

  constructor(
    private readonly input: Uint8Array,
    public position: number,
  ) {
    for (let count = 0; count < 5; count++) this.shiftIn();
  }

  /** Whether the last bits needed bytes that are not there. */
  get starved(): boolean {
    return this.position > this.input.length;
  }

  /** Whether an encoder could have stopped here. */
  get settled(): boolean {
    return this.code === 0;
  }

  /** One bit, by the probability at `index`, which then adapts. */
  bit(model: Uint16Array, index: number): number {
    const probability = model[index]!;
    const bound = Math.imul(this.range >>> PROBABILITY_BITS, probability);
    let bit = 0;
    if ((this.code ^ SIGN) < (bound ^ SIGN)) {
      this.range = bound;
      model[index] = probability + ((CERTAIN - probability) >> ADAPTATION_SHIFT);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      model[index] = probability - (probability >> ADAPTATION_SHIFT);
      bit = 1;
    }
    this.normalize();
    return bit;
  }

  /** A number of `width` bits, highest first, from the binary tree of probabilities at `root`. */
  tree(model: Uint16Array, root: number, width: number): number {
    const leaves = 1 << width;
    let node = 1;
    while (node < leaves) node = (node << 1) | this.bit(model, root + node);
    return node - leaves;
  }

  /** As `tree`, lowest bit first. */
  reversedTree(model: Uint16Array, root: number, width: number): number {
    const bits = this.tree(model, root, width);
    let value = 0;
    for (let place = 0; place < width; place++) value = (value << 1) | ((bits >> place) & 1);
    return value;
  }

  /** A number of `width` bits, each as likely zero as one. */
  evenBits(width: number): number {
    let value = 0;
    for (let place = 0; place < width; place++) {
      this.range >>>= 1;
      const bit = (this.code ^ SIGN) < (this.range ^ SIGN) ? 0 : 1;
      if (bit === 1) this.code = (this.code - this.range) | 0;
      value = (value << 1) | bit;
      this.normalize();
    }
    return value;
  }

  private normalize(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.shiftIn();
  }

  private shiftIn(): void {
    this.code = (this.code << 8) | (this.input[this.position++] ?? 0);
  }
}
