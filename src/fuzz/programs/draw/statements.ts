import type { Draws } from '../../draws/draws.js';
import {
  binary,
  literal,
  read,
  type Block,
  type Expression,
  type Statement,
  type Try,
  type ValueType,
  type Variable,
} from '../tree.js';
import { drawExpression } from './expressions.js';
import { oneForm, withReadable, type Scope } from './scope.js';

const MAX_DEPTH = 3;
const MAX_ROUNDS = 5;
const TEST_DEPTH = 2;

const drawTest = (draws: Draws, scope: Scope): Expression =>
  drawExpression(draws.at('test'), scope, 'Boolean', TEST_DEPTH);

const drawTrace = (draws: Draws, scope: Scope): Statement => {
  const valueType = draws.oneOf(['int', 'String', 'int', 'String', 'Boolean'] as const);
  return { type: 'Trace', value: drawExpression(draws.at('value'), scope, valueType) };
};

const drawAssignment = (draws: Draws, scope: Scope): Statement => {
  const variable = draws.oneOf(scope.writable);
  const value = drawExpression(draws.at('value'), scope, variable.valueType);
  return { type: 'Assign', variable, value };
};

/** Nothing, or a statement that leaves the block. */
const drawExit = (draws: Draws, scope: Scope, throwWeight: number): Block => {
  const { self, mayBreak, mayContinue, mayReturn, mayThrow } = scope;
  const value = (valueType: ValueType): Expression =>
    drawExpression(draws.at('value'), scope, valueType, TEST_DEPTH);
  return oneForm<Block>(draws, [
    [8, () => []],
    [mayBreak ? 4 : 0, () => [{ type: 'Break' }]],
    [mayContinue ? 3 : 0, () => [{ type: 'Continue' }]],
    [mayReturn ? 2 : 0, () => [{ type: 'Return', value: value(self!.returnType) }]],
    [mayThrow ? throwWeight : 0, () => [{ type: 'Throw', message: value('String') }]],
  ]);
};

const drawBlock = (draws: Draws, scope: Scope, depth: number, throwWeight = 2): Block => [
  ...drawStatements(draws.items(0, 2), scope, depth - 1),
  ...drawExit(draws.at('exit'), scope, throwWeight),
];

const drawIf = (draws: Draws, scope: Scope, depth: number): Statement => ({
  type: 'If',
  test: drawTest(draws, scope),
  ifTrue: drawBlock(draws.at('body'), scope, depth),
  ifFalse: draws.chance(0.4) ? drawBlock(draws.at('otherwise'), scope, depth) : [],
});

const drawLoop = (draws: Draws, outer: Scope, depth: number): Block => {
  const counter: Variable = { name: `i${outer.locals.length + 1}`, valueType: 'int' };
  outer.locals.push(counter);
  const scope = { ...withReadable(outer, counter), mayBreak: true, mayContinue: true };
  const form = draws.oneOf(['for', 'while', 'do'] as const);
  const bound = binary(read(counter), '<', literal(draws.uniform(1, MAX_ROUNDS)));
  const test: Expression = draws.chance(0.25)
    ? { type: 'Logical', operator: '&&', left: bound, right: drawTest(draws, scope) }
    : bound;
  const body = drawStatements(draws.at('body').items(0, 3), scope, depth - 1);
  if (form === 'for') return [{ type: 'Loop', form, counter, test, body }];
  // The count goes up first, so that no `continue` skips it.
  const counted: Block = [{ type: 'Increment', variable: counter }, ...body];
  return [
    { type: 'Declare', variable: counter, value: literal(0) },
    { type: 'Loop', form, counter, test, body: counted },
  ];
};

const drawSwitch = (draws: Draws, outer: Scope, depth: number): Statement => {
  const scope = { ...outer, mayBreak: true };
  const value = drawExpression(draws.at('value'), scope, 'int', TEST_DEPTH);
  return {
    type: 'Switch',
    value: binary(value, '&', literal(3)),
    cases: draws.items(1, 3).map((item) => drawBlock(item, scope, Math.min(depth, 1))),
    otherwise: drawBlock(draws.at('body'), scope, depth),
  };
};

const drawTry = (draws: Draws, outer: Scope, depth: number): Try => {
  // In AVM1, a jump out of a Try would pass its finally block by.
  const scope = { ...outer, mayBreak: false, mayContinue: false };
  const form = draws.oneOf(['catch', 'catch', 'both', 'finally'] as const);
  const name = `e${scope.errors.length + 1}`;
  const inBody = { ...scope, mayThrow: scope.mayThrow || form !== 'finally' };
  const inHandler = { ...scope, errors: [...scope.errors, name] };
  // A return from here would drop a pending error. In AVM1, Ruffle 0.6 then leaves the operands of
  // the interrupted expression on the caller's stack.
  const inFinalizer = { ...scope, mayReturn: false };
  return {
    type: 'Try',
    body: drawBlock(draws.at('body'), inBody, depth, 10),
    handler:
      form === 'finally'
        ? undefined
        : { name, body: drawBlock(draws.at('catch'), inHandler, depth) },
    finalizer: form === 'catch' ? undefined : drawBlock(draws.at('finally'), inFinalizer, depth, 1),
  };
};

/** Statements that come to an end. Each shrinks to one of those inside it. */
export const drawStatements = (
  items: readonly Draws[],
  scope: Scope,
  depth: number = MAX_DEPTH,
): Block =>
  items.flatMap((draws) => {
    draws.sort = 'statement';
    return oneForm<Block>(draws, [
      [6, () => [drawTrace(draws, scope)]],
      [scope.writable.length && 6, () => [drawAssignment(draws, scope)]],
      [depth && 3, () => [drawIf(draws, scope, depth)]],
      [depth, () => drawLoop(draws, scope, depth)],
      [depth, () => [drawTry(draws, scope, depth)]],
      [depth && 1, () => [drawSwitch(draws, scope, depth)]],
    ]);
  });
