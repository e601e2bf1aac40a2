import type { Draws } from '../../draws/draws.js';
import {
  binary,
  literal,
  read,
  type BinaryOperator,
  type Expression,
  type Signature,
  type StringMethod,
  type Value,
  type ValueType,
} from '../tree.js';
import { oneForm, type Form, type Scope } from './scope.js';

const MAX_DEPTH = 3;
const MAX_RECURSION = 3;
const LETTERS = [...'abcxyzABZ019 -."\\éΩ日'];
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!=', '===', '!=='] as const;

const LITERALS: Readonly<Record<ValueType, (draws: Draws) => Value>> = {
  int: (draws) =>
    draws.chance(0.15) ? draws.integer(-(2 ** 31), 2 ** 31 - 1) : draws.integer(-20, 300),
  Number: (draws) => draws.integer(-2000, 2000) / 8,
  String: (draws) =>
    draws
      .items(0, 6)
      .map((letter) => letter.oneOf(LETTERS))
      .join(''),
  Boolean: (draws) => draws.chance(0.5),
};

const toInt = (value: Expression): Expression => binary(value, '|', literal(0));

/** Draws the operands of one expression. */
interface Operands {
  readonly draws: Draws;
  of(key: string, valueType: ValueType): Expression;
  /** An operand that calls no function: ActionScript 2 evaluates arguments from right to left. */
  argument(key: string, valueType: ValueType): Expression;
}

const operandsOf = (draws: Draws, scope: Scope, depth: number): Operands => ({
  draws,
  of: (key, valueType) => drawExpression(draws.at(key), scope, valueType, depth - 1),
  argument: (key, valueType) =>
    drawExpression(draws.at(key), { ...scope, mayCall: false }, valueType, depth - 1),
});

const operation = (
  { draws, of }: Operands,
  valueType: ValueType,
  operators: readonly BinaryOperator[],
): Expression => binary(of('left', valueType), draws.oneOf(operators), of('right', valueType));

const division = ({ draws, of }: Operands, valueType: ValueType): Expression =>
  binary(of('left', valueType), draws.oneOf(['/', '%']), literal(draws.integer(-9, 99) || 1));

const method = ({ of }: Operands, name: StringMethod, ...args: Expression[]): Expression => ({
  type: 'Method',
  text: of('text', 'String'),
  name,
  args,
});

/** Most indexes of 32 bits would miss the string. */
const index = ({ draws, argument }: Operands, key: string): Expression =>
  draws.chance(0.4) ? binary(argument(key, 'int'), '&', literal(3)) : literal(draws.integer(-1, 5));

const intForms = (operands: Operands, { of, argument } = operands): Form<Expression>[] => [
  [8, () => toInt(operation(operands, 'int', ['+', '-', '*']))],
  [3, () => toInt(division(operands, 'int'))],
  [5, () => operation(operands, 'int', ['&', '|', '^', '<<', '>>'])],
  // In SWF 8 and 9, AVM1 gives `>>>` a signed result. Converted to an int, it is the same
  // everywhere.
  [1, () => toInt(operation(operands, 'int', ['>>>']))],
  [4, () => toInt(of('left', 'Number'))],
  [1, () => ({ type: 'Unary', operator: '~', operand: of('left', 'int') })],
  [1, () => ({ type: 'Length', text: of('text', 'String') })],
  [1, () => method(operands, 'indexOf', argument('left', 'String'))],
  [1, () => toInt(method(operands, 'charCodeAt', index(operands, 'left')))],
];

const numberForms = (operands: Operands, { of } = operands): Form<Expression>[] => [
  [10, () => operation(operands, 'Number', ['+', '-', '*'])],
  [5, () => division(operands, 'Number')],
  [5, () => of('left', 'int')],
  [2, () => ({ type: 'Unary', operator: '-', operand: of('left', 'Number') })],
];

const stringForms = (operands: Operands, { draws, of } = operands): Form<Expression>[] => [
  [6, () => operation(operands, 'String', ['+'])],
  [6, () => binary(of('left', 'String'), '+', of('right', draws.oneOf(['int', 'Boolean'])))],
  [2, () => binary(of('left', 'int'), '+', of('right', 'String'))],
  [2, () => method(operands, 'charAt', index(operands, 'left'))],
  [2, () => method(operands, 'substring', index(operands, 'left'), index(operands, 'right'))],
  [2, () => method(operands, draws.oneOf(['toUpperCase', 'toLowerCase']))],
];

const booleanForms = (operands: Operands, { draws, of } = operands): Form<Expression>[] => [
  [20, () => operation(operands, draws.oneOf(['int', 'int', 'Number', 'String']), COMPARISONS)],
  [3, () => ({ type: 'Unary', operator: '!', operand: of('left', 'Boolean') })],
  [
    6,
    () => ({
      type: 'Logical',
      operator: draws.oneOf(['&&', '||']),
      left: of('left', 'Boolean'),
      right: of('right', 'Boolean'),
    }),
  ],
];

const FORMS = { int: intForms, Number: numberForms, String: stringForms, Boolean: booleanForms };

const call = ({ argument }: Operands, callee: Signature, countdown: Expression): Expression => ({
  type: 'Call',
  name: callee.name,
  args: callee.parameters.map(({ valueType }, place) =>
    callee.recursive && place === 0 ? countdown : argument(`argument ${place}`, valueType),
  ),
});

/** A call from outside the function. */
export const drawCall = (
  draws: Draws,
  scope: Scope,
  callee: Signature,
  depth: number = MAX_DEPTH - 1,
): Expression => {
  const countdown = literal(draws.at('recursion').uniform(0, MAX_RECURSION));
  return call(operandsOf(draws, scope, depth), callee, countdown);
};

const recursion = (operands: Operands, self: Signature): Expression => {
  const countdown = read(self.parameters[0]!);
  return {
    type: 'Conditional',
    valueType: self.returnType,
    test: binary(countdown, '>', literal(0)),
    ifTrue: call(operands, self, binary(countdown, '-', literal(1))),
    ifFalse: operands.of('right', self.returnType),
  };
};

/** An expression of a type. It shrinks to one of its operands, or to a constant. */
export const drawExpression = (
  draws: Draws,
  scope: Scope,
  valueType: ValueType,
  depth: number = MAX_DEPTH,
): Expression => {
  draws.sort = valueType;
  const variables = scope.readable.filter((variable) => variable.valueType === valueType);
  const errors = valueType === 'String' ? scope.errors : [];
  const leaves: Form<Expression>[] = [
    [6, () => literal(LITERALS[valueType](draws.at('literal')))],
    [variables.length && 16, () => read(draws.oneOf(variables))],
    [errors.length && 16, () => ({ type: 'ErrorMessage', name: draws.oneOf(errors) })],
  ];
  if (depth <= 0) return oneForm(draws, leaves);
  const operands = operandsOf(draws, scope, depth);
  const { self, mayCall } = scope;
  const callees = scope.callable.filter(({ returnType }) => mayCall && returnType === valueType);
  const mayRecur = mayCall && self?.recursive && self.returnType === valueType;
  const conditional = (): Expression => ({
    type: 'Conditional',
    valueType,
    test: operands.of('test', 'Boolean'),
    ifTrue: operands.of('left', valueType),
    ifFalse: operands.of('right', valueType),
  });
  return oneForm(draws, [
    ...leaves,
    ...FORMS[valueType](operands),
    [2, conditional],
    [callees.length && 8, () => drawCall(draws, scope, draws.oneOf(callees), depth)],
    [mayRecur ? 8 : 0, () => recursion(operands, self!)],
  ]);
};
