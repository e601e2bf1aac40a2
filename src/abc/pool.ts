import { fromNullable, type Option } from 'fp-ts/lib/Option.js';
import { countPrefixed, imap, type Codec, type Wire } from '../combinators/index.js';
import { sameMeaning } from '../combinators/internal.js';
import { u30 } from './primitives.js';
import { struct } from './records.js';

/**
 * A table of constants. Its indexes count from 1, since 0 stands for "any" or "none" and is never
 * stored. It is no array, so that `pool[index]` cannot be off by one: use {@link entryAt}.
 */
export interface Pool<A> {
  /** The entries whose indexes are 1, 2 and so on. */
  readonly entries: readonly A[];
  readonly wire?: Wire;
}

// The stored count includes index 0, but an empty pool may leave it out.
const entryCount = imap(
  u30,
  (stored) => Math.max(stored - 1, 0),
  (length) => (length === 0 ? 0 : length + 1),
);

/** Describes a pool. */
export const pool = <A>(entry: Codec<A>): Codec<Pool<A>> =>
  struct({ entries: countPrefixed(entryCount, entry) });

/** The entry that an index refers to, or `undefined`. */
export const entryOf = <A>({ entries }: Pool<A>, index: number): A | undefined =>
  entries[index - 1];

/** The entry that an index refers to. There is none for 0, or past the end. */
export const entryAt = <A>(from: Pool<A>, index: number): Option<A> =>
  fromNullable(entryOf(from, index));

/** A pool with one more entry, and that entry's index. */
export const appended = <A>(to: Pool<A>, entry: A): readonly [index: number, pool: Pool<A>] => [
  to.entries.length + 1,
  { ...to, entries: [...to.entries, entry] },
];

/**
 * The index of an entry, and a pool that has it: the same pool, or one with the entry added at the
 * end. No other index changes.
 */
export const intern = <A>(
  into: Pool<A>,
  entry: NoInfer<A>,
): readonly [index: number, pool: Pool<A>] => {
  const found = into.entries.findIndex((other) => sameMeaning(other, entry));
  return found < 0 ? appended(into, entry) : [found + 1, into];
};
