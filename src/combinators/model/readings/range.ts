import type { Description } from '../description.js';
import { branchesOf, BRANCHING, each, fold, throughLazy, WRAPPERS } from '../fold.js';
import { fits, tried } from './fits.js';

type Ends = readonly unknown[];
type Read = (part: Description) => Ends;

const LONGEST_SAMPLE = 64;
const NO_ENDS: Ends = [];

const bothEnds = (make: (end: 0 | -1) => unknown): Ends => [make(0), make(-1)];

const isShort = (length: unknown): length is number =>
  typeof length === 'number' && length >= 0 && length <= LONGEST_SAMPLE;

/** The least and greatest number among some values; the values themselves if none is a number. */
const outermost = (values: Ends): Ends => {
  const numbers = values.filter((value) => typeof value === 'number' && !Number.isNaN(value));
  if (numbers.length === 0) return values;
  const sorted = (numbers as number[]).sort((a, b) => a - b);
  return [sorted[0], sorted.at(-1)];
};

/** The lowest and the highest value of a description: for a record, all its fields at that end. */
const endsOf = fold<Ends>({
  number: ({ min, max, scale }) => [min / scale, max / scale],
  float: () => [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  bigint: ({ min, max }) => [min, max],
  boolean: () => [false, true],
  literal: ({ values, others }, read) => outermost([...values, ...(others ? read(others) : [])]),
  set: ({ members }) => [[], members],
  bytes: ({ length }) =>
    isShort(length) ? bothEnds((end) => new Uint8Array(length).fill(end)) : NO_ENDS,
  list: ({ item, length }, read) =>
    isShort(length) && read(item).length > 0
      ? bothEnds((end) => Array.from({ length }, () => read(item).at(end)))
      : NO_ENDS,
  struct: ({ fields }, read) => {
    const shown = fields.filter(({ presence }) => presence !== 'hidden');
    if (shown.some(({ description }) => read(description).length === 0)) return NO_ENDS;
    return bothEnds((end) =>
      Object.fromEntries(shown.map(({ key, description }) => [key, read(description).at(end)])),
    );
  },
  union: ({ cases }, read) => cases.flatMap(read),
  mapped: (node, read) =>
    outermost(read(node.inner).flatMap((end) => tried(() => [node.to(end)]) ?? [])),
  ...each([...WRAPPERS, 'orBytes'], ({ inner }, read: Read) => read(inner)),
  ...each(BRANCHING, (node, read: Read) => outermost(branchesOf(node).flatMap(read))),
  target: ({ offset }, read) => read(offset),
  lazy: throughLazy(NO_ENDS),
  ...each(['text', 'index', 'leaf', 'supplied', 'sparse'], () => NO_ENDS),
});

/**
 * The least and greatest number of a description. For a plain number that is exact. For any other
 * it is what the ends of the stored values give, so ask `fits` about a given number.
 */
export const rangeOf = (description: Description): readonly [min: number, max: number] => {
  const [min, max] = outermost(endsOf(description));
  return typeof min === 'number' && typeof max === 'number'
    ? [min, max]
    : [0, Number.MAX_SAFE_INTEGER];
};

/** Whether a description is known to hold something other than numbers. */
export const isNoNumber = (description: Description): boolean =>
  endsOf(description).length > 0
    ? endsOf(description).every((end) => typeof end !== 'number')
    : ['text', 'bytes', 'list', 'struct'].includes(description.kind);

/** How many numbers are tried, one after another, for one that a description holds. */
const FURTHEST_SEARCH = 512;

/** The least whole number from `least` to `most` that fits a description, if one is found. */
export const leastFitting = (
  description: Description,
  least: number,
  most: number = Infinity,
): number | undefined => {
  for (const start of [least, Math.max(least, Math.ceil(rangeOf(description)[0]))]) {
    for (let next = start; next <= Math.min(most, start + FURTHEST_SEARCH); next++)
      if (fits(description, next)) return next;
  }
  return rangeOf(description).find((end) => end >= least && end <= most && fits(description, end));
};

/** Whether one description is known to hold every number that another does. */
export const coversAll = (wide: Description, narrow: Description): boolean =>
  narrow.kind === 'number' &&
  wide.kind === 'number' &&
  wide.width === undefined &&
  narrow.scale === wide.scale &&
  narrow.min >= wide.min &&
  narrow.max <= wide.max;
