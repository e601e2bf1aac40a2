// An expression pushes one value. None throws, so a player runs all the code after it.
import type { Draws } from '../draws/draws.js';
import { LAST_VARIABLE, type BodyBuilder, type Mnemonic } from './body-builder.js';
import { emitConstant } from './constants.js';
import {
  drawClassName,
  drawKey,
  drawVectorType,
  emitPropertyName,
  PROPERTY_KINDS,
  VECTOR,
  XML_KINDS,
} from './names.js';

/** Emits some code, inside which `depth` more levels may nest. */
export type Emitter = (body: BodyBuilder, draws: Draws, depth: number) => void;

/**
 * One way to emit code: its weight among the others, its emitter, and a test of where it is
 * allowed.
 */
type Form = readonly [
  weight: number,
  emit: Emitter,
  fits?: (body: BodyBuilder, depth: number) => boolean,
];

/** Emits one of some forms. Shrinking may put a nested one in the place of the one around it. */
export const emitOneOf =
  (forms: readonly Form[]): Emitter =>
  (body, draws, depth) => {
    draws.sort = forms;
    const weights = forms.map(([weight, , fits]) => (!fits || fits(body, depth) ? weight : 0));
    draws.weighted(forms, weights)![1](body, draws, depth - 1);
  };

/** For a form that holds others. */
export const mayNest = (_: BodyBuilder, depth: number): boolean => depth > 0;

/** For a form that uses `super`. */
export const inherits = ({ surroundings }: BodyBuilder): boolean => !!surroundings.inherited;

// prettier-ignore
const UNARY: readonly Mnemonic[] = [
  'Not', 'BitNot', 'TypeOf', 'Negate', 'NegateI', 'Increment', 'IncrementI', 'Decrement',
  'DecrementI', 'ConvertS', 'ConvertI', 'ConvertU', 'ConvertD', 'ConvertB', 'CoerceA', 'CoerceB',
  'CoerceD', 'CoerceI', 'CoerceO', 'CoerceS', 'CoerceU', 'EscXElem', 'EscXAttr',
  'Sxi1', 'Sxi8', 'Sxi16',
];

// prettier-ignore
const BINARY: readonly Mnemonic[] = [
  'Add', 'AddI', 'Subtract', 'SubtractI', 'Multiply', 'MultiplyI', 'Divide', 'Modulo',
  'LShift', 'RShift', 'URShift', 'BitAnd', 'BitOr', 'BitXor',
  'Equals', 'StrictEquals', 'LessThan', 'LessEquals', 'GreaterThan', 'GreaterEquals',
];

// prettier-ignore
const BRANCHES = [
  'IfTrue', 'IfFalse', 'IfEq', 'IfNe', 'IfLt', 'IfLe', 'IfGt', 'IfGe',
  'IfNlt', 'IfNle', 'IfNgt', 'IfNge', 'IfStrictEq', 'IfStrictNe',
] as const;

/** Emits a test, and gives the label, yet to be placed, that it may branch to. */
export const emitBranch = (body: BodyBuilder, draws: Draws, depth: number): string => {
  const [type, target] = [draws.oneOf(BRANCHES), body.freshLabel()];
  emitExpression(body, draws.at('left'), depth);
  if (type !== 'IfTrue' && type !== 'IfFalse') emitExpression(body, draws.at('right'), depth);
  body.emit({ type, target });
  return target;
};

/** Emits a few expressions, and gives their number. */
const emitList = (body: BodyBuilder, draws: Draws, depth: number): number =>
  draws.items(0, 3).map((item) => emitExpression(body, item, depth)).length;

/** Emits an object literal. */
export const emitObject: Emitter = (body, draws) => {
  const properties = draws.items(0, 2);
  for (const item of properties) {
    body.emit({ type: 'PushString', string: drawKey(body.block, item) });
    emitConstant(body, item.at('value'));
  }
  body.emit({ type: 'NewObject', propertyCount: properties.length });
};

const emitXml = (body: BodyBuilder): void => {
  const multiname = body.block.type('XML');
  body.emit(
    { type: 'FindPropStrict', multiname },
    { type: 'PushString', string: body.block.strings.add('<a/>') },
    { type: 'ConstructProp', multiname, argumentCount: 1 },
  );
};

/** Emits an object and the name of a property that it may have, and gives the multiname's index. */
export const emitProperty = (body: BodyBuilder, draws: Draws): number => {
  const isXml = draws.chance(0.5);
  if (isXml) emitXml(body);
  else emitObject(body, draws.at('object'), 0);
  return emitPropertyName(body, isXml ? XML_KINDS : PROPERTY_KINDS, draws.at('name'));
};

/** Emits an address in the kilobyte of memory that a domain starts with. */
export const emitAddress = (body: BodyBuilder, draws: Draws): void =>
  body.emit({ type: 'PushShort', value: draws.integer(0, 1016) });

const emitClass = (body: BodyBuilder, draws: Draws): void =>
  body.emit({ type: 'GetLex', multiname: body.block.type(drawClassName(draws)) });

const unary: Emitter = (body, draws, depth) => {
  emitExpression(body, draws.at('left'), depth);
  body.emit(draws.oneOf(UNARY));
};

const binary: Emitter = (body, draws, depth) => {
  emitExpression(body, draws.at('left'), depth);
  emitExpression(body, draws.at('right'), depth);
  body.emit(draws.oneOf(BINARY));
};

/** Its two paths meet with a value on the stack, which must be of one type. */
const conditional: Emitter = (body, draws, depth) => {
  const [otherwise, end] = [emitBranch(body, draws, depth), body.freshLabel()];
  emitExpression(body, draws.at('then'), depth);
  body.emit('CoerceA', { type: 'Jump', target: end });
  body.place(otherwise);
  emitExpression(body, draws.at('else'), depth);
  body.emit('CoerceA');
  body.place(end);
};

const typeOperation: Emitter = (body, draws, depth) => {
  emitExpression(body, draws.at('left'), depth);
  const type = draws.oneOf(['Coerce', 'AsType', 'IsType'] as const);
  body.emit({ type, multiname: body.block.type(drawClassName(draws)) });
};

const lateTypeOperation: Emitter = (body, draws, depth) => {
  emitExpression(body, draws.at('left'), depth);
  const type = draws.oneOf(['AsTypeLate', 'IsTypeLate', 'InstanceOf'] as const);
  // In Ruffle, `instanceof` throws on undefined. This makes it null.
  if (type === 'InstanceOf') body.emit('CoerceO');
  emitClass(body, draws);
  body.emit(type);
};

/** Such as `int(x)` or `new String(x)`, in each way to call. */
const conversionCall: Emitter = (body, draws, depth) => {
  const type = draws.oneOf(['CallProperty', 'CallPropLex', 'Call', 'Construct'] as const);
  const multiname = body.block.type(drawClassName(draws));
  const isNamed = type === 'CallProperty' || type === 'CallPropLex';
  body.emit({ type: isNamed ? 'FindPropStrict' : 'GetLex', multiname });
  if (type === 'Call') body.emit('GetGlobalScope');
  emitExpression(body, draws.at('left'), depth);
  body.emit(isNamed ? { type, multiname, argumentCount: 1 } : { type, argumentCount: 1 });
};

const vector: Emitter = (body, draws) => {
  const { block } = body;
  if (!draws.chance(0.5)) {
    return body.emit('PushNull', { type: 'Coerce', multiname: drawVectorType(block, draws) });
  }
  body.emit({ type: 'GetLex', multiname: block.type(VECTOR) });
  emitClass(body, draws);
  body.emit({ type: 'ApplyType', argumentCount: 1 }, { type: 'Construct', argumentCount: 0 });
};

const property: Emitter = (body, draws) => {
  const multiname = emitProperty(body, draws);
  body.emit({ type: draws.oneOf(['GetProperty', 'DeleteProperty'] as const), multiname });
};

const descendants: Emitter = (body, draws) => {
  emitXml(body);
  if (draws.chance(0.5)) body.emit('CheckFilter');
  const multiname = emitPropertyName(body, XML_KINDS, draws.at('name'));
  body.emit({ type: 'GetDescendants', multiname });
};

const membership: Emitter = (body, draws) => {
  emitConstant(body, draws.at('left'));
  emitObject(body, draws.at('object'), 0);
  if (draws.chance(0.5)) body.emit('ConvertO');
  body.emit('In');
};

const globalVariable: Emitter = (body, draws) => {
  const { name: multiname, slotId } = body.surroundings.script.variable();
  const type = draws.oneOf(['GetGlobalSlot', 'FindDef', 'FindProperty', 'GetOuterScope'] as const);
  if (type === 'GetGlobalSlot') return body.emit({ type, slotId });
  if (type !== 'GetOuterScope') body.emit({ type, multiname });
  else body.emit(body.surroundings.isGlobal ? 'GetGlobalScope' : { type, scope: 0 });
  body.emit({ type: 'GetProperty', multiname });
};

const activationSlot: Emitter = (body, draws) =>
  body.emit(
    { type: 'GetScopeObject', scope: body.activationScope! },
    { type: 'GetSlot', slotId: draws.uniform(1, body.traits.length) },
  );

const superMember: Emitter = (body, draws) => {
  const { variable, method } = body.surroundings.inherited!;
  body.emit(
    'GetLocal0',
    draws.chance(0.5)
      ? { type: 'CallSuper', multiname: body.block.name(method), argumentCount: 0 }
      : { type: 'GetSuper', multiname: body.block.name(variable) },
  );
};

const memory: Emitter = (body, draws) => {
  emitAddress(body, draws);
  body.emit(draws.oneOf(['Li8', 'Li16', 'Li32', 'Lf32', 'Lf64']));
};

const array: Emitter = (body, draws, depth) =>
  body.emit({ type: 'NewArray', argumentCount: emitList(body, draws, depth) });

/** Emits any expression. */
export const emitExpression: Emitter = emitOneOf([
  [14, emitConstant],
  [6, (body, draws) => body.get(draws.uniform(1, LAST_VARIABLE))],
  [10, unary, mayNest],
  [8, binary, mayNest],
  [1, conditional, mayNest],
  [2, typeOperation, mayNest],
  [2, lateTypeOperation, mayNest],
  [2, conversionCall, mayNest],
  [1, array, mayNest],
  [1, emitObject],
  [1, vector],
  [3, property],
  [1, descendants],
  [1, membership],
  [2, globalVariable],
  [1, memory],
  [4, activationSlot, (body) => body.traits.length > 0],
  [6, superMember, inherits],
]);
