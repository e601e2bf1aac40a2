import type { Path, Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { tagFamilies, type TagFamily, type TypeInFamily } from '../../tags/standard-tags.js';
import type { Accepted } from '../accepted.js';
import { catalogOf } from '../walk/catalog.js';
import { tagNodes, type Timeline, type WalkOptions } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';

/** The members of a union of tags or actions that have a `type`. */
export type OfType<T extends Typed, Type extends string> = Extract<T, { readonly type: Type }>;

/** Whether a tag has a type, or one of a list. */
export const hasType = (tag: Typed, type: string | readonly string[]): boolean =>
  Array.isArray(type) ? type.includes(tag.type) : tag.type === type;

/** The types of the standard tags in some families, for `tagsOfType` and `editTags`. */
export const familyTypes = <Family extends TagFamily>(
  ...families: readonly Family[]
): readonly TypeInFamily<Family>[] =>
  families.flatMap((family) => {
    if (!Object.hasOwn(tagFamilies, family)) {
      const known = Object.keys(tagFamilies).join(', ');
      throw new TypeError(`expected a family of tags (${known}), found ${summarize(family)}`);
    }
    return tagFamilies[family].map(({ type }) => type as TypeInFamily<Family>);
  });

/** Every tag of a movie or sprite with its path, in file order, through sprites. */
export const allTags =
  (options?: WalkOptions<Typed, Typed>) =>
  <T extends Typed>(
    timeline: Timeline<T>,
  ): readonly {
    /** The tag itself. */
    readonly tag: T;
    /** Where it is, such as `['tags', 3, 'tags', 0]`. */
    readonly path: Path;
  }[] =>
    tagNodes(catalogOf(options, timeline), timeline, options).map((node) => ({
      tag: node.record as T,
      path: pathOf(node),
    }));

/**
 * The remaining parameters of an overload that takes a list of types. For a single type it demands
 * three more, so the compiler drops that overload. It then reports the other overload's error,
 * which has a hint, instead of "No overload matches".
 */
export type AfterList<Types, Rest extends unknown[]> = Types extends string
  ? [never, never, never]
  : Rest;

/** The tags of several types in a movie or sprite, in file order, through sprites. */
export function tagsOfType<
  const Types extends string | readonly Accepted<CustomTag, CustomAction>['type'][],
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  types: Types,
  ...rest: AfterList<Types, [options?: WalkOptions<CustomTag, CustomAction>]>
): <T extends Typed>(timeline: Timeline<T>) => readonly OfType<T, Types[number]>[];
/** The tags of one type in a movie or sprite, in file order, through sprites. */
export function tagsOfType<
  Type extends Accepted<CustomTag, CustomAction>['type'],
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  type: Type,
  options?: WalkOptions<CustomTag, CustomAction>,
): <T extends Typed>(timeline: Timeline<T>) => readonly OfType<T, Type>[];
export function tagsOfType(
  type: string | readonly string[],
  ...[options]: readonly (WalkOptions<Typed, Typed> | undefined)[]
): (timeline: Timeline) => readonly Typed[] {
  return (timeline) =>
    tagNodes(catalogOf(options, timeline), timeline, options)
      .map(({ record }) => record)
      .filter((tag) => hasType(tag, type));
}
