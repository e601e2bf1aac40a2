import { isRight } from 'fp-ts/lib/Either.js';
import type { Typed } from '../../combinators/index.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { layoutOf } from './layout.js';

// Some tens of megabytes. A layout is many times the size of its movie, so not all can be kept.
const MOST_SITES = 200_000;
const MOST_MOVIES = 32;

type Result = ReturnType<typeof layoutOf>;

const weightOf = (layout: Result): number => (isRight(layout) ? layout.right.sites.length : 0);

/** `layoutOf`, remembering the last few movies, since a user's own are broken again and again. */
export const cachedLayouts = (
  options: TagSetOption<Typed, Typed>,
): ((movie: Movie<Typed>) => Result) => {
  const cache = new Map<Movie<Typed>, Result>();
  let weight = 0;
  return (movie) => {
    const known = cache.get(movie);
    if (known) return known;
    const layout = layoutOf(movie, options);
    for (const [oldest, dropped] of cache) {
      if (weight <= MOST_SITES && cache.size < MOST_MOVIES) break;
      cache.delete(oldest);
      weight -= weightOf(dropped);
    }
    cache.set(movie, layout);
    weight += weightOf(layout);
    return layout;
  };
};
