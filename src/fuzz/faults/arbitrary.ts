import { Arbitrary, Stream, Value, stream, type Random } from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { cachedLayouts } from './layout-cache.js';
import { isSameInAnyTag, type Layout } from './layout.js';
import type { BrokenFile, FaultKind } from './model.js';
import { RULES, breakAt, sitesFor } from './place.js';
import type { Rule } from './rule.js';

type Broken = BrokenFile<Typed>;

/** Where a fault is, in terms that outlast a change to the movie around it. */
interface Placing {
  readonly source: Value<Movie<Typed>>;
  readonly rule: Rule;
  readonly field: string;
  /** How many sites of that field lie before it, and after it. */
  readonly before: number;
  readonly after: number;
}

const MOST_MOVIES = 1000;

/** The items in a random order, drawn only as far as they are needed. */
function* shuffled<A>(random: Random, items: Iterable<A>): Generator<A> {
  const left = [...items];
  while (left.length > 0) yield left.splice(random.nextInt(0, left.length - 1), 1)[0]!;
}

/** Broken files. Unlike one made by `chain`, it keeps its fault in place while the movie shrinks. */
export class BrokenFiles extends Arbitrary<Broken> {
  private readonly layoutOf: ReturnType<typeof cachedLayouts>;

  constructor(
    private readonly movies: Arbitrary<Movie<Typed>>,
    private readonly kinds: readonly FaultKind[],
    options: TagSetOption<Typed, Typed>,
  ) {
    super();
    this.layoutOf = cachedLayouts(options);
  }

  generate(random: Random, bias: number | undefined): Value<Broken> {
    for (let tries = 0; tries < MOST_MOVIES; tries++) {
      const source = this.movies.generate(random, bias);
      const layout = this.layoutOf(source.value);
      if (isLeft(layout))
        throw new Error(`A movie to break cannot be encoded: ${layout.left.message}`);
      const broken = this.breakAnywhere(random, source, layout.right);
      if (broken) return broken;
    }
    throw new Error(`No movie has a place for a fault of kind ${this.kinds.join(' or ')}.`);
  }

  canShrinkWithoutContext(_value: unknown): _value is Broken {
    return false;
  }

  shrink(_value: Broken, context: unknown): Stream<Value<Broken>> {
    if (context === undefined) return Stream.nil();
    const placing = context as Placing;
    const { value, context: sourceContext } = placing.source;
    return this.movies
      .shrink(value, sourceContext)
      .flatMap((source) => stream(this.breakAgain({ ...placing, source })));
  }

  /** Even odds for each kind, then each field, so that a rare field is not lost among common ones. */
  private breakAnywhere(
    random: Random,
    source: Placing['source'],
    layout: Layout,
  ): Value<Broken> | undefined {
    for (const kind of shuffled(random, this.kinds)) {
      const rules = RULES.filter((rule) => rule.kind === kind);
      const sitesOf = sitesFor(layout);
      const tests = new Set(rules.map(({ fits }) => fits));
      const fields = new Set([...tests].flatMap((fits) => [...sitesOf(fits).keys()]));
      for (const field of shuffled(random, fields)) {
        for (const rule of shuffled(random, rules)) {
          const sites = sitesOf(rule.fits).get(field);
          if (sites === undefined) continue;
          const before = random.nextInt(0, sites.length - 1);
          const after = sites.length - 1 - before;
          const broken = breakAt(source.value, layout, rule, sites[before]!);
          if (broken) return new Value(broken, { source, rule, field, before, after });
        }
      }
    }
    return undefined;
  }

  /** What was dropped lay either after the site or before it, so there are two places to try. */
  private *breakAgain(placing: Placing): Generator<Value<Broken>> {
    const { source, rule } = placing;
    const layout = this.layoutOf(source.value);
    if (isLeft(layout)) return;
    const fields = sitesFor(layout.right)(rule.fits);
    // With its own tag gone, the fault may do as much harm in another.
    const field = fields.has(placing.field)
      ? placing.field
      : [...fields.keys()].find((other) => isSameInAnyTag(other, placing.field));
    if (field === undefined) return;
    const sites = fields.get(field)!;
    const last = sites.length - 1;
    const places = new Set([Math.min(placing.before, last), Math.max(last - placing.after, 0)]);
    for (const before of places) {
      const broken = breakAt(source.value, layout.right, rule, sites[before]!);
      if (broken) yield new Value(broken, { ...placing, field, before, after: last - before });
    }
  }
}
