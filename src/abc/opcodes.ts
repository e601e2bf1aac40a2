import {
  branch,
  countPrefixed,
  encodedU32,
  imap,
  refine,
  reserved,
  s24,
  s8,
  u8,
  type Codec,
  type Fields,
  type VariantOf,
} from '../combinators/index.js';
import {
  classIndex,
  methodIndex,
  multinameIndex,
  namespaceIndex,
  stringIndex,
  u30,
} from './primitives.js';
import { variant } from './records.js';

type Names = Readonly<Record<number, string>>;

/** Describes the instructions that have the same operands, by opcode. */
function taking<F extends Fields, const N extends Names>(
  operands: F,
  names: N,
): { readonly [Code in keyof N]: Codec<VariantOf<N[Code] & string, F>> };
function taking(operands: Fields, names: Names): Readonly<Record<number, Codec<unknown>>> {
  return Object.fromEntries(
    Object.entries(names).map(([code, type]) => [code, variant(type, operands)]),
  );
}

// The specification calls it a u30, but only the low 16 bits count, and they are signed.
const short = imap(
  encodedU32,
  (stored) => (stored << 16) >> 16,
  (value) => value >>> 0,
);

const switchTarget = branch(s24, { from: 'instruction' });

const caseCount = imap(
  u30,
  (lastCase) => lastCase + 1,
  (length) => length - 1,
);

const cases = refine(
  countPrefixed(caseCount, switchTarget),
  (targets) => targets.length > 0,
  'at least one case',
);

// Operands that several instructions have.
const multiname = {
  /** The name of the property or type: an index into `multinames`. */
  multiname: multinameIndex,
};
const argumentCount = {
  /** How many arguments it takes from the stack. */
  argumentCount: u30,
};
const target = {
  /** The name of the `Label` to go on at. With `rawOffsets`, it may be an offset in bytes. */
  target: branch(s24),
};
const register = {
  /** The register's number. 0 holds `this`, and the parameters follow. */
  register: u30,
};
const slotId = {
  /** The number of the object's slot, from 1. */
  slotId: u30,
};
const string = {
  /** An index into `strings`. */
  string: stringIndex,
};
const line = {
  /** The line of the source file, from 1. */
  line: u30,
};
const numberContext = {
  /** The precision and rounding of the decimal arithmetic, packed in one number. */
  numberContext: u30,
};

/** The instructions of every version. */
export const standardOpcodes = {
  // prettier-ignore
  ...taking({}, {
    0x01: 'Bkpt', 0x02: 'Nop', 0x03: 'Throw', 0x07: 'DxnsLate',
    // The specification's `label`, which a backward branch must land on. Our `Label` takes no bytes.
    0x09: 'LoopLabel',
    0x1c: 'PushWith', 0x1d: 'PopScope', 0x1e: 'NextName', 0x1f: 'HasNext', 0x20: 'PushNull',
    0x21: 'PushUndefined', 0x23: 'NextValue', 0x26: 'PushTrue', 0x27: 'PushFalse', 0x28: 'PushNaN',
    0x29: 'Pop', 0x2a: 'Dup', 0x2b: 'Swap', 0x30: 'PushScope',
    0x35: 'Li8', 0x36: 'Li16', 0x37: 'Li32', 0x38: 'Lf32', 0x39: 'Lf64',
    0x3a: 'Si8', 0x3b: 'Si16', 0x3c: 'Si32', 0x3d: 'Sf32', 0x3e: 'Sf64',
    0x47: 'ReturnVoid', 0x48: 'ReturnValue', 0x50: 'Sxi1', 0x51: 'Sxi8', 0x52: 'Sxi16',
    0x57: 'NewActivation', 0x64: 'GetGlobalScope',
    0x70: 'ConvertS', 0x71: 'EscXElem', 0x72: 'EscXAttr', 0x73: 'ConvertI', 0x74: 'ConvertU',
    0x75: 'ConvertD', 0x76: 'ConvertB', 0x77: 'ConvertO', 0x78: 'CheckFilter',
    0x81: 'CoerceB', 0x82: 'CoerceA', 0x83: 'CoerceI', 0x84: 'CoerceD', 0x85: 'CoerceS',
    0x87: 'AsTypeLate', 0x88: 'CoerceU', 0x89: 'CoerceO',
    0x90: 'Negate', 0x91: 'Increment', 0x93: 'Decrement', 0x95: 'TypeOf', 0x96: 'Not', 0x97: 'BitNot',
    0xa0: 'Add', 0xa1: 'Subtract', 0xa2: 'Multiply', 0xa3: 'Divide', 0xa4: 'Modulo', 0xa5: 'LShift',
    0xa6: 'RShift', 0xa7: 'URShift', 0xa8: 'BitAnd', 0xa9: 'BitOr', 0xaa: 'BitXor',
    0xab: 'Equals', 0xac: 'StrictEquals', 0xad: 'LessThan', 0xae: 'LessEquals', 0xaf: 'GreaterThan',
    0xb0: 'GreaterEquals', 0xb1: 'InstanceOf', 0xb3: 'IsTypeLate', 0xb4: 'In',
    0xc0: 'IncrementI', 0xc1: 'DecrementI', 0xc4: 'NegateI', 0xc5: 'AddI', 0xc6: 'SubtractI',
    0xc7: 'MultiplyI',
    0xd0: 'GetLocal0', 0xd1: 'GetLocal1', 0xd2: 'GetLocal2', 0xd3: 'GetLocal3',
    0xd4: 'SetLocal0', 0xd5: 'SetLocal1', 0xd6: 'SetLocal2', 0xd7: 'SetLocal3', 0xf3: 'Timestamp',
  }),
  // prettier-ignore
  ...taking(multiname, {
    0x04: 'GetSuper', 0x05: 'SetSuper', 0x59: 'GetDescendants', 0x5d: 'FindPropStrict',
    0x5e: 'FindProperty', 0x5f: 'FindDef', 0x60: 'GetLex', 0x61: 'SetProperty', 0x66: 'GetProperty',
    0x68: 'InitProperty', 0x6a: 'DeleteProperty', 0x80: 'Coerce', 0x86: 'AsType', 0xb2: 'IsType',
  }),
  // prettier-ignore
  ...taking({ ...multiname, ...argumentCount }, {
    0x45: 'CallSuper', 0x46: 'CallProperty', 0x4a: 'ConstructProp', 0x4c: 'CallPropLex',
    0x4e: 'CallSuperVoid', 0x4f: 'CallPropVoid',
  }),
  // prettier-ignore
  ...taking(argumentCount, {
    0x41: 'Call', 0x42: 'Construct', 0x49: 'ConstructSuper', 0x53: 'ApplyType', 0x56: 'NewArray',
  }),
  // prettier-ignore
  ...taking(target, {
    0x0c: 'IfNlt', 0x0d: 'IfNle', 0x0e: 'IfNgt', 0x0f: 'IfNge', 0x10: 'Jump', 0x11: 'IfTrue',
    0x12: 'IfFalse', 0x13: 'IfEq', 0x14: 'IfNe', 0x15: 'IfLt', 0x16: 'IfLe', 0x17: 'IfGt',
    0x18: 'IfGe', 0x19: 'IfStrictEq', 0x1a: 'IfStrictNe',
  }),
  // prettier-ignore
  ...taking(register, {
    0x08: 'Kill', 0x62: 'GetLocal', 0x63: 'SetLocal', 0x92: 'IncLocal', 0x94: 'DecLocal',
    0xc2: 'IncLocalI', 0xc3: 'DecLocalI',
  }),
  // prettier-ignore
  ...taking(slotId, {
    0x6c: 'GetSlot', 0x6d: 'SetSlot', 0x6e: 'GetGlobalSlot', 0x6f: 'SetGlobalSlot',
  }),
  ...taking(string, { 0x06: 'Dxns', 0x2c: 'PushString', 0xf1: 'DebugFile' }),
  ...taking(line, { 0xf0: 'DebugLine', 0xf2: 'BkptLine' }),
  0x1b: variant('LookupSwitch', {
    /** Where to go on if the number on the stack has no case: the name of a `Label`. */
    defaultTarget: switchTarget,
    /** Where to go on for 0, 1 and so on: the names of labels, at least one. */
    cases,
  }),
  0x24: variant('PushByte', {
    /** The number to push, from -128 to 127. */
    value: s8,
  }),
  0x25: variant('PushShort', {
    /** The number to push, from -32768 to 32767. */
    value: short,
  }),
  0x2d: variant('PushInt', {
    /** An index into `ints`. */
    int: u30,
  }),
  0x2e: variant('PushUint', {
    /** An index into `uints`. */
    uint: u30,
  }),
  0x2f: variant('PushDouble', {
    /** An index into `doubles`. */
    double: u30,
  }),
  0x31: variant('PushNamespace', {
    /** An index into `namespaces`. */
    namespace: namespaceIndex,
  }),
  0x32: variant('HasNext2', {
    /** The register that holds the object whose properties are listed. */
    objectRegister: u30,
    /** The register that holds how far the listing has come. */
    indexRegister: u30,
  }),
  0x40: variant('NewFunction', {
    /** An index into `methods`. */
    method: methodIndex,
  }),
  0x43: variant('CallMethod', {
    /** The method's number in its object's class. */
    dispatchId: u30,
    /** How many arguments it takes from the stack. */
    argumentCount: u30,
  }),
  0x44: variant('CallStatic', {
    /** An index into `methods`. */
    method: methodIndex,
    /** How many arguments it takes from the stack. */
    argumentCount: u30,
  }),
  0x55: variant('NewObject', {
    /** How many pairs of a name and a value it takes from the stack. */
    propertyCount: u30,
  }),
  0x58: variant('NewClass', {
    /** An index into `instances` and `classes`. */
    class: classIndex,
  }),
  0x5a: variant('NewCatch', {
    /** An index into the body's `exceptions`. */
    exception: u30,
  }),
  0x65: variant('GetScopeObject', {
    /** Which scope to push, counted from 0 at the outermost. */
    scope: u8,
  }),
  0x67: variant('GetOuterScope', {
    /** Which scope to push, counted from 0 at the outermost. */
    scope: u30,
  }),
  0xef: variant('Debug', {
    /** What is described: 1 is a local variable. */
    kind: u8,
    /** The variable's name: an index into `strings`. */
    string: stringIndex,
    /** The register that holds the variable, counted from 0 after `this`. */
    register: u8,
    extra: reserved(u30),
  }),
};

/** What version 47.16 adds. */
export const floatOpcodes = {
  // prettier-ignore
  ...taking({}, {
    0x0a: 'Lf32x4', 0x0b: 'Sf32x4', 0x79: 'ConvertF', 0x7a: 'UnPlus', 0x7b: 'ConvertF4',
  }),
  0x22: variant('PushFloat', {
    /** An index into `floats`. */
    float: u30,
  }),
  0x54: variant('PushFloat4', {
    /** An index into `float4s`. */
    float4: u30,
  }),
};

/** What version 46.17 adds. */
export const decimalOpcodes = {
  ...taking({}, { 0x34: 'PushDNaN', 0x79: 'ConvertM' }),
  // prettier-ignore
  ...taking(numberContext, {
    0x7a: 'ConvertMP', 0x8f: 'NegateP', 0x9c: 'IncrementP', 0x9e: 'DecrementP', 0xb5: 'AddP',
    0xb6: 'SubtractP', 0xb7: 'MultiplyP', 0xb8: 'DivideP', 0xb9: 'ModuloP',
  }),
  ...taking({ ...numberContext, ...register }, { 0x9d: 'IncLocalP', 0x9f: 'DecLocalP' }),
  0x33: variant('PushDecimal', {
    /** An index into `decimals`. */
    decimal: u30,
  }),
};
