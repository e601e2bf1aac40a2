import { Arbitrary, Stream, Value, stream, type Random } from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { breakAnywhere, type Picker, type Placing } from './choose.js';
import { cachedLayouts } from './layout-cache.js';
import { isSameInAnyTag } from './layout.js';
import type { BrokenFile, FaultKind } from './model.js';
import { breakAt, sitesFor } from './place.js';

type Broken = BrokenFile<Typed>;

/** What a broken file needs in order to shrink. */
interface Origin extends Placing {
  readonly source: Value<Movie<Typed>>;
}

const MOST_MOVIES = 1000;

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
      const pick: Picker = (last) => random.nextInt(0, last);
      const placed = breakAnywhere(source.value, layout.right, this.kinds, pick);
      if (placed) return new Value(placed.broken, { ...placed.placing, source });
    }
    throw new Error(`No movie has a place for a fault of kind ${this.kinds.join(' or ')}.`);
  }

  canShrinkWithoutContext(_value: unknown): _value is Broken {
    return false;
  }

  shrink(_value: Broken, context: unknown): Stream<Value<Broken>> {
    if (context === undefined) return Stream.nil();
    const placing = context as Origin;
    const { value, context: sourceContext } = placing.source;
    return this.movies
      .shrink(value, sourceContext)
      .flatMap((source) => stream(this.breakAgain({ ...placing, source })));
  }

  /** What was dropped lay either after the site or before it, so there are two places to try. */
  private *breakAgain(placing: Origin): Generator<Value<Broken>> {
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
