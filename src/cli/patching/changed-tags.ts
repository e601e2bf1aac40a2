import type { Movie } from '../../movie/model.js';

const without = (movie: Movie, { tags }: Movie): Movie => {
  const others = new Set(tags);
  return { ...movie, tags: movie.tags.filter((tag) => !others.has(tag)) };
};

/** A movie before and after an edit, each with only the tags that the two do not share. */
export const changedTags = (before: Movie, after: Movie): readonly [Movie, Movie] => [
  without(before, after),
  without(after, before),
];
