import type { Draws } from '../../draws/draws.js';
import {
  binary,
  literal,
  read,
  type Block,
  type Expression,
  type FunctionDefinition,
  type ProgramTree,
  type Signature,
  type Statement,
  type ValueType,
  type Variable,
} from '../tree.js';
import { drawCall, drawExpression } from './expressions.js';
import { withReadable, type Scope } from './scope.js';
import { drawStatements } from './statements.js';

const VALUE_TYPES: readonly ValueType[] = ['int', 'String', 'int', 'Number', 'String', 'Boolean'];
const COUNTDOWN: Variable = { name: 'depth', valueType: 'int' };

const scopeOf = (callable: readonly Signature[], self?: Signature): Scope => ({
  readable: self?.parameters ?? [],
  writable: self?.parameters.filter((parameter) => parameter !== COUNTDOWN) ?? [],
  errors: [],
  callable,
  self,
  locals: [],
  mayCall: true,
  mayBreak: false,
  mayContinue: false,
  mayReturn: self !== undefined,
  mayThrow: self !== undefined,
});

/** Declarations, and the scope after them. */
const drawDeclarations = (items: readonly Draws[], outer: Scope): readonly [Block, Scope] => {
  let scope = outer;
  const block = items.map((draws, index): Statement => {
    const variable = { name: `v${index + 1}`, valueType: draws.oneOf(VALUE_TYPES) };
    const value = drawExpression(draws.at('value'), scope, variable.valueType, 1);
    scope.locals.push(variable);
    scope = { ...withReadable(scope, variable), writable: [...scope.writable, variable] };
    return { type: 'Declare', variable, value };
  });
  return [block, scope];
};

const drawFunction = (draws: Draws, earlier: readonly Signature[]): FunctionDefinition => {
  const recursive = draws.chance(0.3);
  const parameters = draws
    .items(0, 3)
    .map((item, index) => ({ name: `p${index + 1}`, valueType: item.oneOf(VALUE_TYPES) }));
  const self: Signature = {
    name: `f${earlier.length + 1}`,
    parameters: recursive ? [COUNTDOWN, ...parameters] : parameters,
    returnType: draws.oneOf(VALUE_TYPES),
    recursive,
  };
  const [declarations, scope] = drawDeclarations(draws.items(0, 2), scopeOf(earlier, self));
  const statements = drawStatements(draws.items(0, 3), scope, 2);
  const value = drawExpression(draws.at('result'), scope, self.returnType);
  const body: Block = [...declarations, ...statements, { type: 'Return', value }];
  return { ...self, locals: scope.locals, body };
};

/** The two machines write a fraction with different digits, so a Number is shown in thousandths. */
const show = (value: Expression, valueType: ValueType): Statement => ({
  type: 'Trace',
  value:
    valueType === 'Number' ? binary(binary(value, '*', literal(1000)), '|', literal(0)) : value,
});

/** A program whose main part ends by tracing its variables and a call of each function. */
export const drawProgram = (draws: Draws): ProgramTree => {
  const functions: FunctionDefinition[] = [];
  const items = draws.items(0, 3);
  for (const item of items) functions.push(drawFunction(item, [...functions]));
  const [declarations, scope] = drawDeclarations(draws.items(0, 5), scopeOf(functions));
  const body = [
    ...declarations,
    ...drawStatements(draws.items(0, 6), scope),
    ...scope.writable.map((variable) => show(read(variable), variable.valueType)),
    ...functions.map((callee, index) =>
      show(drawCall(items[index]!.at('call'), scope, callee), callee.returnType),
    ),
  ];
  return { functions, main: { locals: scope.locals, body } };
};
