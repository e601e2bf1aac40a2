import { actionListsOf, provideActions } from '../actions/action-set.js';
import type { ActionCodec } from '../actions/action.js';
import { chunkList, chunks, type Codec, type Typed } from '../combinators/index.js';
import { badDescription, extentOf, memoize, wrap, type Extent } from '../combinators/internal.js';
import type { Tag } from '../tags/model.js';
import { provideTags } from '../tags/standard-tags.js';
import type { TagSet } from '../tags/tag-set.js';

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
  };
});

/** Makes the tags and scripts inside a codec, however deep, those of a set. */
export const withTagSet = <A>(tagSet: TagSet<Typed, Typed>, codec: Codec<A>): Codec<A> => {
  const { list, actions } = partsOf(tagSet);
  const provided = provideTags(list, provideActions(actions, codec));
  // A fault in the set is reported even if the movie has no tag or script to meet it.
  const extent = (): Extent => {
    checkActions(tagSet.actions);
    for (const part of [list, actions.script]) extentOf(part);
    return extentOf(provided);
  };
  return wrap(provided, { extent });
};

/** The codec of any one tag of a set, with its header. */
export const tagCodecOf = memoize((tagSet: TagSet<Typed, Typed>) =>
  withTagSet(tagSet, partsOf(tagSet).one),
) as <T extends Typed, A extends Typed>(tagSet: TagSet<T, A>) => Codec<Tag<T, A>>;
