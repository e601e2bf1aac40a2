import type { Random } from 'fast-check';
import { biasedInteger, biasedLength } from './bias.js';

/** Where fresh choices come from. */
export interface Source {
  /** An integer that favours the places where codecs go wrong. */
  integer(min: number, max: number): number;
  uniform(min: number, max: number): number;
  chance(probability: number): boolean;
  /** A length that is mostly up to `usual`, and rarely up to `most`. */
  length(least: number, usual: number, most: number): number;
}

const PRECISION = 10_000;

/** Choices from fast-check's random numbers. */
export class RandomSource implements Source {
  constructor(private readonly random: Random) {}

  integer(min: number, max: number): number {
    return biasedInteger(this.random, min, max);
  }

  uniform(min: number, max: number): number {
    return this.random.nextInt(min, max);
  }

  chance(probability: number): boolean {
    return this.random.nextInt(0, PRECISION - 1) < probability * PRECISION;
  }

  length(least: number, usual: number, most: number): number {
    return biasedLength(this.random, least, usual, most);
  }
}

/** Choices read from bytes, one or a few for each. Zeros, and the end of the bytes, are the simplest. */
export class ByteSource implements Source {
  private pos = 0;

  constructor(private readonly bytes: ArrayLike<number>) {}

  integer(min: number, max: number): number {
    const numbers = { nextInt: this.uniform.bind(this), nextBoolean: () => this.chance(0.5) };
    return biasedInteger(numbers, min, max);
  }

  uniform(min: number, max: number): number {
    const count = max - min + 1;
    let number = 0;
    for (let unit = 1; unit < count; unit *= 256) number += unit * (this.bytes[this.pos++] ?? 0);
    return min + (number % count);
  }

  chance(probability: number): boolean {
    const byte = this.uniform(0, 255);
    return byte > 0 && byte >= 256 - Math.ceil(probability * 256);
  }

  length(least: number, usual: number, most: number): number {
    const byte = this.uniform(0, 255);
    if (byte === 255 && most > usual)
      return this.uniform(least, Math.min(most, Math.max(least, 256)));
    return least + (byte % (Math.max(least, Math.min(usual, most)) - least + 1));
  }
}
