import type { Typed } from '../../combinators/index.js';
import type { TagSetOption } from '../model.js';
import type { Catalog } from './catalog.js';
import { setListOf, sites } from './sites.js';
import { nodesOf, rewrite, type Nesting, type Node, type Outcome } from './tree.js';

/** A movie or a sprite. */
export interface Timeline<T extends Typed = Typed> {
  /** The tags of each frame, then a ShowFrame. */
  readonly tags: readonly T[];
}

/** The options of an edit or query that visits tags. */
export interface WalkOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends TagSetOption<CustomTag, CustomAction> {
  /** Visits only the tags of the movie itself, and none inside a sprite. Off by default. */
  readonly mainTimeline?: boolean;
}

type Reach = Pick<WalkOptions, 'mainTimeline'>;

const tagLists = sites((description) => (setListOf(description) === 'tags' ? true : undefined));

const nestingOf =
  ({ tags, contexts }: Catalog, options?: Reach): Nesting =>
  (tag, visit) => {
    const description = options?.mainTimeline ? undefined : tags.get(tag.type)?.description;
    return description
      ? (tagLists(description, tag, (list, _, path) => visit(list, path), contexts) as Typed)
      : tag;
  };

/** Every tag of a timeline in file order, those in sprites included unless told otherwise. */
export const tagNodes = (catalog: Catalog, { tags }: Timeline, options?: Reach): readonly Node[] =>
  nodesOf(nestingOf(catalog, options), tags, ['tags']);

/** Rewrites every tag, a sprite after its own tags. If none changes, it gives the same timeline. */
export const rewriteTags = <M extends Timeline>(
  catalog: Catalog,
  timeline: M,
  change: (tag: Typed) => Outcome,
  options?: Reach,
): M => {
  const tags = rewrite(nestingOf(catalog, options), timeline.tags, change);
  return tags === timeline.tags ? timeline : { ...timeline, tags };
};

/** Every list of tags in a timeline, its own included. */
export const tagListsIn = (catalog: Catalog, timeline: Timeline): ReadonlySet<unknown> => {
  const lists = new Set<unknown>([timeline.tags]);
  const nesting = nestingOf(catalog);
  for (const { record } of tagNodes(catalog, timeline)) {
    nesting(record, (list) => (lists.add(list), list));
  }
  return lists;
};
