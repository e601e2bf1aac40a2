// Which fault a movie gets, and where.
import type { Typed } from '../../combinators/index.js';
import type { Layout } from './layout.js';
import type { BrokenFile, FaultKind } from './model.js';
import { breakAt, sitesFor } from './place.js';
import type { Piece, Rule, Section } from './rule.js';
import { sectionsOf } from './sections.js';
import { isSameInAnyTag } from './site.js';

/** Gives a whole number from 0 to `last`. */
export type Picker = (last: number) => number;

/** How many items of a list lie before one of them, and after it. */
type Rank = readonly [before: number, after: number];

/** Where a fault is, in terms that outlast a change to the movie around it. */
export interface Placing {
  readonly rule: Rule;
  readonly section: string;
  /** Among the pieces of the section. */
  readonly piece: Rank;
  readonly field: string;
  /** Among the sites of that field in the piece. */
  readonly site: Rank;
}

/** A broken file, and how to break a smaller movie in the same way. */
export interface Placed {
  readonly broken: BrokenFile<Typed>;
  readonly placing: Placing;
}

const rankOf = (index: number, { length }: readonly unknown[]): Rank => [index, length - 1 - index];

/**
 * Where an item may be after its list has shrunk: at its old distance from the start, or from the
 * end.
 */
const indexesAt = ([before, after]: Rank, { length }: readonly unknown[]): readonly number[] =>
  length === 0 ? [] : [...new Set([Math.min(before, length - 1), Math.max(length - 1 - after, 0)])];

/** The items in a random order, drawn only as far as they are needed. */
function* shuffled<A>(pick: Picker, items: Iterable<A>): Generator<A> {
  const left = [...items];
  while (left.length > 0) yield left.splice(pick(left.length - 1), 1)[0]!;
}

function* shuffledByWeight(pick: Picker, sections: readonly Section[]): Generator<Section> {
  const left = [...sections];
  let total = left.reduce((sum, { weight }) => sum + weight, 0);
  while (left.length > 0) {
    let index = 0;
    for (let point = pick(total - 1); (point -= left[index]!.weight) >= 0;) index++;
    total -= left[index]!.weight;
    yield left.splice(index, 1)[0]!;
  }
}

/** Even odds for each field, so that a rare field is not lost among common ones. */
const breakPiece = (
  layout: Layout,
  piece: Piece,
  rules: readonly Rule[],
  where: Pick<Placing, 'section' | 'piece'>,
  pick: Picker,
): Placed | undefined => {
  const tests = new Set(rules.map(({ fits }) => fits));
  const fields = new Set([...tests].flatMap((fits) => [...sitesFor(layout, piece, fits).keys()]));
  for (const field of shuffled(pick, fields)) {
    for (const rule of shuffled(pick, rules)) {
      const sites = sitesFor(layout, piece, rule.fits).get(field);
      if (sites === undefined) continue;
      const index = pick(sites.length - 1);
      const broken = breakAt(layout, rule, sites[index]!);
      if (broken) return { broken, placing: { rule, field, site: rankOf(index, sites), ...where } };
    }
  }
  return undefined;
};

/** Chooses a kind, then a section, a piece and a field, and backs out of any that has no place. */
export const breakAnywhere = (
  layout: Layout,
  kinds: readonly FaultKind[],
  pick: Picker,
): Placed | undefined => {
  for (const kind of shuffled(pick, kinds)) {
    for (const section of shuffledByWeight(pick, sectionsOf(layout))) {
      const rules = section.rules.filter((rule) => rule.kind === kind);
      const pieces = rules.length > 0 ? section.pieces(kind) : [];
      for (const index of shuffled(pick, pieces.keys())) {
        const where = { section: section.name, piece: rankOf(index, pieces) };
        const placed = breakPiece(layout, pieces[index]!, rules, where, pick);
        if (placed) return placed;
      }
    }
  }
  return undefined;
};

type Home = Pick<Placing, 'section' | 'piece' | 'field'> & { readonly sites: Piece };

/** The first piece that has a field, in any of some sections. */
const firstHome = (
  layout: Layout,
  { kind, fits }: Rule,
  sections: readonly Section[],
  isWanted: (field: string) => boolean,
): Home | undefined => {
  for (const section of sections) {
    const pieces = section.pieces(kind);
    for (const [index, sites] of pieces.entries()) {
      const field = [...sitesFor(layout, sites, fits).keys()].find(isWanted);
      if (field) return { section: section.name, piece: rankOf(index, pieces), field, sites };
    }
  }
  return undefined;
};

const homesOf = (layout: Layout, { rule, section, piece, field }: Placing): readonly Home[] => {
  const sections = sectionsOf(layout).filter(({ rules }) => rules.includes(rule));
  const pieces = sections.find(({ name }) => name === section)?.pieces(rule.kind) ?? [];
  const homes = indexesAt(piece, pieces)
    .map((index) => ({ section, piece: rankOf(index, pieces), field, sites: pieces[index]! }))
    .filter(({ sites }) => sitesFor(layout, sites, rule.fits).has(field));
  if (homes.length > 0) return homes;
  // The tag with the fault has shrunk away, so try the same field in another tag.
  const other =
    firstHome(layout, rule, sections, (name) => name === field) ??
    firstHome(layout, rule, sections, (name) => isSameInAnyTag(name, field));
  return other ? [other] : [];
};

/** The same fault in a movie that has shrunk, at each place to which it may have moved. */
export function* breakAgain(layout: Layout, placing: Placing): Generator<Placed> {
  const { rule } = placing;
  for (const { sites: piece, ...home } of homesOf(layout, placing)) {
    const sites = sitesFor(layout, piece, rule.fits).get(home.field)!;
    for (const index of indexesAt(placing.site, sites)) {
      const broken = breakAt(layout, rule, sites[index]!);
      if (broken) yield { broken, placing: { ...home, rule, site: rankOf(index, sites) } };
    }
  }
}
