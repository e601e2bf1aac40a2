import { Arbitrary, Stream, Value, sample, type Random } from 'fast-check';

/** Hands a value out together with what its generator needs to shrink it. */
class Shrinkable<A> extends Arbitrary<Value<A>> {
  constructor(
    private readonly inner: Arbitrary<A>,
    private readonly bias: number | undefined,
  ) {
    super();
  }

  generate(random: Random): Value<Value<A>> {
    return new Value(this.inner.generate(random, this.bias), undefined);
  }

  canShrinkWithoutContext(_value: unknown): _value is Value<A> {
    return false;
  }

  shrink(): Stream<Value<Value<A>>> {
    return Stream.nil();
  }
}

const scramble = (word: number): number => {
  const once = Math.imul(word ^ (word >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
};

// One value in so many is small or at the edge of its range. These are fast-check's own odds.
const BIASES = [2, 3, 4, 5];

/** The value with a given number in the sequence of a seed. It needs none of those before it. */
export const draw = <A>(arbitrary: Arbitrary<A>, seed: number, index: number): Value<A> =>
  sample(new Shrinkable(arbitrary, BIASES[index % BIASES.length]), {
    seed: scramble(scramble(seed) + index),
    numRuns: 1,
    examples: [],
    path: '',
  })[0]!;
