import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import type { Scope } from '../model/scope.js';
import { Guesses } from './guesses.js';
import { Output } from './output.js';
import { Region, type Promises } from './region.js';

/** A place to come back to. */
export interface Checkpoint {
  readonly pos: number;
  readonly bit: number;
  readonly pending: number;
  readonly bound: number;
  readonly depth: number;
  readonly budget: number;
  readonly noted: number;
  readonly promises: Promises | undefined;
  readonly onMove: Output['onMove'];
}

/** Whether what has been written needs to be read back; see `verify.ts`. */
export interface Verification {
  /** Something might read back with another meaning. */
  doubt: boolean;
  /** A digest of what a reader will have to conclude, since the bytes do not say it. */
  conclusions: number;
  /** Read nothing back: the output is only compared. */
  off: boolean;
}

/** Going back takes about as long as this many records, for each level of nesting. */
const REWIND_COST = 12;

/** The mutable state of one encoding: its output, the region being written and what is in doubt. */
export class Writer extends Output {
  readonly region = new Region();
  readonly verification: Verification = { doubt: false, conclusions: 0, off: false };
  /** Write the default encoding, whatever `wire` prefers. */
  ignoresWire = false;
  private wasted = 0;

  constructor(
    limits?: Partial<Limits>,
    capacity?: number,
    scope?: Scope,
    readonly guesses: Guesses = new Guesses(),
  ) {
    super(limits, capacity, scope);
  }

  /** Whether these bytes will be written again, so that no check should look at them. */
  get isDraft(): boolean {
    return this.measuring || this.guesses.wrong;
  }

  /**
   * Says that what was just written could be misread. The chunk or the whole value around it is then
   * read back, and written again without `wire` if its meaning changed. Give `conclusion` where two
   * values have the same bytes, and a reader has to decide between them.
   */
  mayBeMisread(conclusion?: boolean): void {
    this.verification.doubt = true;
    if (conclusion !== undefined) this.concludes(conclusion);
  }

  /** Notes a decision that a reader is sure to get right, but that sets this value apart from others. */
  concludes(conclusion: boolean): void {
    const { verification } = this;
    const step = this.bitPos * 2 + (conclusion ? 2 : 1);
    verification.conclusions = (Math.imul(verification.conclusions, 0x01000193) + step) | 0;
  }

  /** Notes that a reader will take all that is left of the region. */
  markEnd(): void {
    if (this.region.endedAt < 0) this.region.endedAt = this.bitPos;
    // A reader may take the padding for more.
    if (this.bit !== 0) this.mayBeMisread(false);
  }

  /** Notes that an optional field is left out, which a reader knows only from the lack of room. */
  markStop(): void {
    const { region, bitPos } = this;
    if (this.bit !== 0 || (region.stoppedAt >= 0 && region.stoppedAt !== bitPos))
      this.mayBeMisread(false);
    this.concludes(false);
    region.stoppedAt = bitPos;
  }

  /** Starts a region inside the present one, and gives what `leave` needs to go back to that. */
  enter(): Promises | undefined {
    this.align();
    const { region } = this;
    region.last = undefined;
    if (!region.promised) return undefined;
    const outer = region.saved();
    region.restore(undefined);
    return outer;
  }

  /** Ends a region. */
  leave(outer?: Promises): void {
    if (this.region.promised) this.checkEnd();
    if (outer) this.region.restore(outer);
    this.align();
  }

  checkpoint(): Checkpoint {
    const { pos, bit, pending, bound, depth, budget, onMove } = this;
    const noted = this.undoing.length;
    const promises = this.region.saved();
    return { pos, bit, pending, bound, depth, budget, noted, promises, onMove };
  }

  rewind(checkpoint: Checkpoint): void {
    // Fallbacks inside a recursion could otherwise try without end.
    this.wasted += checkpoint.budget - this.budget + REWIND_COST * (this.depth + 1);
    if (this.wasted > Math.max(this.limits.maxRecords, DEFAULT_LIMITS.maxRecords) * 4)
      throw this.fail('limit', 'a value that one of the first layouts fits', 'too many tries');
    this.undo(checkpoint.noted);
    this.unbind(checkpoint.bound);
    this.region.restore(checkpoint.promises);
    while ((this.looseRegions?.at(-1)?.start ?? -1) >= checkpoint.pos) this.looseRegions?.pop();
    ({ pos: this.pos, bit: this.bit, pending: this.pending } = checkpoint);
    ({ depth: this.depth, budget: this.budget, onMove: this.onMove } = checkpoint);
  }

  /** Checks that a region's reader would find each field where it was written. */
  private checkEnd(): void {
    const { region, bitPos } = this;
    const { endedAt, stoppedAt, owedAt } = region;
    region.endedAt = region.stoppedAt = region.owedAt = -1;
    if (endedAt === bitPos && stoppedAt < 0 && owedAt < 0) return;
    if (this.guesses.wrong) return;
    if (endedAt >= 0 && Math.ceil(endedAt / 8) !== Math.ceil(bitPos / 8))
      throw this.fail('invalid', 'nothing after a field that ends its region', 'more fields');
    if (owedAt === bitPos && this.bit === 0)
      throw this.fail('invalid', 'a last optional field that is absent or not empty', 'it empty');
    if (stoppedAt >= 0 && stoppedAt !== bitPos) this.mayBeMisread(false);
  }
}
