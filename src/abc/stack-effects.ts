import type { Abc } from './abc.js';
import type { Instruction } from './instructions.js';
import type { Multiname } from './names.js';
import { entryOf } from './pool.js';

type Type = Instruction['type'];

const each = <const T extends Type>(effect: number, types: readonly T[]): Record<T, number> =>
  Object.fromEntries(types.map((type) => [type, effect])) as Record<T, number>;

/** The instructions whose multiname may take its namespace or its name from the stack. */
// prettier-ignore
const WITH_RUNTIME_NAMES = {
  ...each(1, ['FindProperty', 'FindPropStrict']),
  ...each(0, [
    'GetProperty', 'GetSuper', 'GetDescendants', 'DeleteProperty',
    'CallProperty', 'CallPropLex', 'CallSuper', 'ConstructProp',
  ]),
  ...each(-1, ['CallPropVoid', 'CallSuperVoid']),
  ...each(-2, ['SetProperty', 'InitProperty', 'SetSuper']),
};

/** Values pushed less values popped, apart from arguments and the parts of a run-time name. */
// prettier-ignore
const EFFECTS: Readonly<Record<Type, number>> = {
  ...WITH_RUNTIME_NAMES,
  ...each(1, [
    'PushNull', 'PushUndefined', 'PushTrue', 'PushFalse', 'PushNaN', 'PushByte', 'PushShort',
    'PushInt', 'PushUint', 'PushDouble', 'PushString', 'PushNamespace',
    'PushFloat', 'PushFloat4', 'PushDecimal', 'PushDNaN',
    'GetLocal', 'GetLocal0', 'GetLocal1', 'GetLocal2', 'GetLocal3', 'Dup', 'HasNext2',
    'GetGlobalScope', 'GetScopeObject', 'GetOuterScope', 'GetGlobalSlot', 'GetLex', 'FindDef',
    'NewActivation', 'NewCatch', 'NewFunction', 'NewObject', 'NewArray',
  ]),
  ...each(0, [
    'Label', 'LoopLabel', 'Nop', 'Jump', 'ReturnVoid', 'Swap', 'PopScope', 'Dxns', 'Kill',
    'Bkpt', 'BkptLine', 'Debug', 'DebugFile', 'DebugLine', 'Timestamp',
    'IncLocal', 'IncLocalI', 'IncLocalP', 'DecLocal', 'DecLocalI', 'DecLocalP',
    'Li8', 'Li16', 'Li32', 'Lf32', 'Lf64', 'Lf32x4', 'Sxi1', 'Sxi8', 'Sxi16',
    'ConvertS', 'ConvertI', 'ConvertU', 'ConvertD', 'ConvertB', 'ConvertO',
    'ConvertF', 'ConvertF4', 'ConvertM', 'ConvertMP', 'EscXElem', 'EscXAttr', 'CheckFilter',
    'Coerce', 'CoerceA', 'CoerceB', 'CoerceD', 'CoerceI', 'CoerceO', 'CoerceS', 'CoerceU',
    'AsType', 'IsType', 'TypeOf', 'Not', 'BitNot', 'UnPlus', 'Negate', 'NegateI', 'NegateP',
    'Increment', 'IncrementI', 'IncrementP', 'Decrement', 'DecrementI', 'DecrementP',
    'GetSlot', 'NewClass', 'Construct', 'ApplyType', 'CallMethod', 'CallStatic',
  ]),
  ...each(-1, [
    'Pop', 'PushScope', 'PushWith', 'DxnsLate', 'SetGlobalSlot', 'Call', 'ConstructSuper',
    'Throw', 'ReturnValue', 'IfTrue', 'IfFalse', 'LookupSwitch',
    'SetLocal', 'SetLocal0', 'SetLocal1', 'SetLocal2', 'SetLocal3',
    'HasNext', 'NextName', 'NextValue', 'AsTypeLate', 'IsTypeLate', 'InstanceOf', 'In',
    'Add', 'AddI', 'AddP', 'Subtract', 'SubtractI', 'SubtractP',
    'Multiply', 'MultiplyI', 'MultiplyP', 'Divide', 'DivideP', 'Modulo', 'ModuloP',
    'LShift', 'RShift', 'URShift', 'BitAnd', 'BitOr', 'BitXor',
    'Equals', 'StrictEquals', 'LessThan', 'LessEquals', 'GreaterThan', 'GreaterEquals',
  ]),
  ...each(-2, [
    'IfEq', 'IfNe', 'IfLt', 'IfLe', 'IfGt', 'IfGe', 'IfNlt', 'IfNle', 'IfNgt', 'IfNge',
    'IfStrictEq', 'IfStrictNe', 'SetSlot', 'Si8', 'Si16', 'Si32', 'Sf32', 'Sf64', 'Sf32x4',
  ]),
};

const RUNTIME_PARTS: Readonly<Partial<Record<Multiname['type'], number>>> = {
  RTQName: 1,
  RTQNameA: 1,
  MultinameL: 1,
  MultinameLA: 1,
  RTQNameL: 2,
  RTQNameLA: 2,
};

const runtimeParts = ({ multinames }: Abc, instruction: Instruction): number => {
  if (!('multiname' in instruction && instruction.type in WITH_RUNTIME_NAMES)) return 0;
  const multiname = entryOf(multinames, instruction.multiname);
  return (multiname && RUNTIME_PARTS[multiname.type]) ?? 0;
};

const argumentsOf = (instruction: Instruction): number => {
  if (instruction.type === 'NewObject') return 2 * instruction.propertyCount;
  return 'argumentCount' in instruction ? instruction.argumentCount : 0;
};

/** How many values an instruction adds to the stack; negative if it takes more than it leaves. */
export const stackEffect = (abc: Abc, instruction: Instruction): number =>
  EFFECTS[instruction.type] - argumentsOf(instruction) - runtimeParts(abc, instruction);

/** The same for the stack of scopes. */
export const scopeEffect = ({ type }: Instruction): number => {
  if (type === 'PushScope' || type === 'PushWith') return 1;
  return type === 'PopScope' ? -1 : 0;
};
