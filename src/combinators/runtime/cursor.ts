import type { Description } from '../model/description.js';
import { summarize, type ErrorKind } from '../model/errors.js';
import { Failure } from '../model/failure.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import type { Scope } from '../model/scope.js';

/** A region of `orBytes` that may depend on where it lies: it has raw jumps, or is kept as bytes. */
export interface LooseRegion {
  /** What the region holds when it is not bytes. */
  readonly description: Description;
  readonly value: unknown;
  start: number;
  readonly length: number;
  /** Its share of `Cursor.rawJumps`: 0 for bytes. */
  readonly rawJumps: number;
}

/** What one record costs of a cursor's budget. The unit is about one word of memory. */
export const RECORD = 20;

/** What a record's `wire` costs on top. */
export const WIRE = 14;

/** What reading and writing share: a position, a scope and the limits. It lives for one call. */
export class Cursor {
  /** The current byte. */
  pos = 0;
  /** How many bits of the current byte are behind. */
  bit = 0;
  depth = 0;
  /** What is left of `maxRecords`; see `RECORD`. */
  budget: number;
  readonly limits: Limits;
  /** How many entries of `shadowed` are in use; a mark for `unbind`. */
  bound = 0;
  /** Bits fill each byte from its lowest. Only `fillFrom` changes it. */
  lowBitFirst = false;
  /** How to take back what was noted outside the value, should an attempt be given up. */
  readonly undoing: ((() => void) | { undo(scope: Scope): void })[] = [];
  /** A sum that each jump kept as a number adds to, by its offset. */
  rawJumps = 0;
  /** Collects the loose regions in the order of their bytes, if a caller has set it. */
  looseRegions: LooseRegion[] | undefined = undefined;
  private readonly shadowed: unknown[] = [undefined];

  constructor(
    limits: Partial<Limits> | undefined,
    readonly scope: Scope,
  ) {
    this.limits = {
      maxDepth: limits?.maxDepth ?? DEFAULT_LIMITS.maxDepth,
      maxRecords: limits?.maxRecords ?? DEFAULT_LIMITS.maxRecords,
    };
    this.budget = this.limits.maxRecords * RECORD;
  }

  /** The position in bits. */
  get bitPos(): number {
    return this.pos * 8 + this.bit;
  }

  bind(slot: number, value: unknown): void {
    this.shadowed[this.bound++] = slot;
    this.shadowed[this.bound++] = this.scope[slot];
    this.scope[slot] = value;
  }

  /** Undoes every `bind` since `bound` was `mark`. */
  unbind(mark: number): void {
    for (let top = this.bound; top > mark; top -= 2) {
      this.scope[this.shadowed[top - 2] as number] = this.shadowed[top - 1];
    }
    this.bound = mark;
  }

  /** Changes a property in a way that an attempt which is given up takes back. */
  note<T extends object, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const before = target[key];
    target[key] = value;
    this.undoing.push(() => (target[key] = before));
  }

  /** Takes back every `note` since `undoing` had `mark` entries. */
  undo(mark: number): void {
    while (this.undoing.length > mark) {
      const noted = this.undoing.pop()!;
      if (typeof noted === 'function') noted();
      else noted.undo(this.scope);
    }
  }

  /** Drops the notes since a mark, once nothing that they changed is in scope. */
  forget(mark: number): void {
    // Popping keeps the room that the list has, which setting its length gives up.
    while (this.undoing.length > mark) this.undoing.pop();
  }

  spend(cost: number): void {
    if ((this.budget -= cost) < 0) throw this.pastLimit('maxRecords', 'records');
  }

  descend(): void {
    if (++this.depth > this.limits.maxDepth) throw this.pastLimit('maxDepth', 'levels of nesting');
  }

  fail(kind: ErrorKind, expected: string, found: string, cause?: string): Failure {
    return new Failure(kind, this.pos, expected, found, cause);
  }

  /** The failure for a value of the wrong sort, or none at all. */
  refuse(expected: string, value: unknown): Failure {
    return this.fail(value === undefined ? 'missing' : 'invalid', expected, summarize(value));
  }

  private pastLimit(name: keyof Limits, unit: string): Failure {
    const most = `${this.limits[name]} ${unit}`;
    return this.fail('limit', `at most ${most}`, 'more', `more than ${most} (the limit ${name})`);
  }
}
