import { summarize, type ErrorKind } from '../model/errors.js';
import { Failure } from '../model/failure.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';

/** The values in scope, by slot: earlier fields that later ones refer to, and contexts. */
export type Scope = unknown[];

const slots = new Map<string, number>();

/** Interns a name, so that a look-up while decoding is an array access. */
export const slotOf = (name: string): number => {
  const slot = slots.get(name) ?? slots.size;
  slots.set(name, slot);
  return slot;
};

/** A scope with nothing in it. */
export const emptyScope = (): Scope => new Array<unknown>(slots.size).fill(undefined);

/** What reading and writing share: a position, a scope and the limits. It lives for one call. */
export class Cursor {
  /** The current byte. */
  pos = 0;
  /** How many bits of the current byte are behind. */
  bit = 0;
  depth = 0;
  budget: number;
  readonly limits: Limits;
  /** How many entries of `shadowed` are in use; a mark for `unbind`. */
  bound = 0;
  private readonly shadowed: unknown[] = [undefined];

  constructor(
    limits: Partial<Limits> | undefined,
    readonly scope: Scope,
  ) {
    this.limits = {
      maxDepth: limits?.maxDepth ?? DEFAULT_LIMITS.maxDepth,
      maxRecords: limits?.maxRecords ?? DEFAULT_LIMITS.maxRecords,
    };
    this.budget = this.limits.maxRecords;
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

  spend(records: number): void {
    if ((this.budget -= records) < 0) throw this.pastLimit('maxRecords', 'records');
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
