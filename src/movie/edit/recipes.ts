import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { Immer } from 'immer';
import type { Bytes, CodecError, Path, Typed } from '../../combinators/index.js';
import { property, summarize } from '../../combinators/internal.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie, TagSetOption } from '../model.js';
import type { OfType } from '../query/tags.js';
import { catalogOf } from '../walk/catalog.js';
import { rewriteTags } from '../walk/tags.js';
import { refusal } from './errors.js';
import { valueAt, withValueAt } from './paths.js';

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

/** Changes an immer draft of a record in place. What it returns is ignored. */
export type Recipe<A> = (draft: Editable<A>) => void;

// Freezing would reach the parts that the result shares with the caller's original.
const immer = /* @__PURE__ */ new Immer({ autoFreeze: false });

const follow = <A>(recipe: Recipe<A>, tag: unknown): A =>
  immer.produce(tag, (draft) => void recipe(draft as Editable<A>)) as A;

/** Edits every tag of one type with a recipe, through sprites. */
export const editTags =
  <
    Type extends Accepted<CustomTag, CustomAction>['type'],
    CustomTag extends Typed = never,
    CustomAction extends Typed = never,
  >(
    type: Type,
    recipe: Recipe<OfType<Tag<Given<CustomTag>, Given<CustomAction>>, Given<Type>>>,
    options?: TagSetOption<CustomTag, CustomAction>,
  ): Accepted<CustomTag, CustomAction>['edit'] =>
  (movie) =>
    rewriteTags(catalogOf(options, movie), movie, (tag) =>
      tag.type === type ? follow(recipe, tag) : tag,
    );

/**
 * Edits the one tag at a path with a recipe, and looks at no other. It is a `Left` if no tag of that
 * type is there.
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
    // It only gives the types: a path needs no descriptions.
    _options?: TagSetOption<CustomTag, CustomAction>,
  ) =>
  (
    movie: Accepted<CustomTag, CustomAction>['movie'],
  ): Either<CodecError, Movie<Tag<Given<CustomTag>, Given<CustomAction>>>> => {
    const tag = valueAt(movie, path);
    const found = property(tag, 'type');
    return found === type
      ? right(withValueAt(movie, path, follow(recipe, tag)))
      : left(refusal('missing', path, `a ${type}`, summarize(found ?? tag)));
  };
