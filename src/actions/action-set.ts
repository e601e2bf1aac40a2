import {
  computed,
  constant,
  context,
  instructions,
  labelled,
  lengthPrefixed,
  lookahead,
  orBytes,
  provide,
  rest,
  sized,
  supplied,
  u16,
  u8,
  union,
  variant,
  when,
  type Codec,
  type Typed,
} from '../combinators/index.js';
import { FIRST_WITH_PAYLOAD, action, type ActionCodec } from './action.js';
import { function2Head, functionHead, tryHead, withHead } from './blocks.js';
import type { Action, Actions } from './model.js';
import * as payload from './payload-actions.js';
import { Push } from './push.js';
import { simpleActions } from './simple-actions.js';

const END = 0x00;
const BLOCK_CODES = [0x8e, 0x8f, 0x94, 0x9b];

const hasPayload = computed(
  'the code is 0x80 or more',
  ['code'],
  (code: number) => code >= FIRST_WITH_PAYLOAD,
);

const data = when(hasPayload, lengthPrefixed(u16, rest));

const hasBodies = computed('the action has bodies', ['code'], (code: number) =>
  BLOCK_CODES.includes(code),
);

// A malformed block claims a body that passes the end of its script. If actions are added after it,
// they become that body. A `lookahead` makes the encoder read the script back, and so refuse this.
const stillMalformed = when(
  hasBodies,
  constant(
    lookahead(() => false),
    false,
  ),
);

/** The two kinds of list of one set of actions. */
export interface ActionLists {
  /** A whole script, closed by End. */
  readonly script: Codec<readonly Typed[]>;
  /** The body of a function or block. */
  readonly block: Codec<readonly Typed[]>;
}

const scriptOf = (item: Codec<Typed>): Codec<readonly Typed[]> =>
  labelled(instructions(item, { terminator: END }));

/** Describes the lists of a set of actions whose codes are distinct. */
export const actionListsOf = (kinds: readonly ActionCodec<Typed>[]): ActionLists => {
  const item = union(u8, Object.fromEntries(kinds.map((kind) => [kind.code, kind])), {
    otherwise: (code) => variant('UnknownAction', { code, data }),
    unreadable: (code) => variant('MalformedAction', { code, data, stillMalformed }),
  });
  return { script: scriptOf(item), block: instructions(item) };
};

let standard: ActionLists | undefined;
const standardLists = (): ActionLists => (standard ??= actionListsOf(standardActions));
const script = context('swf.script', () => standardLists().script);
const block = context('swf.block', () => standardLists().block);

/** Makes every script inside a codec use a set of actions. */
export const provideActions = <A>(lists: ActionLists, codec: Codec<A>): Codec<A> =>
  provide(
    script,
    () => lists.script,
    provide(block, () => lists.block, codec),
  );

/** A script that fills its region and can be read as a list, of the action set in use. */
export const actionList = supplied(
  script,
  scriptOf(union(u8, { [END]: variant('End', {}) })),
) as Codec<readonly Action[]>;

/** A script that fills its region, of the action set in use. Use it for the scripts of custom tags. */
export const actionScript: Codec<Actions> = orBytes(actionList);

/** Actions that fill their region, share the labels of the script around them and have no End. */
export const actionBlock = supplied(block) as Codec<readonly Action[]>;

const body = { body: sized('bodyLength', actionBlock) };

/** The standard AVM1 actions. */
export const standardActions: readonly ActionCodec<Action>[] = [
  ...simpleActions,
  ...Object.values(payload),
  Push,
  // The specification dates it from SWF 7, but Flash writes it for version 6 and that player runs it.
  action(0x8e, 'DefineFunction2', function2Head, { since: 6, after: body }),
  action(0x8f, 'Try', tryHead, {
    since: 7,
    after: {
      tryBody: sized('tryLength', actionBlock),
      catchBody: sized('catchLength', actionBlock),
      finallyBody: sized('finallyLength', actionBlock),
    },
  }),
  action(0x94, 'With', withHead, { since: 5, after: body }),
  action(0x9b, 'DefineFunction', functionHead, { since: 5, after: body }),
].sort((a, b) => a.code - b.code);
