// The faults that payloads of every format can have.
import { cutAt } from '../cuts.js';
import type { FaultKind } from '../model.js';
import { CHANGES, type Change } from '../numbers.js';
import type { Damage, Rule } from '../rule.js';
import {
  mostAt,
  rangeOf,
  replaced,
  storedAt,
  storing,
  type PayloadSite,
  type Sort,
} from './model.js';

/** A rule for the sections of payloads, whose sites are all a `PayloadSite`. */
export const payloadRule = (
  kind: FaultKind,
  fits: (site: PayloadSite) => boolean,
  damage: (site: PayloadSite) => Damage | undefined,
): Rule => ({ kind, fits: fits as Rule['fits'], damage });

/** Stores a wrong number, unless it is the right one or does not fit. */
export const wrongNumber = (
  site: PayloadSite,
  value: number | undefined,
  noun: string,
  why = '',
): Damage | undefined => {
  const stored = storedAt(site);
  if (value === undefined || value === stored || value < 0 || value > mostAt(site))
    return undefined;
  const what = `the ${noun} is ${value}${why ? `, ${why}` : ` instead of ${stored}`}`;
  return { file: storing(site, value), what };
};

/** A test for sites of one sort. */
export const isA =
  (sort: Sort) =>
  (site: PayloadSite): boolean =>
    site.sort === sort;

const changing = (
  kind: FaultKind,
  sort: Sort,
  changes: readonly Change[],
  noun: string = sort,
): readonly Rule[] => {
  const fits = isA(sort);
  return changes.map((change) =>
    payloadRule(kind, fits, (site) =>
      wrongNumber(site, change(storedAt(site), mostAt(site)), noun),
    ),
  );
};

const flipped: Change = (stored) => (stored % 2 === 0 ? stored + 1 : stored - 1);
const greatest: Change = (_, most) => most;
const otherEnd: Change = (stored, most) => (stored === most ? 0 : most);

const isIndex = isA('index');
const dangling = (choose: (site: PayloadSite) => number | undefined): Rule =>
  payloadRule('danglingId', isIndex, (site) =>
    wrongNumber(site, choose(site), 'index', 'which refers to nothing'),
  );

const meaningless = payloadRule('reserved', isA('code'), (site) =>
  wrongNumber(site, site.unused ?? mostAt(site), 'code', 'which has no meaning'),
);

const cut = payloadRule(
  'cutTag',
  () => true,
  (site) => {
    const { payload, sort } = site;
    const [from, to] = rangeOf(site);
    const at = sort === 'data' ? (from + to) >> 1 : cutAt(site) - payload.start;
    const what = `${payload.noun} ends ${sort === 'data' ? 'halfway through this' : 'here'}`;
    return { file: replaced(payload, [at, payload.bytes.length]), what };
  },
);

/** The rules that go by the sort of a field. */
export const commonRules: readonly Rule[] = [
  ...changing('length', 'length', CHANGES),
  ...changing('count', 'count', CHANGES),
  ...changing('count', 'dimension', CHANGES, 'size in pixels'),
  ...changing('offset', 'offset', CHANGES),
  ...changing('width', 'width', CHANGES),
  ...changing('flag', 'flag', [flipped]),
  ...changing('reserved', 'reserved', [otherEnd], 'reserved field'),
  ...changing('reserved', 'constant', [flipped], 'signature'),
  ...changing('reserved', 'checksum', [flipped]),
  ...changing('extreme', 'value', [greatest], 'stored number'),
  dangling((site) => site.unused),
  dangling((site) => (mostAt(site) >= (site.unused ?? 0) ? mostAt(site) : undefined)),
  meaningless,
  cut,
];

/** Takes out what closes an image. */
export const missingEnd: Rule = payloadRule('missingEnd', isA('terminator'), (site) => ({
  file: replaced(site.payload, rangeOf(site)),
  what: `the end of ${site.payload.noun} is left out`,
}));
