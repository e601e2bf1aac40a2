/*
 * A generator here is a plain function that asks a `Draws` for its choices. The choices form a tree
 * that mirrors the value. Shrinking edits that tree and runs the function again, so whatever the
 * function guarantees still holds of every shrunk value, and a choice keeps its place when an
 * earlier one changes.
 */
import type { Random } from 'fast-check';
import { clamp } from './bias.js';
import { ByteSource, RandomSource, type Source } from './sources.js';

/** Tells the parts of a value apart. */
export type Key = string | number;

/**
 * A record of the choices that generated one part of a value. A value shrinks by running its
 * generator again on a simpler trace. A choice of 0, like a missing one, is the simplest.
 */
export interface Trace {
  readonly picks: readonly number[];
  readonly parts: ReadonlyMap<Key, Trace>;
  readonly lists: readonly (readonly Trace[])[];
  /** Parts of one sort can stand in for each other. */
  readonly sort?: unknown;
}

/**
 * Where a generator gets its choices: from chance, from a fuzzer's bytes, or from a recorded
 * `Trace`.
 */
export class Draws implements Trace {
  readonly picks: number[] = [];
  readonly parts = new Map<Key, Draws>();
  readonly lists: Draws[][] = [];
  sort: unknown = undefined;

  private constructor(
    private readonly source: Source | undefined,
    private readonly past: Trace | undefined,
    private readonly recording: boolean,
  ) {}

  /** Random choices. Most values are never shrunk, so recording them is optional. */
  static from(random: Random, recording: boolean): Draws {
    return new Draws(new RandomSource(random), undefined, recording);
  }

  /** The choices that some bytes spell, in the order in which they are asked for. */
  static reading(bytes: ArrayLike<number>): Draws {
    return new Draws(new ByteSource(bytes), undefined, false);
  }

  /** The choices of a trace, each brought into the range that is now asked for. */
  static replaying(trace: Trace): Draws {
    return new Draws(undefined, trace, true);
  }

  /** The choices for a named part. */
  at(key: Key): Draws {
    if (!this.recording) return this;
    const part = this.parts.get(key) ?? new Draws(this.source, this.past?.parts.get(key), true);
    this.parts.set(key, part);
    return part;
  }

  /** An integer, biased to zero, the ends and the changes of bit width. It shrinks towards zero. */
  integer(min: number, max: number): number {
    const origin = clamp(0, min, max);
    const value = this.source
      ? this.source.integer(min, max)
      : clamp(origin + this.recalled, min, max);
    this.keep(value - origin);
    return value;
  }

  /** An integer without bias. It shrinks towards `min`. */
  uniform(min: number, max: number): number {
    const value = this.source
      ? this.source.uniform(min, max)
      : clamp(min + this.recalled, min, max);
    this.keep(value - min);
    return value;
  }

  /** True with a probability. It shrinks to false. */
  chance(probability: number): boolean {
    const happens = this.source
      ? this.source.chance(probability)
      : this.recalled !== 0 && probability > 0;
    this.keep(happens ? 1 : 0);
    return happens;
  }

  /** One of some options, of which there is at least one. It shrinks towards the first. */
  oneOf<A>(options: readonly A[]): A {
    return options[this.uniform(0, options.length - 1)]!;
  }

  /**
   * One of some options, by whole weights. A weight of 0 rules an option out without moving the
   * others, so the choice survives a change in what is allowed.
   */
  weighted<A>(options: readonly A[], weights: readonly number[]): A | undefined {
    const first = weights.findIndex((weight) => weight > 0);
    if (first < 0) return undefined;
    let index = first;
    if (this.source) {
      const total = weights.reduce((sum, weight) => sum + weight);
      for (let left = this.source.uniform(1, total); (left -= weights[index]!) > 0;) index++;
    } else if (weights[this.recalled]) index = this.recalled;
    this.keep(index);
    return options[index];
  }

  /**
   * The choices for each item of a list, of `least` to `usual` items and now and then up to `most`.
   * Any item can be shrunk away.
   */
  items(least: number, usual: number, most: number = usual): readonly Draws[] {
    const past = this.past?.lists[this.lists.length];
    const length = this.source
      ? this.source.length(least, usual, most)
      : clamp(past?.length ?? 0, least, most);
    if (!this.recording) return new Array<Draws>(length).fill(this);
    const items = Array.from({ length }, (_, index) => new Draws(this.source, past?.[index], true));
    this.lists.push(items);
    return items;
  }

  private get recalled(): number {
    return this.past?.picks[this.picks.length] ?? 0;
  }

  private keep(pick: number): void {
    if (this.recording) this.picks.push(pick);
  }
}
