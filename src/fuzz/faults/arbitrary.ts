import { Arbitrary, Stream, Value, stream, type Random } from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { breakAgain, breakAnywhere, type Placed, type Placing } from './choose.js';
import { cachedLayouts } from './layout-cache.js';
import type { BrokenFile, FaultKind } from './model.js';

type Broken = BrokenFile<Typed>;

/** What a broken file needs in order to shrink. */
interface Origin {
  readonly placing: Placing;
  readonly source: Value<Movie<Typed>>;
}

const MOST_MOVIES = 1000;

const valueOf = ({ broken, placing }: Placed, source: Origin['source']): Value<Broken> =>
  new Value(broken, { placing, source });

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
      const placed = breakAnywhere(layout.right, this.kinds, (last) => random.nextInt(0, last));
      if (placed) return valueOf(placed, source);
    }
    throw new Error(`No movie has a place for a fault of kind ${this.kinds.join(' or ')}.`);
  }

  canShrinkWithoutContext(_value: unknown): _value is Broken {
    return false;
  }

  shrink(_value: Broken, context: unknown): Stream<Value<Broken>> {
    if (context === undefined) return Stream.nil();
    const { placing, source } = context as Origin;
    return this.movies.shrink(source.value, source.context).flatMap((smaller) => {
      const layout = this.layoutOf(smaller.value);
      if (isLeft(layout)) return Stream.nil();
      return stream(breakAgain(layout.right, placing)).map((placed) => valueOf(placed, smaller));
    });
  }
}
