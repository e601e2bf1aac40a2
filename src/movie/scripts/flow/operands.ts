import { stringEnd } from './bytecode.js';

/** A pushed value that is left as it is stored: its type of Push value, and the bytes after that. */
export interface Literal {
  readonly type: number;
  readonly start: number;
  readonly end: number;
}

/** A value on the stack. A number is finite. */
export type Operand = number | boolean | Literal;

/** The type of a pushed string. */
export const STRING = 0;
const [FLOAT, NULL, UNDEFINED, REGISTER, BOOLEAN, DOUBLE, INTEGER, CONSTANT_8] = [
  1, 2, 3, 4, 5, 6, 7, 8,
];
/** The bytes of each type of Push value, a string apart. */
const SIZES = [0, 4, 0, 0, 1, 1, 8, 4, 1, 2];

/** From this version on any text is true; before it, only the text of a number other than 0. */
const FIRST_TRUE_TEXT_VERSION = 7;

const double = new DataView(new ArrayBuffer(8));

const numberAt = (view: DataView, type: number, pos: number): number => {
  if (type === INTEGER) return view.getInt32(pos, true);
  if (type === FLOAT) return view.getFloat32(pos, true);
  if (type !== DOUBLE) return NaN;
  double.setInt32(0, view.getInt32(pos, true));
  double.setInt32(4, view.getInt32(pos + 4, true));
  return double.getFloat64(0);
};

/** Puts the values in a Push's payload on a stack. It is false if they are not whole. */
export const pushPayload = (
  { bytes, view }: { readonly bytes: Uint8Array; readonly view: DataView },
  pos: number,
  last: number,
  constants: readonly Literal[],
  stack: Operand[],
): boolean => {
  while (pos < last) {
    const type = bytes[pos]!;
    const start = pos + 1;
    pos = type === STRING ? stringEnd(bytes, start, last) : start + (SIZES[type] ?? last);
    if (pos > last) return false;
    const number = numberAt(view, type, start);
    if (Number.isFinite(number)) stack.push(number);
    else if (type === BOOLEAN) stack.push(bytes[start] !== 0);
    else {
      const index = type === CONSTANT_8 ? bytes[start]! : view.getUint16(pos - 2, true);
      stack.push((type >= CONSTANT_8 && constants[index]) || { type, start, end: pos });
    }
  }
  return true;
};

/** Whether an operand means the same later on: it names no register and no unknown constant. */
export const isSettled = (operand: Operand | undefined): operand is Operand =>
  typeof operand === 'object'
    ? operand.type !== REGISTER && operand.type < CONSTANT_8
    : operand !== undefined;

/** Whether an If takes an operand for true, where that is sure. */
export const truthOf = (
  bytes: Uint8Array,
  version: number,
  operand: Operand | undefined,
): boolean | undefined => {
  if (typeof operand !== 'object') return operand === undefined ? undefined : Boolean(operand);
  const { type, start, end } = operand;
  if (type !== STRING) return type === NULL || type === UNDEFINED ? false : undefined;
  if (version >= FIRST_TRUE_TEXT_VERSION) return end - start > 1;
  return bytes.subarray(start, end).some((byte) => byte >= 0x30 && byte <= 0x39)
    ? undefined
    : false;
};

/**
 * The name of a variable that only an obfuscator uses: a few control characters, which no source code
 * can spell, so nothing watches it.
 */
export const scratchName = (
  bytes: Uint8Array,
  operand: Operand | undefined,
): number | undefined => {
  if (typeof operand !== 'object' || operand.type !== STRING) return undefined;
  const { start, end } = operand;
  if (end - start < 2 || end - start > 10) return undefined;
  let name = 0;
  for (let pos = start; pos < end - 1; pos++) {
    if (bytes[pos]! >= 0x20) return undefined;
    name = name * 0x20 + bytes[pos]!;
  }
  return name;
};

/** The result of an action on constants, by its code. `b` is the top of the stack. */
// prettier-ignore
const OPERATORS: Readonly<Record<number, (b: number, a: number) => number | boolean>> = {
  0x12: (b) => b === 0, 0x18: (b) => b | 0, 0x50: (b) => b + 1, 0x51: (b) => b - 1,
  0x0a: (b, a) => a + b, 0x47: (b, a) => a + b, 0x0b: (b, a) => a - b,
  0x0c: (b, a) => a * b, 0x0d: (b, a) => a / b, 0x3f: (b, a) => a % b,
  0x0e: (b, a) => a === b, 0x49: (b, a) => a === b,
  0x0f: (b, a) => a < b, 0x48: (b, a) => a < b, 0x67: (b, a) => a > b,
  0x10: (b, a) => a !== 0 && b !== 0, 0x11: (b, a) => a !== 0 || b !== 0,
  0x60: (b, a) => a & b, 0x61: (b, a) => a | b, 0x62: (b, a) => a ^ b,
  0x63: (b, a) => a << b, 0x64: (b, a) => a >> b,
};

/** Every player and version makes the same number of a boolean. */
const numberOf = (operand: Operand | undefined): number =>
  typeof operand === 'object' ? NaN : Number(operand);

/** Replaces an operator's operands on a stack with its result. It is false if that is no constant. */
export const compute = (code: number, stack: Operand[]): boolean => {
  const operator = OPERATORS[code];
  if (!operator) return false;
  const b = numberOf(stack.pop());
  const a = operator.length > 1 ? numberOf(stack.pop()) : 0;
  const result = operator(b, a);
  stack.push(result);
  return Number.isFinite(a) && Number.isFinite(b) && Number.isFinite(Number(result));
};
