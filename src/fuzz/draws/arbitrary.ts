import { Arbitrary, Stream, Value, type Random } from 'fast-check';
import { sameValue } from '../../combinators/internal.js';
import { Draws, type Trace } from './draws.js';
import { bulkOf, isLess, simplerThan, sitesOf } from './shrink.js';

/** Thrown by a generator whose choices lead to no value. It is cheaper than an `Error`. */
export class DeadEnd {
  constructor(readonly reason: string) {}
}

/**
 * What is kept to shrink a value: the random state that made it, or its choices and where it last
 * shrank.
 */
type Origin = { readonly random: Random } | { readonly trace: Trace; readonly site: number };

const MOST_ATTEMPTS = 1000;

class Drawn<A> extends Arbitrary<A> {
  constructor(private readonly make: (draws: Draws) => A) {
    super();
  }

  generate(source: Random): Value<A> {
    for (let attempt = 1; ; attempt++) {
      const random = source.clone();
      const made = this.attempt(Draws.from(source, false));
      if (!(made instanceof DeadEnd)) return new Value(made, { random });
      if (attempt === MOST_ATTEMPTS) {
        throw new Error(`No value was found in ${attempt} attempts. The last: ${made.reason}`);
      }
    }
  }

  canShrinkWithoutContext(_value: unknown): _value is A {
    return false;
  }

  shrink(value: A, origin: unknown): Stream<Value<A>> {
    return origin ? new Stream(this.candidates(value, origin as Origin)) : Stream.nil();
  }

  private attempt(draws: Draws): A | DeadEnd {
    try {
      return this.make(draws);
    } catch (thrown) {
      if (thrown instanceof DeadEnd) return thrown;
      throw thrown;
    }
  }

  private recorded(random: Random): Trace {
    const draws = Draws.from(random.clone(), true);
    this.attempt(draws);
    return draws;
  }

  private *candidates(value: A, origin: Origin): IterableIterator<Value<A>> {
    const { trace, site: start } =
      'trace' in origin ? origin : { trace: this.recorded(origin.random), site: 0 };
    const [sites, bulk] = [sitesOf(trace), bulkOf(trace)];
    let previous = value;
    // Start at the part that shrank last: the parts before it have just been tried without success.
    for (let step = 0; step < sites.length; step++) {
      const site = (Math.min(start, sites.length) + step) % sites.length;
      for (const part of simplerThan(sites[site]!.trace)) {
        const draws = Draws.replaying(sites[site]!.replace(part));
        const made = this.attempt(draws);
        if (made instanceof DeadEnd || !isLess(bulkOf(draws), bulk)) continue;
        if (sameValue(made, value) || sameValue(made, previous)) continue;
        yield new Value((previous = made), { trace: draws, site });
      }
    }
  }
}

/** The shrinking arbitrary of a generator, which must depend on nothing but its draws. */
export const drawn = <A>(make: (draws: Draws) => A): Arbitrary<A> => new Drawn(make);
