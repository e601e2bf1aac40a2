import { Pending } from '../model/pending.js';
import { isPlain, type Plain } from '../model/values.js';

/** A list of instructions while it is read, before its labels are in. */
export interface Listing {
  items: unknown[];
  /** Where each instruction starts, then where the list ends. */
  readonly starts: number[];
  readonly parent: Listing | undefined;
  /** The name of the label before each instruction that has one. */
  labels: (string | undefined)[] | undefined;
  labelCount: number;
}

/** Stands in a value for a jump's target until all the code has been read. */
export class Target extends Pending {
  /** Which boundary of its list it lands on, once that is found. */
  index = -1;

  constructor(
    readonly pos: number,
    offset: number,
    readonly from: Listing | undefined,
  ) {
    super(offset);
  }
}

/** What has been read so far inside one `labelled`. */
export interface ReadCode {
  readonly listings: Listing[];
  readonly targets: Target[];
  /** The values that hold a `Target`. */
  readonly holders: unknown[];
  current: Listing | undefined;
  /** Where the instruction being read starts. */
  instruction: number;
  /** Takes back the latest target. */
  readonly dropTarget: () => void;
}

const indexAt = ({ starts }: Listing, pos: number): number => {
  let low = 0;
  let high = starts.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (starts[middle] === pos) return middle;
    if (starts[middle]! < pos) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
};

/** Finds the list in which a target is a boundary: the jump's own, one around it, or any other. */
const listingFinder = (listings: readonly Listing[]): ((target: Target) => Listing | undefined) => {
  let anywhere: Map<number, Listing> | undefined;
  return (target) => {
    const { pos, from } = target;
    for (let listing = from ?? listings[0]; listing; listing = listing.parent) {
      if ((target.index = indexAt(listing, pos)) >= 0) return listing;
    }
    if (listings.length === 1) return undefined;
    if (!anywhere) {
      anywhere = new Map();
      for (const listing of listings.toReversed())
        for (const start of listing.starts) anywhere.set(start, listing);
    }
    const listing = anywhere.get(pos);
    if (listing) target.index = indexAt(listing, pos);
    return listing;
  };
};

const replaceTargets = (holder: unknown, skip: ReadonlySet<unknown>): void => {
  if (Array.isArray(holder) ? skip.has(holder) : !isPlain(holder) || ArrayBuffer.isView(holder))
    return;
  const record = holder as Plain;
  for (const key in record) {
    const value = record[key];
    if (value instanceof Target) record[key] = value.resolved;
    else if (typeof value === 'object') replaceTargets(value, skip);
  }
};

const insertLabels = ({ items, labels, labelCount }: Listing): void => {
  if (!labels) return;
  let index = items.length;
  items.length += labelCount;
  // From the end, so that each instruction moves once.
  for (let place = items.length; place > index;) {
    const name = labels[index];
    if (name !== undefined) items[--place] = { type: 'Label', name };
    if (index > 0) items[--place] = items[--index];
  }
};

/** Puts a label wherever a jump lands on a boundary, and its name in the jump. */
export const resolveTargets = ({ listings, targets, holders }: ReadCode): void => {
  const find = listingFinder(listings);
  let named = 0;
  for (const target of targets) {
    const listing = find(target);
    if (!listing) continue;
    const labels = (listing.labels ??= new Array<string | undefined>(listing.starts.length));
    if (labels[target.index] === undefined) {
      labels[target.index] = `L${++named}`;
      listing.labelCount++;
    }
    target.resolved = labels[target.index]!;
  }
  const lists = new Set(listings.map(({ items }) => items));
  for (const holder of holders) replaceTargets(holder, lists);
  listings.forEach(insertLabels);
};
