import { isBytes } from '../../combinators/index.js';
import {
  fits,
  memoize,
  rangeOf,
  type Description,
  type OfKind,
  type Plain,
} from '../../combinators/internal.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import type { Generate, Setting } from './setting.js';

/** A list of instructions, before its labels are in. */
export interface Listing {
  readonly items: unknown[];
  /** The list around it, and the index there of the instruction that holds it. */
  readonly parent: Listing | undefined;
  readonly index: number;
  readonly labels: Map<number, string>;
}

/** Stands for a jump's target until every instruction is there. */
class OpenTarget {
  constructor(
    readonly draws: Draws,
    readonly from: Listing | undefined,
  ) {}
}

/** No generated script is this long, so such an offset hits no instruction. */
const FAR = 0x7fff;

const reachesNear = memoize((offset: Description) =>
  [0, 1, 2, 3, 100].every((near) => fits(offset, near)),
);

/** A jump's target: mostly an instruction, to be chosen later; at times an offset far outside. */
export const drawTarget = (
  { offset, backward }: OfKind<'target'>,
  draws: Draws,
  setting: Setting,
  generate: Generate,
): unknown => {
  const { listings, listing, policy } = setting;
  const far = rangeOf(offset).filter((end) => Math.abs(end) >= FAR && fits(offset, end));
  if (draws.chance(far.length > 0 && !policy.conventional ? 0.1 : 0)) return draws.oneOf(far);
  // Use a raw offset where there is no instruction to label, or the field is too small to reach
  // one.
  const isRaw =
    !listings || (backward ? listings.length === 0 : !listing && draws.at('raw').chance(0.5));
  if (!isRaw && (reachesNear(offset) || draws.at('label').chance(0.5)))
    return new OpenTarget(draws, listing);
  setting.hasRawParts = true;
  return generate(offset, draws.at('offset'), setting);
};

/** A list of instructions, one for each of some choices. */
export const drawInstructions = (
  items: readonly Draws[],
  setting: Setting,
  instruction: (draws: Draws) => unknown,
): unknown[] => {
  const parent = setting.listing;
  const listing: Listing = {
    items: [],
    parent,
    index: parent?.items.length ?? 0,
    labels: new Map(),
  };
  setting.listings?.push(listing);
  setting.listing = listing;
  for (const item of items) listing.items.push(instruction(item));
  setting.listing = parent;
  return listing.items;
};

const placeFor = (draws: Draws, own: Listing, mayLeave: boolean): readonly [Listing, number] => {
  const { parent } = own;
  if (parent && draws.at('leaves').chance(mayLeave ? 0.25 : 0)) {
    const index = draws.uniform(0, parent.items.length);
    // A label right after the block would decode as one at the end of its body, so avoid that
    // place.
    return [parent, index === own.index + 1 ? own.index : index];
  }
  return [own, draws.uniform(0, own.items.length)];
};

const closeTargets = (value: unknown, close: (target: OpenTarget) => string): unknown => {
  if (value instanceof OpenTarget) return close(value);
  if (typeof value !== 'object' || value === null || isBytes(value)) return value;
  for (const [key, part] of Object.entries(value)) {
    const closed = closeTargets(part, close);
    if (typeof part === 'object' && closed !== part) (value as Plain)[key] = closed;
  }
  return value;
};

/** Code whose jumps go to real labels, which are named as decoding names them. */
export const drawLabelled = (
  inner: Description,
  draws: Draws,
  setting: Setting,
  generate: Generate,
): unknown => {
  const outer = { listings: setting.listings, listing: setting.listing };
  const listings: Listing[] = (setting.listings = []);
  setting.listing = undefined;
  const open = generate(inner, draws, setting);
  Object.assign(setting, outer);
  let named = 0;
  const value = closeTargets(open, ({ draws: choice, from = listings[0] }) => {
    if (!from) throw new DeadEnd('there is a jump but no list of instructions');
    const [{ labels }, index] = placeFor(choice, from, !setting.policy.conventional);
    if (!labels.has(index)) labels.set(index, `L${++named}`);
    return labels.get(index)!;
  });
  for (const { items, labels } of listings) {
    for (const [index, name] of [...labels].sort(([a], [b]) => b - a)) {
      items.splice(index, 0, { type: 'Label', name });
    }
  }
  return value;
};
