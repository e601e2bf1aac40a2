import type { Either } from 'fp-ts/lib/Either.js';
import { actionBlock, standardActions } from '../../../actions/action-set.js';
import type { Action } from '../../../actions/model.js';
import { PushValue } from '../../../actions/push.js';
import { decode, labelled, type DecodeError, type Typed } from '../../../combinators/index.js';
import { Failure } from '../../../combinators/internal.js';
import { inContext, type RecordOptions } from '../../inspect/context.js';
import { catalogOf } from '../../walk/catalog.js';
import { bodiesOf, jumpTargets } from '../../walk/scripts.js';
import { payloadEnd, sizeFields, targetOf } from '../flow/bytecode.js';
import { Folder } from '../flow/fold.js';
import type { Literal } from '../flow/operands.js';

/** The body of a movie, in which an action can be read at any position. */
export interface Code {
  readonly bytes: Uint8Array;
  readonly folder: Folder;
  /** The action at a position, its bodies empty. One that runs off the end of the file is End. */
  actionAt(pos: number): Action;
  valueOf(literal: Literal): PushValue;
  /** Counts the work of recovering one action, and gives up once there have been too many. */
  step(): void;
}

/** Ends the recovery of a script that has no plain form. */
export const unrecoverable = (cause: string): Failure =>
  new Failure('unsupported', 0, 'a script that can be recovered', cause, `this script ${cause}`);

/** The steps that the scripts of one movie may take: so many, and so many more for each byte. */
const [BASE_STEPS, STEPS_PER_BYTE] = [1_000_000, 16];
/** Recovering an action takes far longer than running it ahead. */
const STEP_COST = 10;

const readOrGiveUp = <A>(read: Either<DecodeError, A>): A => {
  if (read._tag === 'Left') throw unrecoverable(`cannot be read: ${read.left.message}`);
  return read.right;
};

const END: Action = { type: 'End' };
const oneAction = labelled(actionBlock);

/**
 * Drops the spare bytes of an action's payload. Code hidden in them is recovered as actions of its
 * own.
 */
const withoutSurplus = (action: Action): Action => {
  if (!('wire' in action) || action.wire?.surplus === undefined) return action;
  const { wire: { surplus, ...wire } = {}, ...fields } = action;
  return Object.keys(wire).length > 0 ? { ...fields, wire } : fields;
};

/** Prepares the body of a movie for recovering its scripts. */
export const codeOf = (
  bytes: Uint8Array,
  options: RecordOptions<Typed, Typed> & { readonly version: number },
): Code => {
  const catalog = catalogOf(options);
  const read = decode(inContext(oneAction, options));
  const readValue = decode(inContext(PushValue, options));
  const custom = new Set(
    catalog.tagSet.actions
      .filter((codec) => !standardActions.some((standard) => standard === codec))
      .map(({ type }) => type),
  );
  const known = new Map<number, Action>();
  const mostSteps = BASE_STEPS + STEPS_PER_BYTE * bytes.length;
  const folder = new Folder(bytes, options.version);

  /**
   * Refuses a custom action that jumps or has bodies, since we cannot know how it steers the
   * script.
   */
  const checkPlain = (pos: number, action: Action): void => {
    const codec = catalog.tagSet.actions.find(({ code }) => code === bytes[pos]);
    if (!codec || !custom.has(codec.type)) return;
    if (targetOf(bytes, pos) !== undefined || sizeFields(bytes, pos).length > 0) return;
    let steers = action.type === 'MalformedAction';
    jumpTargets(codec.description, action, (target) => ((steers = true), target));
    bodiesOf(catalog)(action, (body) => ((steers = true), body));
    if (steers) throw unrecoverable(`runs ${codec.type}, whose jumps or bodies cannot be followed`);
  };

  const readAt = (pos: number): Action => {
    const end = payloadEnd(bytes, pos);
    if (end > bytes.length) return END;
    const alone = bytes.slice(pos, end);
    for (const field of sizeFields(bytes, pos)) alone.fill(0, field - pos, field - pos + 2);
    const action = readOrGiveUp(read(alone)).find(({ type }) => type !== 'Label')!;
    if (custom.size > 0) checkPlain(pos, action);
    return withoutSurplus(action);
  };

  return {
    bytes,
    folder,
    actionAt: (pos) => known.get(pos) ?? known.set(pos, readAt(pos)).get(pos)!,
    valueOf: ({ type, start, end }) =>
      readOrGiveUp(readValue(Uint8Array.of(type, ...bytes.subarray(start, end)))),
    step: () => {
      if ((folder.steps += STEP_COST) <= mostSteps) return;
      const most = `${mostSteps} steps`;
      const cause = `the scripts of this movie take more than ${most} to recover`;
      throw new Failure('limit', 0, `at most ${most}`, 'more', cause);
    },
  };
};
