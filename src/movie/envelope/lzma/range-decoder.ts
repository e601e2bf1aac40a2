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
    for (let count = 0; count < 5; count++) this.code = this.shifted(this.code);
  }

  /** Whether the last bits needed bytes that are not there. */
  get starved(): boolean {
    return this.position > this.input.length;
  }

  /** Whether an encoder could have stopped here. */
  get settled(): boolean {
    return this.code === 0;
  }

  /** One bit, by the probability at `index`. */
  bit(model: Uint16Array, index: number): number {
    return this.tree(model, index - 1, 1);
  }

  /**
   * A number of `width` bits, highest first, from the binary tree of probabilities after `root`,
   * which adapt. `node` is a one followed by the bits already known.
   */
  tree(model: Uint16Array, root: number, width: number, node = 1): number {
    const leaves = 1 << width;
    // Nearly all the time goes here, so the state is held in locals.
    let { range, code } = this;
    while (node < leaves) {
      const probability = model[root + node]!;
      const bound = Math.imul(range >>> PROBABILITY_BITS, probability);
      if ((code ^ SIGN) < (bound ^ SIGN)) {
        range = bound;
        model[root + node] = probability + ((CERTAIN - probability) >> ADAPTATION_SHIFT);
        node <<= 1;
      } else {
        range = (range - bound) | 0;
        code = (code - bound) | 0;
        model[root + node] = probability - (probability >> ADAPTATION_SHIFT);
        node = (node << 1) | 1;
      }
      if (range >>> 24 === 0) {
        range <<= 8;
        code = this.shifted(code);
      }
    }
    this.range = range;
    this.code = code;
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
      if (this.range >>> 24 === 0) {
        this.range <<= 8;
        this.code = this.shifted(this.code);
      }
    }
    return value;
  }

  private shifted(code: number): number {
    return (code << 8) | (this.input[this.position++] ?? 0);
  }
}
