import { standardActions } from '../actions/action-set.js';
import type { ActionCodec } from '../actions/action.js';
import type { TypeOf, Typed } from '../combinators/index.js';
import type { Tag } from './model.js';
import { standardTags, tagFamilies, type TagFamily } from './standard-tags.js';
import type { TagCodec } from './tag.js';

/**
 * The tags and actions that a movie is read and written with. It is a plain value; two members that
 * claim one code or name are a `Left` of kind `description` wherever it is used.
 */
export interface TagSet<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  /** The description of each kind of tag. */
  readonly tags: readonly TagCodec<Typed>[];
  /** The description of each kind of AVM1 action. */
  readonly actions: readonly ActionCodec<Typed>[];
  /** Carries the types; never set. */
  readonly _Custom?: readonly [CustomTag, CustomAction];
}

/** The type of the tags of a set. */
export type TagOf<S> = S extends TagSet<infer T, infer A> ? Tag<T, A> : never;

/** Every tag and action that has a known layout. */
export const standardTagSet: TagSet = Object.freeze({
  tags: Object.freeze(standardTags),
  actions: Object.freeze(standardActions),
});

type Member = { readonly code: number; readonly type: string };

const replacing = <M extends Member>(
  members: readonly M[],
  replacements: readonly M[],
): readonly M[] => [
  ...members.filter(
    (member) =>
      !replacements.some(({ code, type }) => code === member.code || type === member.type),
  ),
  ...replacements,
];

const adding = <M extends Member>(members: readonly M[], added: readonly M[]): readonly M[] => [
  ...members,
  ...added,
];

const changingTags =
  (merge: typeof adding) =>
  <Added extends readonly TagCodec<Typed>[]>(...added: Added) =>
  <T extends Typed, A extends Typed>({
    tags,
    actions,
  }: TagSet<T, A>): TagSet<T | TypeOf<Added[number]>, A> => ({ tags: merge(tags, added), actions });

const changingActions =
  (merge: typeof adding) =>
  <Added extends readonly ActionCodec<Typed>[]>(...added: Added) =>
  <T extends Typed, A extends Typed>({
    tags,
    actions,
  }: TagSet<T, A>): TagSet<T, A | TypeOf<Added[number]>> => ({
    tags,
    actions: merge(actions, added),
  });

/** Adds tags to a set. */
export const addTags = changingTags(adding);

/** Adds tags to a set, in place of any with the same code or name. */
export const replaceTags = changingTags(replacing);

/** Adds actions to a set. */
export const addActions = changingActions(adding);

/** Adds actions to a set, in place of any with the same code or name. */
export const replaceActions = changingActions(replacing);

/** Takes families or single tags out of a set, for speed. They decode as `Unknown` and come back as they were. */
export const leaveUndecoded =
  (...names: readonly (TagFamily | Tag['type'])[]) =>
  <T extends Typed, A extends Typed>({ tags, actions }: TagSet<T, A>): TagSet<T, A> => {
    const left = new Set<string>(names);
    for (const [family, members] of Object.entries(tagFamilies)) {
      if (left.has(family)) for (const { type } of members) left.add(type);
    }
    // A tag that shares its code with one of them would take that one's bytes for its own.
    const codes = tags.filter(({ type }) => left.has(type)).map(({ code }) => code);
    return { tags: tags.filter(({ code }) => !codes.includes(code)), actions };
  };
