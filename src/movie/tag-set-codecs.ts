import { actionListsOf, provideActions } from '../actions/action-set.js';
import type { ActionCodec } from '../actions/action.js';
import { chunkList, chunks, type Codec, type Typed } from '../combinators/index.js';
import {
  ANY_BITS,
  badDescription,
  extentOf,
  memoize,
  wrap,
  type Extent,
} from '../combinators/internal.js';
import type { Tag } from '../tags/model.js';
import { provideTags } from '../tags/standard-tags.js';
import { standardTagSet, type TagSet } from '../tags/tag-set.js';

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

const STANDARD = new Set<unknown>([...standardTagSet.tags, ...standardTagSet.actions]);

/** Checking every standard member would slow the first call down, and their tests have done it. */
const checkedIfCustom = <M extends Codec<Typed>>(member: M): M =>
  STANDARD.has(member) ? { ...member, ...wrap(member, { extent: () => ANY_BITS }) } : member;

const partsOf = memoize(({ tags, actions }: TagSet<Typed, Typed>) => {
  const one = chunks(tags.map(checkedIfCustom));
  return {
    one,
    list: chunkList(one),
    actions: actionListsOf(actions.map(checkedIfCustom)),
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
