import { emptyScope, slotOf, type Description, type Scope } from '../../combinators/internal.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import type { Case } from './analysis.js';
import type { Listing } from './labels.js';

/** What kind of values are wanted. */
export interface Policy {
  /** Which `wire` choices to make: none, those that the format allows, or all that can be kept. */
  readonly wire: 'none' | 'legal' | 'any';
  /**
   * Leaves out what the codec only tolerates: reserved numbers, invalid text, stray jumps, raw
   * bytes.
   */
  readonly conventional: boolean;
  /** The usual limit on the length of a list. */
  readonly maxItems: number;
  /** How deep recursive records nest. */
  readonly maxDepth: number;
  /** Whether a union may take a case. Its answers are remembered. */
  readonly allows?: (option: Case) => boolean;
  /**
   * Replaces the generator of each marked value, supplied value and record. `usual` runs the normal
   * one.
   */
  readonly override?: (
    description: Description,
    key: string,
    draws: Draws,
    usual: () => unknown,
  ) => unknown;
}

/** Makes a value of a description. */
export type Generate = (description: Description, draws: Draws, setting: Setting) => unknown;

/** How many times `maxItems` list items one value may hold before its lists stay empty. */
const LISTS_PER_VALUE = 16;

const MOST_STEPS = 200_000;

/** The state of generating one value. */
export class Setting {
  readonly scope: Scope = emptyScope();
  /** The contexts in force, the outermost first. */
  readonly provided: { readonly slot: number; readonly value: unknown }[] = [];
  /** The choices for the items of the lists that share a `count`, by its name. */
  counted: ReadonlyMap<string, readonly Draws[]> = new Map();
  /** The lists from which any item can be taken without harm to the rest. */
  readonly loose = new Set<unknown>();
  /** The key of the field being generated. */
  key = '';
  depth = 0;
  /** The lists of instructions of the innermost `labelled`, and the one being generated. */
  listings: Listing[] | undefined = undefined;
  listing: Listing | undefined = undefined;
  /**
   * Some part was generated as raw bytes or a raw offset, which may decode as a typed value
   * instead.
   */
  hasRawParts = false;
  private budget: number;
  private steps = 0;

  constructor(readonly policy: Policy) {
    this.budget = policy.maxItems * LISTS_PER_VALUE;
  }

  /** Whether the value is large or deep enough, so that what is left must be minimal. */
  get spent(): boolean {
    return this.budget <= 0 || this.depth > this.policy.maxDepth;
  }

  /** The choices for the items of a list whose length is free within a range. */
  items(draws: Draws, least: number, most: number): readonly Draws[] {
    const usual = Math.max(least, Math.min(this.spent ? least : this.policy.maxItems, most));
    const items = draws.items(least, usual, this.spent || this.depth > 1 ? usual : most);
    this.budget -= items.length;
    this.spend(items.length);
    return items;
  }

  /** Counts work, so that lists of given lengths inside one another cannot go on for long. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS + this.policy.maxItems * LISTS_PER_VALUE)
      throw new DeadEnd('the value is too large');
  }

  /** The `origin` field of a name, with the number of its items so far. */
  originOf(name: string): { items: number } {
    return (this.scope[slotOf(name)] as { items: number } | undefined) ?? { items: 0 };
  }

  /** Runs something with a value in a slot of the scope. */
  providing<A>(slot: number, value: unknown, run: () => A): A {
    const shadowed = this.scope[slot];
    this.scope[slot] = value;
    this.provided.push({ slot, value });
    const result = run();
    this.provided.pop();
    this.scope[slot] = shadowed;
    return result;
  }
}
