// Which fault a movie gets, and where.
import type { Typed } from '../../combinators/index.js';
import type { Movie } from '../../movie/model.js';
import type { Layout } from './layout.js';
import type { BrokenFile, FaultKind } from './model.js';
import { RULES, breakAt, sitesFor } from './place.js';
import type { Rule } from './rule.js';

/** Gives a whole number from 0 to `last`. */
export type Picker = (last: number) => number;

/** Where a fault is, in terms that outlast a change to the movie around it. */
export interface Placing {
  readonly rule: Rule;
  readonly field: string;
  /** How many sites of that field lie before it, and after it. */
  readonly before: number;
  readonly after: number;
}

/** A broken file, and how to break a smaller movie in the same way. */
export interface Placed {
  readonly broken: BrokenFile<Typed>;
  readonly placing: Placing;
}

/** The items in a random order, drawn only as far as they are needed. */
function* shuffled<A>(pick: Picker, items: Iterable<A>): Generator<A> {
  const left = [...items];
  while (left.length > 0) yield left.splice(pick(left.length - 1), 1)[0]!;
}

/** Even odds for each kind, then each field, so that a rare field is not lost among common ones. */
export const breakAnywhere = (
  movie: Movie<Typed>,
  layout: Layout,
  kinds: readonly FaultKind[],
  pick: Picker,
): Placed | undefined => {
  for (const kind of shuffled(pick, kinds)) {
    const rules = RULES.filter((rule) => rule.kind === kind);
    const sitesOf = sitesFor(layout);
    const tests = new Set(rules.map(({ fits }) => fits));
    const fields = new Set([...tests].flatMap((fits) => [...sitesOf(fits).keys()]));
    for (const field of shuffled(pick, fields)) {
      for (const rule of shuffled(pick, rules)) {
        const sites = sitesOf(rule.fits).get(field);
        if (sites === undefined) continue;
        const before = pick(sites.length - 1);
        const after = sites.length - 1 - before;
        const broken = breakAt(movie, layout, rule, sites[before]!);
        if (broken) return { broken, placing: { rule, field, before, after } };
      }
    }
  }
  return undefined;
};
