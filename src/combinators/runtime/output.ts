import type { Limits } from '../model/limits.js';
import { emptyScope, type Scope } from '../model/scope.js';
import { Cursor } from './cursor.js';

/** Past this many bytes of payload, measuring first takes less memory than growing and trimming. */
const LARGE_OUTPUT = 8 << 20;

/** The room that a payload takes while measuring: enough to need the longer form of most lengths. */
const STAND_IN = 256;

/** The growing buffer of one encoding, and the position in it. */
export class Output extends Cursor {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
  private capacity: number;
  /** The last byte at which bits can be put four bytes at a time. */
  private lastWord: number;
  /** The `bit` bits that do not yet fill a byte, in its low end. */
  pending = 0;
  /** Whether a large output may be measured instead of written. */
  mayMeasure = false;
  /** Payloads are being left out: the output is of no use, but its size is near `pos + leftOut`. */
  measuring = false;
  leftOut = 0;
  /** Told when bytes move, if positions inside them are being held. */
  onMove: ((from: number, by: number) => void) | undefined = undefined;
  private payloadBytes = 0;

  constructor(limits?: Partial<Limits>, capacity = 1024, scope: Scope = emptyScope()) {
    super(limits, scope);
    this.capacity = capacity;
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
    this.lastWord = capacity - 4;
  }

  /** Sets the end of each byte at which its bits start. */
  fillFrom(lowBitFirst: boolean): void {
    this.lowBitFirst = lowBitFirst;
    this.lastWord = lowBitFirst ? -1 : this.capacity - 4;
  }

  /**
   * Writes the low 0 to 32 bits of a number, most significant first unless `lowBitFirst`. It may
   * overwrite a few bytes beyond them, so it is only for the end of the output.
   */
  bits(width: number, value: number): void {
    const { pos } = this;
    if (width > 24 || pos > this.lastWord) return this.bitsOneByOne(width, value);
    const total = this.bit + width;
    const pending = (this.pending << width) | (value & ((1 << width) - 1));
    this.view.setInt32(pos, pending << (32 - total));
    this.pos = pos + (total >> 3);
    this.bit = total & 7;
    this.pending = pending & 0x7f;
  }

  align(): void {
    if (this.bit !== 0) this.bits(8 - this.bit, 0);
  }

  /** Makes room for whole bytes, and gives the position of the first. It may replace `bytes`. */
  take(count: number): number {
    if (this.bit !== 0) this.align();
    const { pos } = this;
    if (pos + count > this.capacity) this.grow(pos + count);
    this.pos = pos + count;
    return pos;
  }

  append(payload: ArrayLike<number>): void {
    if (this.mayMeasure && (this.payloadBytes += payload.length) > LARGE_OUTPUT) {
      this.measuring = true;
    }
    const kept = this.measuring ? Math.min(payload.length, STAND_IN) : payload.length;
    const start = this.take(kept);
    this.leftOut += payload.length - kept;
    if (!this.measuring) this.bytes.set(payload, start);
  }

  /** Moves everything from `from` on by some bytes, to fit a header whose size is now known. */
  move(from: number, by: number): void {
    const end = this.pos;
    this.take(by);
    if (!this.measuring) this.bytes.copyWithin(from + by, from, end);
    this.onMove?.(from, by);
  }

  /** Whether the bits written from a position on are all zeros, or begin with `width` zeros. */
  startsWithZeros(pos: number, bit: number, width: number): boolean {
    // Nearly always, a bit is set in the first byte.
    const first = pos < this.pos && pos <= this.lastWord ? (this.bytes[pos]! << bit) & 0xff : 0;
    return first >> (width < 8 ? 8 - width : 0) === 0 && this.allZeros(pos, bit, width);
  }

  private allZeros(pos: number, bit: number, width: number): boolean {
    let left = Math.min(width, (this.pos - pos) * 8 + this.bit - bit);
    for (; left > 0; pos++, bit = 0) {
      const taken = Math.min(left, 8 - bit);
      const shift = this.lowBitFirst ? bit : 8 - bit - taken;
      if (((this.bytes[pos]! >> shift) & ((1 << taken) - 1)) !== 0) return false;
      left -= taken;
    }
    return true;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.pos === this.bytes.length ? this.bytes : this.bytes.slice(0, this.pos);
  }

  private bitsOneByOne(width: number, value: number): void {
    for (let left = width; left > 0;) {
      const taken = Math.min(left, 8 - this.bit);
      if (this.pos >= this.capacity) this.grow(this.pos + 1);
      const total = this.bit + taken;
      const next =
        (value >>> (this.lowBitFirst ? width - left : left - taken)) & ((1 << taken) - 1);
      const pending = this.lowBitFirst
        ? (this.pending & ((1 << this.bit) - 1)) | (next << this.bit)
        : (this.pending << taken) | next;
      this.bytes[this.pos] = this.lowBitFirst ? pending : pending << (8 - total);
      left -= taken;
      this.pos += total >> 3;
      this.bit = total & 7;
      this.pending = pending & 0x7f;
    }
  }

  private grow(needed: number): void {
    const bytes = new Uint8Array(Math.max(needed + 1024, this.capacity * 2));
    if (!this.measuring) bytes.set(this.bytes.subarray(0, this.pos + 1));
    this.bytes = bytes;
    this.capacity = bytes.length;
    this.view = new DataView(bytes.buffer);
    this.fillFrom(this.lowBitFirst);
  }
}
