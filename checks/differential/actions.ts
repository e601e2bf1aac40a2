/** Our scripts, set beside what `avm1-parser` reads from the same bytes. */
import { Avm1Parser } from 'avm1-parser';
import { ActionType } from 'avm1-types/action-type';
import { CatchTargetType } from 'avm1-types/catch-targets/_type';
import { PushValueType } from 'avm1-types/push-value-type';
import type { Action, PushValue } from '../../src/index.js';
import { numbered } from './records.js';

/** One action as each side reads it, in the peer's terms. `theirs` is undefined if the peer refuses it. */
export interface ActionPair {
  readonly action: Action;
  readonly ours: object;
  readonly theirs: object | undefined;
}

/** Where the peer's cursor stood: after an action's own bytes, and at each label, and around each body. */
interface Places {
  readonly end: number;
  readonly bodySizes: readonly number[];
  readonly labels: ReadonlyMap<string, number>;
}

const PUSH_TYPES: Readonly<Record<string, string>> = {
  Float: 'Float32',
  Double: 'Float64',
  Integer: 'Sint32',
  Constant8: 'Constant',
  Constant16: 'Constant',
};

const pushValue = ({ type, ...fields }: PushValue): object => ({
  type: PushValueType[(PUSH_TYPES[type] ?? type) as keyof typeof PushValueType],
  value: Object.values(fields)[0],
});

const bodiesOf = (action: Action): readonly (readonly Action[])[] => {
  if (action.type === 'Try') return [action.tryBody, action.catchBody, action.finallyBody];
  return 'body' in action ? [action.body] : [];
};

const fieldsOf = (action: Action, { end, bodySizes, labels }: Places): object => {
  const [size, catchSize, finallySize] = bodySizes;
  switch (action.type) {
    case 'Push':
      return { values: action.values.map(pushValue) };
    case 'Jump':
    case 'If': {
      const { target } = action;
      return { offset: typeof target === 'number' ? target : labels.get(target)! - end };
    }
    case 'ConstantPool':
      return { pool: action.constants };
    case 'StrictMode':
      return { isStrict: action.mode !== 0 };
    case 'SetTarget':
      return { targetName: action.target };
    case 'GotoFrame2':
      return { play: action.play, sceneBias: action.sceneBias ?? 0 };
    case 'GetUrl2':
      return {
        method: numbered('none GET POST')(action.method),
        loadTarget: action.into === 'target',
        loadVariables: action.load === 'variables',
      };
    case 'With':
      return { size };
    case 'DefineFunction':
    case 'DefineFunction2':
      return { ...action, body: undefined, bodySize: size };
    case 'Try': {
      const { catchRegister, catchName, hasCatch, hasFinally } = action;
      const type = catchName === undefined ? CatchTargetType.Register : CatchTargetType.Variable;
      const caught = { target: { type, target: catchName ?? catchRegister }, size: catchSize };
      return {
        try: size,
        ...(hasCatch && { catch: caught }),
        ...(hasFinally && { finally: finallySize }),
      };
    }
    case 'UnknownAction':
      return { code: action.code, data: action.data ?? new Uint8Array() };
    default:
      return action;
  }
};

const restate = (action: Action, places: Places): object => {
  const name = action.type
    .replace(/^MB/, 'Mb')
    .replace(/^FS/, 'Fs')
    .replace('UnknownAction', 'Raw');
  const code = ActionType[name as keyof typeof ActionType] ?? name;
  return { ...fieldsOf(action, places), type: undefined, action: code };
};

const readAt = (parser: Avm1Parser, start: number): object | undefined => {
  try {
    const read = parser.readAt(start);
    return read.action === ActionType.Error ? undefined : read;
  } catch {
    return undefined;
  }
};

/**
 * Walks a list in step with the peer, which reads it flat. The offsets of jumps and the sizes of
 * bodies are worked out from the peer's positions, so they test our labels and our nesting.
 * `after` is the first byte that our list leaves, if any.
 */
export const pairActions = (
  actions: readonly Action[],
  bytes: Uint8Array,
): { readonly pairs: readonly ActionPair[]; readonly after: number | undefined } => {
  const parser = new Avm1Parser(bytes);
  const labels = new Map<string, number>();
  const met: { action: Action; theirs: object | undefined; places: Places }[] = [];
  let position = 0;
  const walk = (list: readonly Action[]): number => {
    const start = position;
    for (const action of list) {
      if (action.type === 'Label') {
        labels.set(action.name, position);
        continue;
      }
      const theirs = readAt(parser, position);
      const end = (position = parser.skipFrom(position, 1));
      met.push({ action, theirs, places: { end, labels, bodySizes: bodiesOf(action).map(walk) } });
    }
    return position - start;
  };
  walk(actions);
  return {
    pairs: met.map(({ action, theirs, places }) => ({
      action,
      theirs,
      ours: restate(action, places),
    })),
    after: bytes[position],
  };
};
