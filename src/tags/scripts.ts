import { bit, reserved, rest, string, ubN, type TypeOf, type Typed } from '../combinators/index.js';
import { actionScript } from '../actions/action-set.js';
import type { Actions } from '../actions/model.js';
import { extendedId } from '../records/context.js';
import { tag } from './tag.js';

/** Runs actions when its frame is shown. */
export const DoAction = tag(12, 'DoAction', { actions: actionScript });
/** The value of {@link DoAction}. */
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
  { id: extendedId, actions: actionScript },
  { since: 6 },
);
/** The value of {@link DoInitAction}. */
export interface DoInitAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DoInitAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** ActionScript 3 bytecode, without a name or flags. */
export const DoABCDefine = tag(72, 'DoABCDefine', { abc: rest }, { since: 9 });
/** The value of {@link DoABCDefine}. */
export interface DoABCDefine extends TypeOf<typeof DoABCDefine> {}

/** ActionScript 3 bytecode, which `swf-codec/abc` reads. A lazy one runs when first needed. */
export const DoABC = tag(
  82,
  'DoABC',
  {
    reserved: reserved(ubN(7)),
    lazy: bit,
    reservedBytes: reserved(ubN(24)),
    name: string,
    abc: rest,
  },
  { since: 9 },
);
/** The value of {@link DoABC}. */
export interface DoABC extends TypeOf<typeof DoABC> {}
