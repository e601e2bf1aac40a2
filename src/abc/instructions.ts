import {
  computed,
  instructions,
  labelled,
  position,
  refine,
  u8,
  union,
  type Codec,
  type Label,
  type TypeOf,
  type Typed,
} from '../combinators/index.js';
import { bodyOf, rawBodyOf, type MethodBody } from './method-body.js';
import { decimalOpcodes, floatOpcodes, standardOpcodes } from './opcodes.js';
import { u30 } from './primitives.js';
import type { Dialect } from './versions.js';

const operationOf = <Table extends Readonly<Record<number, Codec<Typed>>>>(table: Table) =>
  union(
    refine(u8, (opcode) => opcode in table, 'an opcode of this version'),
    table,
  );

const standard = operationOf(standardOpcodes);
const decimal = operationOf({ ...standardOpcodes, ...decimalOpcodes });
const float = operationOf({ ...standardOpcodes, ...floatOpcodes });

/** An instruction that takes up bytes. */
export type Operation = TypeOf<typeof decimal> | TypeOf<typeof float>;

/**
 * An AVM2 instruction, or a label that branches and exception handlers refer to. An operand that is
 * named after a pool, such as `string`, `multiname` or `int`, is an index into it.
 */
export type Instruction = Operation | Label;

/**
 * A method body whose code is a list of instructions. A place in it is the name of a `Label`. With
 * the option `rawOffsets`, it is a number if no instruction starts there.
 */
export interface DisassembledBody extends MethodBody<readonly Instruction[], string | number> {}

/** Two views of the same bytes, and one of a single instruction. */
export interface BodyViews {
  readonly raw: Codec<MethodBody>;
  readonly disassembled: Codec<DisassembledBody>;
  /** On its own it has no labels, so its targets are the stored offsets. */
  readonly operation: Codec<Operation>;
}

const viewsOf = (operation: Codec<Operation>, { catchVariables = true } = {}): BodyViews => {
  const hasVariable = computed('the version is 46.16 or later', [], () => catchVariables);
  return {
    raw: rawBodyOf(hasVariable),
    disassembled: labelled(bodyOf(instructions(operation), position(u30), hasVariable)),
    operation: labelled(operation),
  };
};

/** How each dialect lays out a body. */
export const bodyViews: Readonly<Record<Dialect, BodyViews>> = {
  early: viewsOf(standard, { catchVariables: false }),
  standard: viewsOf(standard),
  decimal: viewsOf(decimal),
  float: viewsOf(float),
};

/** As a codec, it is for version 46.16. Pass it to `byteMap`, `jsonTypeOf` and the like. */
export const DisassembledBody: Codec<DisassembledBody> = bodyViews.standard.disassembled;
