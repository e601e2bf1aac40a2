import { actionListsOf, provideActions, standardActions } from '../actions/action-set.js';
import type { ActionCodec } from '../actions/action.js';
import { chunkList, chunks, type Codec, type TypeOf, type Typed } from '../combinators/index.js';
import { badDescription, memoize, once, wrap } from '../combinators/internal.js';
import type { Tag } from './model.js';
import { provideTags, standardTags, tagFamilies, type TagFamily } from './standard-tags.js';
import type { TagCodec } from './tag.js';

/**
 * The tags and actions that a movie is read and written with. It is a plain value; two members that
 * claim one code or name are a `Left` of kind `description` wherever it is used.
 */
export interface TagSet<CustomTag extends Typed = never, CustomAction extends Typed = never> {
  readonly tags: readonly TagCodec<Typed>[];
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

const RESERVED_ACTION_NAMES = ['Label', 'UnknownAction', 'MalformedAction'];

const checkActions = (actions: readonly ActionCodec<Typed>[]): void => {
  actions.forEach(({ code, type }, index) => {
    if (!Number.isInteger(code) || code < 0 || code > 0xff)
      throw badDescription(`a code in 0..255 for ${type}`, String(code));
    const earlier = actions.slice(0, index);
    const rival = earlier.find((other) => other.code === code);
    if (rival)
      throw badDescription(`one description for action code ${code}`, `${rival.type} and ${type}`);
    if (RESERVED_ACTION_NAMES.includes(type) || earlier.some((other) => other.type === type)) {
      throw badDescription('one description for each name', `two for "${type}"`);
    }
  });
};

const partsOf = memoize(({ tags, actions }: TagSet<Typed, Typed>) => {
  const one = chunks(tags);
  return {
    one,
    list: chunkList(one),
    actions: actionListsOf(actions),
    check: once(() => (checkActions(actions), true)),
  };
});

/** Makes the tags and scripts inside a codec, however deep, those of a set. */
export const withTagSet = <A>(tagSet: TagSet<Typed, Typed>, codec: Codec<A>): Codec<A> => {
  const { list, actions, check } = partsOf(tagSet);
  const provided = provideTags(list, provideActions(actions, codec));
  // A clash is reported even if the movie has no script to meet it.
  return wrap(provided, {
    reader: (compiler) => (check(), provided.reader(compiler)),
    writer: () => (check(), provided.writer()),
  });
};

/** The codec of any one tag of a set, with its header. */
export const tagCodecOf = memoize((tagSet: TagSet<Typed, Typed>) =>
  withTagSet(tagSet, partsOf(tagSet).one),
) as <T extends Typed, A extends Typed>(tagSet: TagSet<T, A>) => Codec<Tag<T, A>>;
