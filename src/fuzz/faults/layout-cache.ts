import { isRight } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { layoutOf } from './layout.js';

// Once its tags are mapped, a layout is hundreds of times the size of its file.
const MOST_BYTES = 400_000;
const MOST_MOVIES = 32;

type Result = ReturnType<typeof layoutOf>;

const weightOf = (layout: Result): number => (isRight(layout) ? layout.right.bytes.length : 0);

/**
 * `layoutOf` with a small cache. Only movies that are seen twice are kept: generated ones never
 * are.
 */
export const cachedLayouts = (
  options: TagSetOption<Typed, Typed>,
): ((movie: Movie<Typed>) => Result) => {
  const seen = new WeakSet<Movie<Typed>>();
  const cache = new Map<Movie<Typed>, Result>();
  let weight = 0;
  return (movie) => {
    const known = cache.get(movie);
    if (known) return known;
    const layout = layoutOf(movie, options);
    if (!seen.has(movie)) {
      seen.add(movie);
      return layout;
    }
    for (const [oldest, dropped] of cache) {
      if (weight <= MOST_BYTES && cache.size < MOST_MOVIES) break;
      cache.delete(oldest);
      weight -= weightOf(dropped);
    }
    cache.set(movie, layout);
    weight += weightOf(layout);
    return layout;
  };
};
