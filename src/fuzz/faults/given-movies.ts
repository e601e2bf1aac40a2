import { Arbitrary, Value, nat, noBias, stream, type Random, type Stream } from 'fast-check';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import type { Finding } from '../../movie/validate/model.js';
import { validate } from '../../movie/validate/validate.js';
import { smallerMovies } from './smaller.js';

const tally = (findings: readonly Finding[]): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  for (const { code } of findings) counts.set(code, (counts.get(code) ?? 0) + 1);
  return counts;
};

class ShrunkByValue extends Arbitrary<Movie<Typed>> {
  constructor(
    private readonly movies: Arbitrary<Movie<Typed>>,
    private readonly options: TagSetOption<Typed, Typed>,
  ) {
    super();
  }

  generate(random: Random, bias: number | undefined): Value<Movie<Typed>> {
    return new Value(this.movies.generate(random, bias).value, 0);
  }

  canShrinkWithoutContext(_value: unknown): _value is Movie<Typed> {
    return false;
  }

  shrink(movie: Movie<Typed>, lastStep: unknown): Stream<Value<Movie<Typed>>> {
    const allowed = tally(validate(movie, this.options));
    const isNoWorse = (smaller: Movie<Typed>): boolean =>
      [...tally(validate(smaller, this.options))].every(
        ([code, count]) => count <= (allowed.get(code) ?? 0),
      );
    return stream(smallerMovies(movie, Number(lastStep ?? 0)))
      .filter((smaller) => isNoWorse(smaller.movie))
      .map((smaller) => new Value(smaller.movie, smaller.step));
  }
}

/** Makes movies shrink by losing tags, records and fields, while `validate` finds nothing new. */
export const shrunkByValue = (
  movies: Arbitrary<Movie<Typed>>,
  options: TagSetOption<Typed, Typed>,
): Arbitrary<Movie<Typed>> => new ShrunkByValue(movies, options);

/** One of some movies, each as likely as the next. */
export const oneOfMovies = (movies: readonly Movie<Typed>[]): Arbitrary<Movie<Typed>> => {
  if (movies.length === 0) throw new Error('The option "from" needs at least one movie.');
  return noBias(nat(movies.length - 1)).map((index) => movies[index]!);
};
