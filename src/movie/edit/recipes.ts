import { left, tryCatch, type Either } from 'fp-ts/lib/Either.js';
import type { Bytes, CodecError, Path, Typed } from '../../combinators/index.js';
import { property, summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import { hasType, type AfterList, type OfType } from '../query/tags.js';
import { keepingSkips } from '../scripts/skips.js';
import { onMovie } from '../unwrapped.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { rewriteTags, type WalkOptions } from '../walk/tags.js';
import { throughDraft } from './drafts.js';
import { refusal } from './errors.js';
import { notAPath, valueAt, withValueAt } from './paths.js';

/** A list in a draft. Unlike with immer's `Draft`, it takes read-only items as they are. */
export interface EditableList<Item> extends Array<Editable<Item>> {
  push(...items: readonly (Item | Editable<Item>)[]): number;
  unshift(...items: readonly (Item | Editable<Item>)[]): number;
  splice(
    start: number,
    count?: number,
    ...items: readonly (Item | Editable<Item>)[]
  ): Editable<Item>[];
}

/** A record whose fields and lists may be changed, but not the bytes of its payloads. */
export type Editable<A> = A extends Bytes
  ? A
  : A extends readonly (infer Item)[]
    ? EditableList<Item>
    : A extends object
      ? { -readonly [Key in keyof A]: Editable<A[Key]> }
      : A;

/**
 * Changes a draft of a tag in place, as with immer, or leaves the draft alone and returns a new tag.
 * Anything else that it returns is ignored.
 */
export type Recipe<A> = (draft: Editable<A>) => void;

const isTag = ({ tags }: Catalog, value: unknown): boolean => {
  const type = property(value, 'type');
  return type === 'Unknown' || type === 'Malformed' || (typeof type === 'string' && tags.has(type));
};

const follow = <A>(catalog: Catalog, recipe: Recipe<A>, tag: Typed): Typed => {
  const edited = throughDraft(
    tag,
    (draft) => recipe(draft as Editable<A>),
    (returned) => property(returned, 'type') === tag.type || isTag(catalog, returned),
  );
  return keepingSkips(catalog, tag, edited as Typed);
};

const recipeThrew = (path: Path, thrown: unknown): CodecError => {
  const found = thrown instanceof Error ? thrown.message : summarize(thrown);
  return refusal('invalid', path, 'an edited tag', found, `the recipe threw: ${found}`);
};

/** Edits every tag of several types with one recipe, through sprites. */
export function editTags<
  const Types extends string | readonly Accepted<CustomTag, CustomAction>['type'][],
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  types: Types,
  recipe: Recipe<OfType<Tag<Given<CustomTag>, Given<CustomAction>>, Given<Types[number]>>>,
  ...rest: AfterList<Types, [options?: WalkOptions<CustomTag, CustomAction>]>
): Accepted<CustomTag, CustomAction>['edit'];
/** Edits every tag of one type with a recipe, through sprites. */
export function editTags<
  Type extends Accepted<CustomTag, CustomAction>['type'],
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  type: Type,
  recipe: Recipe<OfType<Tag<Given<CustomTag>, Given<CustomAction>>, Given<Type>>>,
  options?: WalkOptions<CustomTag, CustomAction>,
): Accepted<CustomTag, CustomAction>['edit'];
export function editTags(
  type: string | readonly string[],
  recipe: Recipe<never>,
  ...[options]: readonly (WalkOptions<Typed, Typed> | undefined)[]
): (movie: Movie<Typed>) => Movie<Typed> {
  return (movie) => {
    const catalog = catalogOf(options, movie);
    const change = (tag: Typed): Typed => (hasType(tag, type) ? follow(catalog, recipe, tag) : tag);
    return rewriteTags(catalog, movie, change, options);
  };
}

/**
 * Edits the one tag at a path with a recipe, and looks at no other. It is a `Left` if no tag of that
 * type is there, or if the recipe throws.
 */
export const editTagAt =
  <
    Type extends Accepted<CustomTag, CustomAction>['type'],
    CustomTag extends Typed = never,
    CustomAction extends Typed = never,
  >(
    path: Path,
    type: Type,
    recipe: Recipe<OfType<Tag<Given<CustomTag>, Given<CustomAction>>, Given<Type>>>,
    options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> =>
    onMovie(movie, () => {
      if (!Array.isArray(path)) return left(notAPath(path));
      const tag = valueAt(movie, path);
      const found = property(tag, 'type');
      if (found === undefined || found !== type)
        return left(refusal('missing', path, `a ${type}`, summarize(found ?? tag)));
      return tryCatch(
        () => withValueAt(movie, path, follow(catalogOf(options), recipe, tag as Typed)),
        (thrown) => recipeThrew(path, thrown),
      );
    });
