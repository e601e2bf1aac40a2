import {
  type Bytes,
  type Label,
  type Typed,
  type VariantOf,
  type Wire,
} from '../combinators/index.js';
import type { function2Head, functionHead, tryHead } from './blocks.js';
import type * as payload from './payload-actions.js';
import type { Push } from './push.js';
import type { SimpleAction } from './simple-actions.js';

/** Defines a function whose parameters are variables. */
export interface DefineFunction<Custom extends Typed = never> extends VariantOf<
  'DefineFunction',
  typeof functionHead
> {
  /** The actions that a call runs. */
  readonly body: readonly Action<Custom>[];
}

/** Defines a function with registers of its own. */
export interface DefineFunction2<Custom extends Typed = never> extends VariantOf<
  'DefineFunction2',
  typeof function2Head
> {
  /** The actions that a call runs. */
  readonly body: readonly Action<Custom>[];
}

/** Runs its body in the scope of the object taken from the stack. */
export interface With<Custom extends Typed = never> {
  readonly type: 'With';
  /** The actions that look names up in the object first. */
  readonly body: readonly Action<Custom>[];
  readonly wire?: Wire;
}

/** Runs actions and catches what they throw. */
export interface Try<Custom extends Typed = never> extends VariantOf<'Try', typeof tryHead> {
  /** The actions whose exceptions are caught. */
  readonly tryBody: readonly Action<Custom>[];
  /** The actions that run after an exception, if `hasCatch` is set. */
  readonly catchBody: readonly Action<Custom>[];
  /** The actions that run last in any case, if `hasFinally` is set. */
  readonly finallyBody: readonly Action<Custom>[];
}

/** An action whose code has no description. It has `data` if its code is 0x80 or more. */
export interface UnknownAction {
  readonly type: 'UnknownAction';
  /** The action's first byte. */
  readonly code: number;
  /** The payload, without its length. */
  readonly data?: Bytes;
  readonly wire?: Wire;
}

/** An action whose payload is too short for its fields. */
export interface MalformedAction extends Omit<UnknownAction, 'type'> {
  readonly type: 'MalformedAction';
}

type FlatAction =
  | SimpleAction
  | Push
  | payload.GotoFrame
  | payload.GetUrl
  | payload.StoreRegister
  | payload.ConstantPool
  | payload.StrictMode
  | payload.WaitForFrame
  | payload.SetTarget
  | payload.GotoLabel
  | payload.WaitForFrame2
  | payload.Jump
  | payload.GetUrl2
  | payload.If
  | payload.Call
  | payload.GotoFrame2;

/** An AVM1 action, or a label that jumps refer to. `Custom` adds to the standard ones, or replaces some. */
export type Action<Custom extends Typed = never> =
  // The mapped type makes the compiler compare by structure, so standard actions fit a larger set.
  | Exclude<FlatAction, { [K in keyof Custom as K & 'type']-?: Custom[K] }>
  | DefineFunction<Custom>
  | DefineFunction2<Custom>
  | With<Custom>
  | Try<Custom>
  | Label
  | UnknownAction
  | MalformedAction
  | Custom;

/** A script: a list of actions, or bytes, from a compiler or because they cannot be read as a list. */
export type Actions<Custom extends Typed = never> = readonly Action<Custom>[] | Bytes;
