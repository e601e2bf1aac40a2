import type { Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie } from '../model.js';
import { keepingSkips } from '../scripts/skips.js';
import { catalogOf } from '../walk/catalog.js';
import { rewriteTags, type WalkOptions } from '../walk/tags.js';
import type { Outcome } from '../walk/tree.js';

/** A function from a movie to an edited one, for `pipe`. What it leaves alone is shared. */
export type Edit<CustomTag extends Typed = never, CustomAction extends Typed = never> = (
  movie: Accepted<CustomTag, CustomAction>['inferredMovie'],
) => Movie<Tag<CustomTag, CustomAction>>;

/**
 * Replaces each tag, through sprites, with another or with a list. A sprite is seen after its own
 * tags, and what `change` gives is not visited.
 */
export const mapTags =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    change: (
      tag: Tag<Given<CustomTag>, Given<CustomAction>>,
    ) =>
      | Tag<Given<CustomTag>, Given<CustomAction>>
      | readonly Tag<Given<CustomTag>, Given<CustomAction>>[],
    options?: WalkOptions<CustomTag, CustomAction>,
  ): Accepted<CustomTag, CustomAction>['edit'] =>
  (movie) => {
    const catalog = catalogOf(options, movie);
    const changeOne = (tag: Typed): Outcome => {
      const outcome: Outcome = change(tag as Tag<CustomTag, CustomAction>);
      return Array.isArray(outcome)
        ? outcome.map((item: Typed) => keepingSkips(catalog, tag, item))
        : keepingSkips(catalog, tag, outcome);
    };
    return rewriteTags(catalog, movie, changeOne, options);
  };

/** Keeps only the tags that pass a test, through sprites. */
export const filterTags = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  keep: (tag: Tag<Given<CustomTag>, Given<CustomAction>>) => boolean,
  options?: WalkOptions<CustomTag, CustomAction>,
): Accepted<CustomTag, CustomAction>['edit'] =>
  mapTags<CustomTag, CustomAction>((tag) => (keep(tag) ? tag : []), options);

/** Inserts tags before each tag that passes a test, through sprites. */
export const insertBefore = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  test: (tag: Tag<Given<CustomTag>, Given<CustomAction>>) => boolean,
  tags: readonly Accepted<CustomTag, CustomAction>['tag'][],
  options?: WalkOptions<CustomTag, CustomAction>,
): Accepted<CustomTag, CustomAction>['edit'] =>
  mapTags<CustomTag, CustomAction>((tag) => (test(tag) ? [...tags, tag] : tag), options);

/** Inserts tags after each tag that passes a test, through sprites. */
export const insertAfter = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  test: (tag: Tag<Given<CustomTag>, Given<CustomAction>>) => boolean,
  tags: readonly Accepted<CustomTag, CustomAction>['tag'][],
  options?: WalkOptions<CustomTag, CustomAction>,
): Accepted<CustomTag, CustomAction>['edit'] =>
  mapTags<CustomTag, CustomAction>((tag) => (test(tag) ? [tag, ...tags] : tag), options);
