// The big-endian numbers of font files.
import { fieldsOf } from '../../movie/envelope/bytes.js';
import { refusal } from '../import/refusal.js';

/** Reads one part of a font from its start, and refuses to pass its end. */
export class Reader {
  private readonly view: DataView;

  constructor(
    private readonly data: Uint8Array,
    private readonly what: string,
    public position = 0,
  ) {
    this.view = fieldsOf(data);
  }

  /** Moves on, and gives the position before. */
  skip(length: number): number {
    const start = this.position;
    if ((this.position += length) <= this.data.length) return start;
    const found = `its end at byte ${this.data.length}`;
    throw refusal('truncated', `${this.what} up to byte ${this.position}`, found, start);
  }

  readonly u8 = (): number => this.view.getUint8(this.skip(1));
  readonly s8 = (): number => this.view.getInt8(this.skip(1));
  readonly u16 = (): number => this.view.getUint16(this.skip(2));
  readonly s16 = (): number => this.view.getInt16(this.skip(2));
  readonly u32 = (): number => this.view.getUint32(this.skip(4));
  readonly bytes = (length: number): Uint8Array =>
    this.data.subarray(this.skip(length), this.position);
  readonly tag = (): string => String.fromCharCode(...this.bytes(4));
}

/** Numbers in two bytes each, signed or not. */
export const words = (values: readonly number[]): Uint8Array => {
  const bytes = new Uint8Array(values.length * 2);
  const view = fieldsOf(bytes);
  values.forEach((value, index) => view.setUint16(index * 2, value));
  return bytes;
};

/** A number of four bytes, for `words`. */
export const long = (value: number): number[] => [value >>> 16, value & 0xffff];

/** A name of four letters, for `words`. */
export const tagWords = (tag: string): number[] =>
  [0, 2].map((at) => tag.charCodeAt(at) * 256 + tag.charCodeAt(at + 1));

/** The three numbers with which a sorted list of `count` items of `size` bytes helps a binary search. */
export const searchHints = (count: number, size: number): number[] => {
  const levels = Math.floor(Math.log2(Math.max(count, 1)));
  return [2 ** levels * size, levels, (count - 2 ** levels) * size];
};
