// A statement starts and ends with an empty stack. It always ends, and catches whatever it throws.
import type { Draws } from '../draws/draws.js';
import { LAST_VARIABLE, type BodyBuilder } from './body-builder.js';
import { drawString, emitConstant } from './constants.js';
import {
  emitAddress,
  emitBranch,
  emitExpression,
  emitObject,
  emitOneOf,
  emitProperty,
  inherits,
  mayNest,
  type Emitter,
} from './expressions.js';

const EXPRESSION_DEPTH = 2;

const emitValue = (body: BodyBuilder, draws: Draws): void =>
  emitExpression(body, draws.at('value'), EXPRESSION_DEPTH);

/** What is kept is a number or a boolean, since a string could double with each assignment. */
const emitStoredValue = (body: BodyBuilder, draws: Draws): void => {
  if (!draws.chance(0.6)) return emitConstant(body, draws.at('constant'));
  emitValue(body, draws);
  body.emit(draws.oneOf(['ConvertI', 'ConvertU', 'ConvertD', 'ConvertB']));
};

/** Emits a few statements. */
export const emitStatements: Emitter = (body, draws, depth) => {
  for (const item of draws.items(0, depth + 1)) emitStatement(body, item, depth);
};

const discard: Emitter = (body, draws) => {
  emitValue(body, draws);
  body.emit('Pop');
};

const setVariable: Emitter = (body, draws) => {
  const register = draws.uniform(1, LAST_VARIABLE);
  emitStoredValue(body, draws);
  body.set(register);
};

const changeVariable: Emitter = (body, draws) => {
  const type = draws.oneOf(['IncLocal', 'DecLocal', 'IncLocalI', 'DecLocalI', 'Kill'] as const);
  body.emit({ type, register: draws.uniform(1, LAST_VARIABLE) });
};

const setProperty: Emitter = (body, draws) => {
  const multiname = emitProperty(body, draws.at('property'));
  emitStoredValue(body, draws);
  body.emit({ type: 'SetProperty', multiname });
};

const setGlobal: Emitter = (body, draws) => {
  emitStoredValue(body, draws);
  body.emit({ type: 'SetGlobalSlot', slotId: body.surroundings.script.variable().slotId });
};

const setActivationSlot: Emitter = (body, draws) => {
  body.emit({ type: 'GetScopeObject', scope: body.activationScope! });
  emitStoredValue(body, draws);
  body.emit({ type: 'SetSlot', slotId: draws.uniform(1, body.traits.length) });
};

const useSuper: Emitter = (body, draws) => {
  const { variable, method } = body.surroundings.inherited!;
  body.emit('GetLocal0');
  if (draws.chance(0.5)) {
    body.emit({ type: 'CallSuperVoid', multiname: body.block.name(method), argumentCount: 0 });
  } else {
    emitStoredValue(body, draws);
    body.emit({ type: 'SetSuper', multiname: body.block.name(variable) });
  }
};

const store: Emitter = (body, draws) => {
  emitValue(body, draws);
  emitAddress(body, draws);
  body.emit(draws.oneOf(['Si8', 'Si16', 'Si32', 'Sf32', 'Sf64']));
};

const defaultXmlNamespace: Emitter = (body, draws) => {
  const string = body.block.strings.add('urn:a');
  if (draws.chance(0.5)) body.emit({ type: 'PushString', string }, 'DxnsLate');
  else body.emit({ type: 'Dxns', string });
  body.setsDxns = true;
};

const debugging: Emitter = (body, draws) => {
  // prettier-ignore
  const type = draws.oneOf([
    'Nop', 'Bkpt', 'Timestamp', 'DebugLine', 'BkptLine', 'DebugFile', 'Debug',
  ] as const);
  if (type === 'DebugLine' || type === 'BkptLine') {
    body.emit({ type, line: draws.integer(0, 2 ** 30 - 1) });
  } else if (type === 'DebugFile') body.emit({ type, string: drawString(body.block, draws) });
  else if (type !== 'Debug') body.emit(type);
  else body.emit({ type, kind: 1, string: drawString(body.block, draws), register: 0 });
};

const returnEarly: Emitter = (body, draws) => {
  const end = emitBranch(body, draws.at('test'), 1);
  body.emit('ReturnVoid');
  body.place(end);
};

const ifElse: Emitter = (body, draws, depth) => {
  const otherwise = emitBranch(body, draws.at('test'), 1);
  emitStatements(body, draws, depth);
  if (!draws.chance(0.4)) return void body.place(otherwise);
  const end = body.freshLabel();
  body.emit({ type: 'Jump', target: end });
  body.place(otherwise);
  emitStatements(body, draws.at('else'), depth);
  body.place(end);
};

/** A case may fall through to the next. Compilers put the table last, and so branch backwards. */
const switchCases: Emitter = (body, draws, depth) => {
  const items = draws.items(1, 3);
  const cases = items.map(() => body.freshLabel());
  const [table, end] = [body.freshLabel(), body.freshLabel()];
  const emitTable = (): void => {
    body.place(table);
    emitValue(body, draws);
    body.emit('ConvertI', { type: 'LookupSwitch', defaultTarget: end, cases });
  };
  const isTableLast = draws.chance(0.5);
  if (isTableLast) body.emit({ type: 'Jump', target: table });
  else emitTable();
  items.forEach((item, index) => {
    body.place(cases[index]);
    if (isTableLast) body.emit('LoopLabel');
    emitStatements(body, item, depth);
    const mustBreak = isTableLast && index === items.length - 1;
    if (item.chance(0.7) || mustBreak) body.emit({ type: 'Jump', target: end });
  });
  if (isTableLast) emitTable();
  body.place(end);
};

/** The test comes last, as compilers have it, and must leave a boolean. */
const emitLoop = (body: BodyBuilder, emitPass: () => void, emitTest: () => void): void => {
  const test = body.freshLabel();
  body.emit({ type: 'Jump', target: test });
  const start = body.place();
  body.emit('LoopLabel');
  emitPass();
  body.place(test);
  emitTest();
  body.emit({ type: 'IfTrue', target: start });
};

const countedLoop: Emitter = (body, draws, depth) => {
  const register = body.freshRegister();
  body.emit({ type: 'PushByte', value: draws.uniform(0, 3) }, { type: 'SetLocal', register });
  const emitPass = (): void => {
    emitStatements(body, draws, depth);
    body.emit({ type: 'DecLocalI', register });
  };
  emitLoop(body, emitPass, () => body.get(register));
};

const forIn: Emitter = (body, draws, depth) => {
  const [objectRegister, indexRegister] = [body.freshRegister(), body.freshRegister()];
  const getBoth = (): void => [objectRegister, indexRegister].forEach((one) => body.get(one));
  emitObject(body, draws.at('object'), 0);
  body.emit('CoerceA', { type: 'SetLocal', register: objectRegister });
  body.emit({ type: 'PushByte', value: 0 }, { type: 'SetLocal', register: indexRegister });
  const emitPass = (): void => {
    getBoth();
    body.emit(draws.oneOf(['NextName', 'NextValue']));
    body.set(draws.uniform(1, LAST_VARIABLE));
    emitStatements(body, draws, depth);
  };
  emitLoop(body, emitPass, () => {
    if (!draws.chance(0.3)) return body.emit({ type: 'HasNext2', objectRegister, indexRegister });
    getBoth();
    body.emit('HasNext', 'ConvertI', 'Dup', { type: 'SetLocal', register: indexRegister });
  });
};

const withObject: Emitter = (body, draws, depth) => {
  emitObject(body, draws.at('object'), 0);
  body.enterScope('PushWith');
  emitStatements(body, draws, depth);
  body.leaveScope();
};

/** There is always a `Throw`, since a player does not verify a handler that nothing leads to. */
const tryCatch: Emitter = (body, draws, depth) => {
  const { block, exceptions } = body;
  const [isTyped, isNamed] = [draws.chance(0.4), draws.chance(0.7)];
  const from = body.place();
  emitStatements(body, draws, depth);
  const end = draws.chance(0.5) ? emitBranch(body, draws.at('test'), 1) : body.freshLabel();
  emitValue(body, draws);
  if (isTyped) body.emit('ConvertS');
  body.emit('Throw');
  const target = body.place();
  // The first handler that fits is taken, so this one follows those inside it.
  const exception = exceptions.length;
  const exceptionType = block.type(isTyped ? 'String' : '*');
  const variableName = isNamed ? block.name('e') : 0;
  exceptions.push({ from, to: target, target, exceptionType, variableName });
  for (const { register, push } of body.scopes) {
    body.get(register);
    body.emit(push);
  }
  if (isNamed) {
    body.emit({ type: 'NewCatch', exception }, 'Dup');
    body.enterScope();
    body.emit('Swap', { type: 'SetSlot', slotId: 1 });
  } else body.emit('Pop');
  emitStatements(body, draws.at('catch'), depth);
  if (isNamed) body.leaveScope();
  body.place(end);
};

const emitStatement: Emitter = emitOneOf([
  [4, discard],
  [4, setVariable],
  [2, changeVariable],
  [2, setProperty],
  [1, setGlobal],
  [2, store],
  [1, defaultXmlNamespace],
  [3, debugging],
  [1, returnEarly],
  [3, ifElse, mayNest],
  [1, switchCases, mayNest],
  [1, countedLoop, mayNest],
  [1, forIn, mayNest],
  [1, withObject, mayNest],
  [2, tryCatch, mayNest],
  [3, setActivationSlot, (body) => body.traits.length > 0],
  [6, useSuper, inherits],
]);
