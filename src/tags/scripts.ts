import { bit, reserved, rest, string, ubN, type TypeOf, type Typed } from '../combinators/index.js';
import { actionScript } from '../actions/action-set.js';
import type { Actions } from '../actions/model.js';
import { extendedId } from '../records/context.js';
import { tag } from './tag.js';

/** Runs actions when its frame is shown. */
export const DoAction = tag(12, 'DoAction', {
  /** The script: a list of actions, or bytes if it cannot be read as a list. */
  actions: actionScript,
});
export interface DoAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DoAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** Runs actions once, before the first frame of the sprite `id`. */
export const DoInitAction = tag(
  59,
  'DoInitAction',
  {
    /** The id of the sprite that the script sets up. */
    id: extendedId,
    /** The script: a list of actions, or bytes if it cannot be read as a list. */
    actions: actionScript,
  },
  { since: 6 },
);
export interface DoInitAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DoInitAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** ActionScript 3 bytecode, without a name or flags. */
export const DoABCDefine = tag(
  72,
  'DoABCDefine',
  {
    /** The bytecode. `decodeAbc` from `swf-codec/abc` reads it. */
    abc: rest,
  },
  { since: 9 },
);
export interface DoABCDefine extends TypeOf<typeof DoABCDefine> {}

/** ActionScript 3 bytecode. */
export const DoABC = tag(
  82,
  'DoABC',
  {
    reserved: reserved(ubN(7)),
    /** Its scripts run when one of their definitions is first needed, instead of at once. */
    lazy: bit,
    reservedBytes: reserved(ubN(24)),
    /** A name for the block. It may be empty. */
    name: string,
    /** The bytecode. `decodeAbc` from `swf-codec/abc` reads it. */
    abc: rest,
  },
  { since: 9 },
);
export interface DoABC extends TypeOf<typeof DoABC> {}
