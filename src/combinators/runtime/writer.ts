import type { Limits } from '../model/limits.js';
import { Cursor, emptyScope, type Scope } from './cursor.js';

/** Past this many bytes of payload, measuring first takes less memory than growing and trimming. */
const LARGE_OUTPUT = 8 << 20;

/** The room that a payload takes while measuring: enough to need the longer form of most lengths. */
const STAND_IN = 256;

/** A place to come back to. */
export type Checkpoint = Pick<
  Writer,
  'pos' | 'bit' | 'pending' | 'bound' | 'depth' | 'budget' | 'endedAt' | 'owedAt'
>;

/** The mutable cursor and growing buffer of one encoding. */
export class Writer extends Cursor {
  bytes: Uint8Array<ArrayBuffer>;
  view: DataView;
  private capacity: number;
  /** The `bit` bits that do not yet fill a byte, in its low end. */
  pending = 0;
  /** Ignore `wire`. */
  plain = false;
  /** Something was written that might read back with another meaning; see `verify.ts`. */
  doubt = false;
  /** A digest of what a reader will have to guess, since the bytes do not say it. */
  guesses = 0;
  /** Read nothing back: the output is only compared or measured. */
  unchecked = false;
  /** Whether a large output may be measured instead of written. */
  mayMeasure = false;
  /** Payloads are being left out: the output is of no use, but its size is near `pos + leftOut`. */
  measuring = false;
  leftOut = 0;
  /** Whether the list item about to be written is the last thing in its region, if the list says. */
  last: boolean | undefined = undefined;
  /** The bit after which nothing more may come in this region. */
  endedAt = -1;
  /** The bit after which something more must come in this region. */
  owedAt = -1;
  /** Told when bytes move, if positions inside them are being held. */
  onMove: ((from: number, by: number) => void) | undefined = undefined;
  private payloadBytes = 0;

  constructor(limits?: Partial<Limits>, capacity = 1024, scope: Scope = emptyScope()) {
    super(limits, scope);
    this.capacity = capacity;
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /**
   * Writes the low 0 to 32 bits of a number, most significant first. It may overwrite a few bytes
   * beyond them, so it is only for the end of the output.
   */
  bits(width: number, value: number): void {
    const { pos } = this;
    if (width > 24 || pos + 4 > this.capacity) return this.bitsOneByOne(width, value);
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
      this.measuring = this.unchecked = true;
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
    const first = pos < this.pos ? (this.bytes[pos]! << bit) & 0xff : 0;
    if (first >> (width < 8 ? 8 - width : 0) !== 0) return false;
    let left = Math.min(width, (this.pos - pos) * 8 + this.bit - bit);
    for (; left > 0; pos++, bit = 0) {
      const taken = Math.min(left, 8 - bit);
      if (((this.bytes[pos]! << bit) & 0xff) >> (8 - taken) !== 0) return false;
      left -= taken;
    }
    return !this.measuring;
  }

  /** Notes that a reader must guess something here, and what it should conclude. */
  expectGuess(outcome: boolean): void {
    this.doubt = true;
    this.guesses = (Math.imul(this.guesses, 31) + (outcome ? 2 : 1)) | 0;
  }

  /** Notes that a reader will take the region to end here. */
  markEnd(): void {
    if (this.endedAt < 0) this.endedAt = this.bitPos;
    // A reader may take the padding for more.
    if (this.bit !== 0) this.expectGuess(false);
  }

  /** Ends a region. */
  leave(): void {
    if (this.endedAt >= 0 || this.owedAt >= 0) this.checkEnd();
    this.align();
  }

  checkpoint(): Checkpoint {
    const { pos, bit, pending, bound, depth, budget, endedAt, owedAt } = this;
    return { pos, bit, pending, bound, depth, budget, endedAt, owedAt };
  }

  rewind(checkpoint: Checkpoint): void {
    this.unbind(checkpoint.bound);
    Object.assign(this, checkpoint);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.pos === this.bytes.length ? this.bytes : this.bytes.slice(0, this.pos);
  }

  /** Checks that a region's reader would find each field where it was written. */
  private checkEnd(): void {
    if (this.endedAt >= 0 && Math.ceil(this.endedAt / 8) !== Math.ceil(this.bitPos / 8)) {
      throw this.fail('invalid', 'nothing after a field that ends its region', 'more fields');
    }
    if (this.owedAt === this.bitPos) {
      throw this.fail('invalid', 'a last optional field that is absent or not empty', 'it empty');
    }
    this.endedAt = this.owedAt = -1;
  }

  private bitsOneByOne(width: number, value: number): void {
    for (let left = width; left > 0;) {
      const taken = Math.min(left, 8 - this.bit);
      if (this.pos >= this.capacity) this.grow(this.pos + 1);
      left -= taken;
      const total = this.bit + taken;
      const pending = (this.pending << taken) | ((value >>> left) & ((1 << taken) - 1));
      this.bytes[this.pos] = pending << (8 - total);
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
  }
}
