import { bimap, right, type Either } from 'fp-ts/lib/Either.js';
import { actionList, actionScript } from '../../actions/action-set.js';
import type { Action, Actions } from '../../actions/model.js';
import {
  decode,
  encode,
  formatPath,
  struct,
  type Codec,
  type DecodeError,
  type EncodeError,
  type Typed,
} from '../../combinators/index.js';
import { codecError } from '../../combinators/internal.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import { inContext, type RecordOptions } from './context.js';

interface Script {
  readonly actions: readonly Typed[];
}

// The record takes the choices that a bare list has no place for: a missing End, bytes after it.
const script: Codec<Script> = struct({ actions: actionList });

const fromList = (error: DecodeError): DecodeError => {
  const cause = error.message.slice(formatPath(error.path).length).replace(/^: /, '');
  return codecError({ ...error, path: error.path.slice(1) }, cause);
};

const isList = (actions: Actions<Typed>): actions is readonly Typed[] => Array.isArray(actions);

/** A script as bytes, with its closing End. One that is already bytes is copied. */
export function encodeActions<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  actions: Accepted<CustomTag, CustomAction>['script'],
  options?: RecordOptions<CustomTag, CustomAction>,
): Either<EncodeError, Uint8Array<ArrayBuffer>>;
export function encodeActions(
  actions: Actions<Typed>,
  options?: RecordOptions<Typed, Typed>,
): Either<EncodeError, Uint8Array<ArrayBuffer>> {
  return encode(inContext<Actions<Typed>>(actionScript, options), options)(actions);
}

/** A script as a list. The closing End may be missing; one that is already a list is given back. */
export function decodeActions<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  actions: Accepted<CustomTag, CustomAction>['script'],
  options?: RecordOptions<CustomTag, CustomAction>,
): Either<DecodeError, readonly Action<Given<CustomAction>>[]>;
export function decodeActions(
  actions: Actions<Typed>,
  options?: RecordOptions<Typed, Typed>,
): Either<DecodeError, readonly Typed[]> {
  if (isList(actions)) return right(actions);
  return bimap(
    fromList,
    ({ actions: list }: Script) => list,
  )(decode(inContext(script, options), options)(actions));
}
