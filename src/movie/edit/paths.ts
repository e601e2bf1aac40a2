import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import { property, summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { onMovie } from '../unwrapped.js';
import { catalogOf } from '../walk/catalog.js';
import { tagListsIn } from '../walk/tags.js';
import { refusal } from './errors.js';

/** The error for a path that is no list. */
export const notAPath = (path: unknown): CodecError =>
  refusal('invalid', [], "a path, such as ['tags', 0]", summarize(path));

/** The value at a path, or nothing. */
export const valueAt = (root: unknown, path: Path): unknown => path.reduce(property, root);

/** A copy with another value at a path. Only what lies along the path is copied. */
export const withValueAt = <Root>(root: Root, path: Path, value: unknown): Root => {
  const holders: unknown[] = [root];
  for (const step of path) holders.push(property(holders.at(-1), step));
  if (holders.at(-1) === value) return root;
  return path.reduceRight((held: unknown, step, level) => {
    const holder = holders[level];
    if (!Array.isArray(holder)) return { ...(holder as object), [step]: held };
    const copy = holder.slice();
    copy[step as number] = held;
    return copy;
  }, value) as Root;
};

/**
 * Inserts tags so that the first is at a path, such as `['tags', 0]` or, in a sprite,
 * `['tags', 3, 'tags', 0]`. The last index may be the length of the list.
 */
export const insertAt =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    path: Path,
    tags: readonly Accepted<CustomTag, CustomAction>['tag'][],
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> =>
    onMovie(movie, () => {
      if (!Array.isArray(path)) return left(notAPath(path));
      if (!Array.isArray(tags))
        return left(refusal('invalid', path, 'a list of tags', summarize(tags)));
      const [listPath, index] = [path.slice(0, -1), path.at(-1)];
      const list = valueAt(movie, listPath);
      if (!Array.isArray(list) || !tagListsIn(catalogOf(options, movie), movie).has(list)) {
        return left(refusal('missing', path, 'a place in a list of tags', 'no such list'));
      }
      if (
        typeof index !== 'number' ||
        !Number.isInteger(index) ||
        index < 0 ||
        index > list.length
      ) {
        return left(refusal('range', path, `an index in 0..${list.length}`, summarize(index)));
      }
      return right(
        withValueAt(movie, listPath, [...list.slice(0, index), ...tags, ...list.slice(index)]),
      );
    });
