import { standardActions } from '../../../actions/action-set.js';
import type { Action, DefineFunction2 } from '../../../actions/model.js';
import type { PushValue } from '../../../actions/push.js';
import type { Typed } from '../../../combinators/index.js';
import type { Catalog } from '../../../movie/walk/catalog.js';
import { bodiesOf } from '../../../movie/walk/scripts.js';
import { nodesOf } from '../../../movie/walk/tree.js';

/** How many constants and registers some actions can use. */
interface Room {
  readonly catalog: Catalog;
  readonly constants: number;
  readonly registers: number;
}

const GLOBAL_REGISTERS = 4;
const MOST_REGISTERS = 255;
const STANDARD = new Set<unknown>(standardActions);

const asStandard = ({ actions }: Catalog, action: Typed): Action | undefined =>
  STANDARD.has(actions.get(action.type)) ? (action as Action) : undefined;

const isConstant = ({ type }: PushValue): boolean => type === 'Constant8' || type === 'Constant16';

const pushValue = (value: PushValue, { constants, registers }: Room): PushValue => {
  if (value.type === 'Register') return { ...value, register: value.register % registers };
  return 'index' in value ? { ...value, index: value.index % constants } : value;
};

/** Preloaded values take the registers from 1 on, and parameters must keep clear of them. */
const function2 = (action: DefineFunction2): DefineFunction2 => {
  const { preloadThis, preloadArguments, preloadSuper, preloadRoot } = action;
  const { preloadParent, preloadGlobal } = action;
  const preloads = [
    preloadThis,
    preloadArguments,
    preloadSuper,
    preloadRoot,
    preloadParent,
    preloadGlobal,
  ];
  let next = 1 + preloads.filter(Boolean).length;
  const parameters = action.parameters.map(({ register, name }) => ({
    register: register === 0 || next === MOST_REGISTERS ? 0 : next++,
    name,
  }));
  return {
    ...action,
    registerCount: Math.max(action.registerCount, next),
    suppressThis: action.suppressThis && !preloadThis,
    suppressArguments: action.suppressArguments && !preloadArguments,
    suppressSuper: action.suppressSuper && !preloadSuper,
    parameters,
  };
};

const validAction = (action: Action, following: number, room: Room): Action => {
  switch (action.type) {
    case 'Push': {
      const values = action.values.map((value) => pushValue(value, room));
      return { ...action, values: values.length > 0 ? values : [{ type: 'String', value: '' }] };
    }
    case 'ConstantPool':
      return action.constants.length > 0 ? action : { ...action, constants: [''] };
    case 'StoreRegister':
      return { ...action, register: action.register % room.registers };
    case 'WaitForFrame':
    case 'WaitForFrame2':
      return { ...action, skip: Math.min(action.skip, following) };
    case 'DefineFunction2':
      return function2(action);
    case 'Try':
      return {
        ...action,
        hasCatch: action.hasCatch || action.catchBody.length > 0,
        hasFinally: action.hasFinally || action.finallyBody.length > 0,
        ...(action.catchRegister !== undefined && {
          catchRegister: action.catchRegister % room.registers,
        }),
      };
    default:
      return action;
  }
};

const validList = (actions: readonly Typed[], room: Room): readonly Typed[] => {
  let following = actions.filter(({ type }) => type !== 'Label').length;
  return actions.map((given) => {
    if (given.type === 'Label') return given;
    following--;
    const standard = asStandard(room.catalog, given);
    const action = standard && validAction(standard, following, room);
    const registers =
      action?.type === 'DefineFunction2'
        ? action.registerCount
        : action?.type === 'DefineFunction'
          ? GLOBAL_REGISTERS
          : room.registers;
    return bodiesOf(room.catalog)(action ?? given, (body) =>
      Array.isArray(body) ? validList(body, { ...room, registers }) : body,
    );
  });
};

/** Brings a script's constants, registers and skips into range, whichever way its jumps go. */
export const validScript = (script: unknown, catalog: Catalog): readonly Typed[] => {
  const list = script as readonly Typed[];
  const all = nodesOf(bodiesOf(catalog), list, []).map(({ record }) => asStandard(catalog, record));
  const pools = all.flatMap((action) =>
    action?.type === 'ConstantPool' ? Math.max(action.constants.length, 1) : [],
  );
  const usesConstants = all.some(
    (action) => action?.type === 'Push' && action.values.some(isConstant),
  );
  const needsPool = usesConstants && list[0]?.type !== 'ConstantPool';
  const opening = ['a', 'b', 'c'].slice(0, Math.min(...pools));
  const constants = Math.min(...pools, needsPool ? opening.length : Infinity);
  const actions = validList(list, { catalog, constants, registers: GLOBAL_REGISTERS });
  const pool: Action = { type: 'ConstantPool', constants: opening };
  return needsPool ? [pool, ...actions] : actions;
};
