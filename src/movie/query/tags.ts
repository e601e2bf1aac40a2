import type { Action } from '../../actions/model.js';
import type { Path, Typed } from '../../combinators/index.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { TagSetOption } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { bodiesOf, listed, scriptsIn } from '../walk/scripts.js';
import { tagNodes, type Timeline } from '../walk/tags.js';
import { nodesOf, pathOf } from '../walk/tree.js';

/** The members of a union of tags or actions that have a `type`. */
export type OfType<T extends Typed, Type extends string> = Extract<T, { readonly type: Type }>;

/** Every tag of a movie or sprite with its path, in file order, through sprites. */
export const allTags =
  (options?: TagSetOption<Typed, Typed>) =>
  <T extends Typed>(timeline: Timeline<T>): readonly { readonly tag: T; readonly path: Path }[] =>
    tagNodes(catalogOf(options, timeline), timeline).map((node) => ({
      tag: node.record as T,
      path: pathOf(node),
    }));

/** The tags of one type in a movie or sprite, in file order, through sprites. */
export const tagsOfType =
  <
    Type extends Accepted<CustomTag, CustomAction>['type'],
    CustomTag extends Typed = never,
    CustomAction extends Typed = never,
  >(
    type: Type,
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  <T extends Typed>(timeline: Timeline<T>): readonly OfType<T, Type>[] =>
    tagNodes(catalogOf(options, timeline), timeline)
      .filter(({ record }) => record.type === type)
      .map(({ record }) => record as OfType<T, Type>);

/**
 * Every action with its path, in file order: in frames, buttons, clip events and the bodies of
 * functions. A script given as bytes is decoded, and passed over if it cannot be.
 */
export const allActions =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): readonly { readonly action: Action<Given<CustomAction>>; readonly path: Path }[] => {
    const catalog = catalogOf(options, movie);
    return tagNodes(catalog, movie)
      .flatMap((tag) =>
        scriptsIn(catalog, tag.record).flatMap(({ script, path }) =>
          nodesOf(bodiesOf(catalog), listed(catalog, movie, script), pathOf(tag, path)),
        ),
      )
      .map((node) => ({ action: node.record as Action<CustomAction>, path: pathOf(node) }));
  };
