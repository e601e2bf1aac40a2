import type { Dependency } from './dependency.js';
import type { Description } from './description.js';
import type { Extent } from './extent.js';
import type { Layout } from './layout.js';

/**
 * An immutable description of a binary layout whose values have the type `A`.
 *
 * Laws:
 * 1. `decode(encode(x))` deep-equals `x`, for every valid `x`.
 * 2. `encode(decode(b))` equals `b`, for every `b` that decodes.
 * 3. Counts, lengths, offsets, flags, widths and jumps follow from the value, so edits are safe.
 * 4. Any bytes and any value give a `Right` or a `Left`.
 * 5. A description that cannot keep these laws is a `description` error, in both directions.
 */
export interface Codec<A> {
  /** Tells a codec from the other kinds of field: a record always has its value. */
  readonly presence: 'required';
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal */
  readonly description: Description;
  /** @internal The description of what the enclosing record keeps in its `wire` for this value. */
  readonly choice?: Description | undefined;
  /** @internal The earlier fields that it refers to. */
  readonly uses: readonly Reference[];
  /** @internal */
  readonly layout?: Layout<Codec<unknown>> | undefined;
  /** @internal Checks the description, and throws a `Failure` if it cannot work. See `extentOf`. */
  extent(): Extent;
  /** @internal The runtime's half, which only `runtime/define.ts` knows the types of. */
  readonly reader: (compiler: never) => unknown;
  /** @internal */
  readonly writer: () => unknown;
}

/** The type of a codec's values. */
export type TypeOf<C extends Codec<unknown>> = NonNullable<C['_A']>[0];

/** @internal One use of an earlier field by a later one. */
export interface Reference {
  readonly name: string;
  /**
   * - `value`: a condition or a computation looks at it.
   * - `length`, `width`: it is the length of a list or payload, or the width of a bit field.
   * - The others name the only kind of hidden field that will do.
   */
  readonly as: 'value' | 'length' | 'width' | 'byteLength' | 'offset' | 'origin' | 'within';
  /** For a `byteLength`: the extent of what it measures. */
  readonly measured?: () => Extent;
}

/** @internal The references of a condition or a length, which may be given by name or be fixed. */
export const referencesOf = (
  source: number | string | Dependency<unknown> | undefined,
  as: Reference['as'] = 'value',
): readonly Reference[] => {
  if (typeof source === 'string') return [{ name: source, as }];
  return typeof source === 'object' && source?.uses
    ? source.uses.map((name) => ({ name, as: 'value' }))
    : [];
};
