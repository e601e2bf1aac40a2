import { counted } from '../model/errors.js';
import { Failure, recoverable } from '../model/failure.js';
import type { Limits } from '../model/limits.js';
import { emptyScope, type Scope } from '../model/scope.js';
import { Cursor, RECORD } from './cursor.js';

/** A typed array weighs about as much as this many records. */
const PAYLOAD_COST = 3 * RECORD;
/** A failure takes about as long as this many records, for each step of its path. */
const RECOVERY_COST = 12 * RECORD;

/** The mutable cursor of one decoding. */
export class Reader extends Cursor {
  readonly view: DataView;
  /** The end of the current region. */
  end: number;
  /** How the value just read departs from its default encoding. Whoever called takes it. */
  choice: unknown = undefined;
  /** The bit at which an optional field was last found absent; those after it are absent too. */
  stoppedAt = -1;
  /** The end of the innermost `repeated` list. */
  listEnd = -1;
  /** The index of the list item about to be read, for the byte map. */
  index = 0;
  /** The items of the lists that are being read, of which `stacked` are in use. */
  readonly stack: unknown[] = [undefined];
  stacked = 0;
  /** The last byte from which bits can be taken four bytes at a time. */
  private lastWord: number;

  constructor(
    readonly bytes: Uint8Array,
    limits?: Partial<Limits>,
    scope: Scope = emptyScope(),
  ) {
    super(limits, scope);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
    this.lastWord = bytes.length - 4;
  }

  /** Sets the end of each byte at which its bits start. */
  fillFrom(lowBitFirst: boolean): void {
    this.lowBitFirst = lowBitFirst;
    this.lastWord = lowBitFirst ? -1 : this.bytes.length - 4;
  }

  get bitsLeft(): number {
    return (this.end - this.pos) * 8 - this.bit;
  }

  /** Whether all that is left of the region is the zero bits that fill a byte. */
  get onlyPaddingLeft(): boolean {
    const { bitsLeft } = this;
    return bitsLeft === 0 || (bitsLeft < 8 && this.peek(bitsLeft) === 0);
  }

  takeChoice(): unknown {
    const { choice } = this;
    this.choice = undefined;
    return choice;
  }

  /** Reads 0 to 32 bits, most significant first unless `lowBitFirst`. */
  bits(width: number): number {
    const { pos, bit } = this;
    const after = bit + width;
    if (pos > this.lastWord || pos + ((after + 7) >> 3) > this.end || width > 25 || width === 0)
      return this.bitsOneByOne(width);
    this.pos = pos + (after >> 3);
    this.bit = after & 7;
    return (this.view.getInt32(pos) << bit) >>> (32 - width);
  }

  signedBits(width: number): number {
    return (this.bits(width) << (32 - width)) >> (32 - width);
  }

  /** The next 1 to 32 bits, without moving on; -1 if the region ends before them. */
  peek(width: number): number {
    const { pos, bit } = this;
    if (pos <= this.lastWord && pos + ((bit + width + 7) >> 3) <= this.end && width <= 25)
      return (this.view.getInt32(pos) << bit) >>> (32 - width);
    return this.peekOneByOne(width);
  }

  /** Steps over bits that `peek` has shown to be there. */
  skip(width: number): void {
    const bit = this.bit + width;
    this.pos += bit >> 3;
    this.bit = bit & 7;
  }

  /** Moves to a byte boundary. Only `pad` has a place to keep bits that are not zero. */
  align(): void {
    if (this.bit !== 0 && this.bits(8 - this.bit) !== 0) {
      throw this.fail('invalid', 'zero bits up to the end of the byte', 'bits that are set');
    }
  }

  /** Steps over whole bytes, and gives the position of the first. */
  take(count: number): number {
    if (this.bit !== 0) this.align();
    const { pos } = this;
    if (pos + count > this.end) throw this.truncated(count, this.end - pos, 'byte');
    this.pos = pos + count;
    return pos;
  }

  /** Reads bytes into an array of their own. */
  copy(count: number): Uint8Array {
    const start = this.take(count);
    this.spend(PAYLOAD_COST);
    return this.bytes.slice(start, start + count);
  }

  copyRest(): Uint8Array {
    this.align();
    return this.copy(this.end - this.pos);
  }

  /** Narrows the region to the next `length` bytes, and gives the end to restore. */
  enter(length: number): number {
    const { end } = this;
    this.pos = this.take(length);
    this.end = this.pos + length;
    this.stoppedAt = -1;
    return end;
  }

  /** Leaves a region, which must be used up. */
  leave(outerEnd: number): void {
    this.align();
    if (this.pos !== this.end) {
      throw this.fail('invalid', 'the end', `${counted(this.end - this.pos, 'byte')} left over`);
    }
    this.end = outerEnd;
    this.stoppedAt = -1;
  }

  /**
   * Puts the cursor back after a failure that a fallback will answer, and returns the failure. The
   * place is given in parts, since an object for each list item would slow decoding down.
   */
  recover(
    thrown: unknown,
    bitPos: number,
    end: number,
    bound: number,
    depth: number,
    noted: number,
  ): Failure {
    const failure = recoverable(thrown, this.pos);
    this.pos = (bitPos / 8) >>> 0;
    this.bit = bitPos & 7;
    this.end = end;
    this.undo(noted);
    this.unbind(bound);
    this.depth = depth;
    this.choice = undefined;
    this.stoppedAt = -1;
    this.spend(RECOVERY_COST * (failure.steps.length + 1));
    return failure;
  }

  /** Reads a value, or gives the failure with the cursor back where it was. */
  attempt<A>(read: (reader: Reader) => A): A | Failure {
    const { bitPos, end, bound, depth, stoppedAt } = this;
    const noted = this.undoing.length;
    try {
      return read(this);
    } catch (thrown) {
      const failure = this.recover(thrown, bitPos, end, bound, depth, noted);
      this.stoppedAt = stoppedAt;
      return failure;
    }
  }

  truncated(wanted: number, left: number, unit: string): Failure {
    return this.fail('truncated', counted(wanted, unit), left === 0 ? 'the end' : `only ${left}`);
  }

  private peekOneByOne(width: number): number {
    if (width > this.bitsLeft) return -1;
    const { pos, bit } = this;
    const value = this.bitsOneByOne(width);
    this.pos = pos;
    this.bit = bit;
    return value;
  }

  private bitsOneByOne(width: number): number {
    if (width > this.bitsLeft) throw this.truncated(width, this.bitsLeft, 'bit');
    let value = 0;
    for (let wanted = width; wanted > 0;) {
      const taken = Math.min(wanted, 8 - this.bit);
      const byte = this.bytes[this.pos]!;
      if (this.lowBitFirst) value |= ((byte >> this.bit) & ((1 << taken) - 1)) << (width - wanted);
      else value = (value << taken) | (((byte << this.bit) & 0xff) >> (8 - taken));
      wanted -= taken;
      this.pos += (this.bit + taken) >> 3;
      this.bit = (this.bit + taken) & 7;
    }
    return value >>> 0;
  }
}
