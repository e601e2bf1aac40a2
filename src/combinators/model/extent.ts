import { badDescription, Failure } from './failure.js';

/** A combinator that must lie around a codec, and what calls for it. */
export interface Need {
  /** `labelled`, or the name of a running width. */
  readonly scope: string;
  readonly by: 'instructions' | 'branch' | 'position' | 'storeWidth';
}

/** How a codec takes up bits, whatever its value. Combinators ask this of their parts. */
export interface Extent {
  /** The fewest and the most bits, without those skipped to reach a byte boundary. */
  readonly least: number;
  readonly most: number;
  /** It always takes all that is left of its region. */
  readonly greedy: boolean;
  /** It is whole bytes that depend on nothing around them, so they can be written out of turn. */
  readonly selfContained: boolean;
  readonly needs: readonly Need[];
  /** The `lazy` descriptions that every value passes through. */
  readonly recurs: readonly object[];
  /** The contexts from which it takes a codec, each with the scopes that lie around that place. */
  readonly supplied: readonly { readonly name: string; readonly inside: readonly string[] }[];
}

const NONE: readonly never[] = [];

/** The extent of bits that may start anywhere in a byte. */
export const inBits = (least: number, most: number = least): Extent => ({
  least,
  most,
  greedy: false,
  selfContained: false,
  needs: NONE,
  recurs: NONE,
  supplied: NONE,
});

/** The extent of self-contained bytes. */
export const inBytes = (least: number, most: number = least): Extent => ({
  ...inBits(least * 8, most * 8),
  selfContained: true,
});

/** The extent of no bits. */
export const NOTHING: Extent = inBits(0);

/** The extent of a codec about which nothing is known. */
export const ANY_BITS: Extent = inBits(0, Infinity);

/** The extent of all that is left of a region. */
export const THE_REST: Extent = { ...ANY_BITS, greedy: true };

const joined = <A>(a: readonly A[], b: readonly A[]): readonly A[] => {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  return [...new Set([...a, ...b])];
};

/** The extent of one thing after another. */
export const followedBy = (first: Extent, second: Extent): Extent => {
  if (first.greedy && second.least > 0) {
    throw badDescription(
      'nothing after a field that takes the rest of its region',
      'more bits',
      'put that field last, or give it a length with `lengthPrefixed` or `sized`',
    );
  }
  return {
    least: first.least + second.least,
    most: first.most + second.most,
    greedy: first.greedy || second.greedy,
    selfContained: first.selfContained && second.selfContained,
    needs: joined(first.needs, second.needs),
    recurs: joined(first.recurs, second.recurs),
    supplied: joined(first.supplied, second.supplied),
  };
};

/** The extent of one thing or another. */
export const eitherOf = (a: Extent, b: Extent): Extent => ({
  least: Math.min(a.least, b.least),
  most: Math.max(a.most, b.most),
  greedy: a.greedy && b.greedy,
  selfContained: false,
  needs: joined(a.needs, b.needs),
  recurs: a.recurs.length === 0 ? NONE : a.recurs.filter((node) => b.recurs.includes(node)),
  supplied: joined(a.supplied, b.supplied),
});

/** The extent of any number of a thing, or of exactly `times`. */
export const repeats = (item: Extent, times?: number): Extent => {
  if (!times)
    return { ...(times === 0 ? NOTHING : ANY_BITS), needs: item.needs, supplied: item.supplied };
  const some = times > 1 ? followedBy(item, item) : item;
  return { ...some, least: item.least * times, most: item.most * times };
};

/** The extent of a thing in a region of its own. */
export const inRegion = (content: Extent): Extent => ({
  ...content,
  greedy: false,
  selfContained: false,
});

/** The same extent, with one more need. */
export const needing = (extent: Extent, need: Need): Extent => ({
  ...extent,
  selfContained: false,
  needs: [...extent.needs, need],
});

/** The same extent, inside the combinator that some scopes call for. */
export const meeting = (extent: Extent, scopes: readonly string[]): Extent => ({
  ...extent,
  selfContained: false,
  needs: extent.needs.filter(({ scope }) => !scopes.includes(scope)),
  supplied: extent.supplied.map(({ name, inside }) => ({ name, inside: [...inside, ...scopes] })),
});

/** The fault of a need that nothing meets. */
export const unmet = ({ scope, by }: Need): Failure =>
  by === 'storeWidth'
    ? badDescription(`a widthScope around ${scope}`, 'none')
    : badDescription('a `labelled` around instructions and jumps', 'none');
