import type { Typed } from '../../../combinators/index.js';
import type { Tag } from '../../../tags/model.js';
import type { Draws } from '../../draws/draws.js';

/** The name of a standard tag. */
export type TagType = Tag['type'];

/** The standard tag of a name. */
export type TagNamed<T extends TagType> = Extract<Tag, { readonly type: T }>;

/** A timeline so far. */
export interface Timeline {
  readonly tags: Typed[];
  /** The id of the character at each depth that is taken. */
  readonly placed: Map<number, number>;
}

/** What a repair can see of the movie so far, and ask of it. */
export interface MovieSoFar {
  readonly version: number;
  /** Whether forms on which readers disagree were asked for. */
  readonly disputed: boolean;
  /** The timeline that the tag is for. */
  readonly timeline: Timeline;
  /** Whether one of these tags was asked for and suits the version. */
  offers(types: readonly TagType[]): boolean;
  /** The id of a character of one of these types, which is defined first if need be. */
  character(types: readonly TagType[], draws: Draws): number;
  /** The tag that defined a character. */
  definition(id: number): Tag | undefined;
  /** Adds one of these tags to the timeline, ahead of the tag being made. */
  precede(types: readonly TagType[], draws: Draws): Tag;
}

/** Turns a tag that encodes into one that a player takes as meant. */
export type Repair<T> = (tag: T, soFar: MovieSoFar, draws: Draws) => T;

/** The repairs of some standard tags. */
export type Repairs = { readonly [T in TagType]?: Repair<TagNamed<T>> };

/** A copy of a record without some optional fields. */
export const without = <R extends object>(record: R, ...keys: readonly (keyof R)[]): R => {
  const copy = { ...record };
  for (const key of keys) delete copy[key];
  return copy;
};

/** A list of a given length: its own items as far as they go, then a filler. */
export const resized = <A>(items: readonly A[], length: number, filler: A): readonly A[] =>
  Array.from({ length }, (_, index) => items[index] ?? filler);

/** The first number from `wanted` on that is not taken, going round from `max` to `min`. */
export const firstFree = (
  wanted: number,
  [min, max]: readonly [number, number],
  taken: { has(number: number): boolean },
): number => {
  let free = Math.max(min, Math.min(wanted, max));
  for (let left = max - min; left > 0 && taken.has(free); left--)
    free = free < max ? free + 1 : min;
  return free;
};
