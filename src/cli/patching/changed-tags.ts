import { decodeMovie } from '../../movie/codec.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import type { OpenMovie } from '../input.js';

const without = (movie: Movie, { tags }: Movie): Movie => {
  const others = new Set(tags);
  return { ...movie, tags: movie.tags.filter((tag) => !others.has(tag)) };
};

/** A movie before and after an edit, each with only the tags that the two do not share. */
export const changedTags = (before: Movie, after: Movie): readonly [Movie, Movie] => [
  without(before, after),
  without(after, before),
];

/** An edited movie in which the tags that did not change are their old bytes, which are quick to write. */
export const withOldBytes = (
  edited: Movie,
  { swf, movie }: OpenMovie,
  { limits }: DecodeOptions,
): Movie => {
  // The encoder has to see such a movie's scripts, to tell whether their jumps still land.
  if (edited.jumpDigests) return edited;
  const raw = decodeMovie(swf, { limits, tagSet: { tags: [], actions: [] } });
  if (raw._tag === 'Left') return edited;
  const oldBytes = new Map(movie.tags.map((tag, index) => [tag, raw.right.tags[index]]));
  // The header's count of frames is worked out from the ShowFrame tags.
  const tags = edited.tags.map((tag) =>
    tag.type === 'ShowFrame' ? tag : (oldBytes.get(tag) ?? tag),
  );
  return { ...edited, tags };
};
