import { probabilities, type RangeDecoder } from './range-decoder.js';

/** The greatest valid properties byte, which is `(pb * 5 + lp) * 9 + lc`. */
export const MAX_PROPERTIES = 224;

/** The distance of the match that closes a stream. */
export const END_MARKER = -1;

// The state is a summary of the last few packets. Below this, the last one was a literal.
const AFTER_MATCH = 7;
const STATES = 12;
const PHASES = 16;
const LITERAL_MODEL = 0x300;
const SHORTEST_MATCH = 2;
const FIRST_UNMODELLED_SLOT = 14;
const ALIGN_BITS = 4;

/** Match lengths: two choices, then a short, a middling or a long length. */
class Lengths {
  private readonly choices = probabilities(2);
  private readonly short = probabilities(PHASES * 8);
  private readonly middling = probabilities(PHASES * 8);
  private readonly long = probabilities(256);

  read(bits: RangeDecoder, phase: number): number {
    if (bits.bit(this.choices, 0) === 0)
      return SHORTEST_MATCH + bits.tree(this.short, phase * 8, 3);
    return bits.bit(this.choices, 1) === 0
      ? SHORTEST_MATCH + 8 + bits.tree(this.middling, phase * 8, 3)
      : SHORTEST_MATCH + 16 + bits.tree(this.long, 0, 8);
  }
}

/** Reads the packets of an LZMA stream: literal bytes, and matches with earlier output. */
export class PacketReader {
  /** How many bytes lie between the last match's source and its copy. */
  distance = 0;
  private second = 0;
  private third = 0;
  private fourth = 0;
  private state = 0;

  private readonly contextBits: number;
  private readonly literalPhaseMask: number;
  private readonly phaseMask: number;

  private readonly literals: Uint16Array;
  private readonly isMatch = probabilities(STATES * PHASES);
  private readonly isRepeat = probabilities(STATES);
  private readonly isOlder = probabilities(STATES * 3);
  private readonly isLongRepeat = probabilities(STATES * PHASES);
  private readonly slots = probabilities(4 * 64);
  private readonly nearBits = probabilities(128);
  private readonly alignBits = probabilities(1 << ALIGN_BITS);
  private readonly matchLengths = new Lengths();
  private readonly repeatLengths = new Lengths();

  constructor(
    private readonly bits: RangeDecoder,
    properties: number,
  ) {
    const literalPhaseBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    this.literalPhaseMask = (1 << literalPhaseBits) - 1;
    this.phaseMask = (1 << Math.floor(properties / 45)) - 1;
    this.literals = probabilities(LITERAL_MODEL << (this.contextBits + literalPhaseBits));
  }

  /** The length of the match at this position of the output, or 0 if a literal follows. */
  matchLength(position: number): number {
    const { bits, state } = this;
    const phase = position & this.phaseMask;
    if (bits.bit(this.isMatch, state * PHASES + phase) === 0) return 0;
    const afterLiteral = state < AFTER_MATCH;

    if (bits.bit(this.isRepeat, state) === 0) {
      const length = this.matchLengths.read(bits, phase);
      this.promote(this.newDistance(length), 3);
      this.state = afterLiteral ? 7 : 10;
      return length;
    }
    let age = 0;
    while (age < 3 && bits.bit(this.isOlder, state * 3 + age) === 1) age++;
    if (age > 0) {
      this.promote(age === 1 ? this.second : age === 2 ? this.third : this.fourth, age);
    } else if (bits.bit(this.isLongRepeat, state * PHASES + phase) === 0) {
      this.state = afterLiteral ? 9 : 11;
      return 1;
    }
    this.state = afterLiteral ? 8 : 11;
    return this.repeatLengths.read(bits, phase);
  }

  /** The literal byte at this position of the output. */
  literal(output: Uint8Array, position: number): number {
    const { bits, state, literals, contextBits } = this;
    const previous = position === 0 ? 0 : output[position - 1]!;
    const phase = position & this.literalPhaseMask;
    const root = LITERAL_MODEL * ((phase << contextBits) | (previous >> (8 - contextBits)));
    let node = 1;
    if (state >= AFTER_MATCH) {
      // The byte that would have continued the match predicts this one, until a bit differs.
      const predicted = output[position - this.distance - 1]!;
      for (let place = 7; place >= 0; place--) {
        const expected = (predicted >> place) & 1;
        const bit = bits.bit(literals, root + ((1 + expected) << 8) + node);
        node = (node << 1) | bit;
        if (bit !== expected) break;
      }
    }
    this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
    return bits.tree(literals, root, 8, node);
  }

  /** Makes `distance` the newest of the four remembered, in place of the one of that `age`. */
  private promote(distance: number, age: number): void {
    if (age > 2) this.fourth = this.third;
    if (age > 1) this.third = this.second;
    this.second = this.distance;
    this.distance = distance;
  }

  /** A slot gives a distance's size and top two bits; the rest follow. */
  private newDistance(length: number): number {
    const { bits } = this;
    const slot = bits.tree(this.slots, Math.min(length - SHORTEST_MATCH, 3) * 64, 6);
    if (slot < 4) return slot;
    const width = (slot >> 1) - 1;
    const top = (2 | (slot & 1)) << width;
    if (slot < FIRST_UNMODELLED_SLOT) {
      return top | bits.reversedTree(this.nearBits, top - slot, width);
    }
    const middle = bits.evenBits(width - ALIGN_BITS) << ALIGN_BITS;
    return top | middle | bits.reversedTree(this.alignBits, 0, ALIGN_BITS);
  }
}
