import type { Path, Typed } from '../../combinators/index.js';
import type { Accepted } from '../accepted.js';
import type { TagSetOption } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { tagNodes, type Timeline } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';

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
