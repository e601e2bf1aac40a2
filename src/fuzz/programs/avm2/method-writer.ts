import type { Instruction } from '../../../abc/instructions.js';
import type { ExceptionInfo } from '../../../abc/method-body.js';
import type { Value, ValueType } from '../tree.js';
import type { BlockBuilder } from '../../abc/block-builder.js';

type WithoutOperands<I> = I extends { readonly type: infer Type }
  ? { readonly type: Type } extends I
    ? Type
    : never
  : never;

/** The type of an instruction that has no operands. */
export type Opcode = WithoutOperands<Instruction>;

/** What makes a value one of a type, so that the verifier finds one type where paths meet. */
export const COERCIONS: Readonly<Record<ValueType, Opcode>> = {
  int: 'ConvertI',
  Number: 'ConvertD',
  String: 'CoerceS',
  Boolean: 'ConvertB',
};

const SHORT_GETS = ['GetLocal0', 'GetLocal1', 'GetLocal2', 'GetLocal3'] as const;
const SHORT_SETS = ['SetLocal0', 'SetLocal1', 'SetLocal2', 'SetLocal3'] as const;

/** Collects the instructions and the handlers of one method. */
export class MethodWriter {
  readonly code: Instruction[] = [];
  readonly exceptions: ExceptionInfo<string>[] = [];
  private labelCount = 0;
  private registerCount: number;

  /** The named variables take the registers after `this`, in order. */
  constructor(
    readonly block: BlockBuilder,
    private readonly variables: readonly string[],
  ) {
    this.registerCount = 1 + variables.length;
  }

  /** Adds instructions. One with no operands is given by its type. */
  emit(...code: readonly (Instruction | Opcode)[]): void {
    for (const item of code)
      this.code.push(typeof item === 'string' ? ({ type: item } as Instruction) : item);
  }

  /** Pushes a constant in its shortest form. */
  push(value: Value): void {
    const { ints, doubles, strings } = this.block;
    if (typeof value === 'boolean') this.emit(value ? 'PushTrue' : 'PushFalse');
    else if (typeof value === 'string') {
      this.emit({ type: 'PushString', string: strings.add(value) });
    } else if ((value << 24) >> 24 === value) this.emit({ type: 'PushByte', value });
    else if ((value << 16) >> 16 === value) this.emit({ type: 'PushShort', value });
    else if ((value | 0) === value) this.emit({ type: 'PushInt', int: ints.add(value) });
    else this.emit({ type: 'PushDouble', double: doubles.add(value) });
  }

  /** The register of a named variable. */
  registerOf(name: string): number {
    return 1 + this.variables.indexOf(name);
  }

  /** A register that nothing else uses. */
  newRegister(): number {
    return this.registerCount++;
  }

  /** Pushes the value of a register. */
  get(register: number): void {
    this.emit(SHORT_GETS[register] ?? { type: 'GetLocal', register });
  }

  /** Pops a value into a register. */
  set(register: number): void {
    this.emit(SHORT_SETS[register] ?? { type: 'SetLocal', register });
  }

  /** A name for a label that is yet to be placed. */
  newLabel(): string {
    return `L${++this.labelCount}`;
  }

  /** Places a label here, a new one by default, and gives its name. */
  place(name: string = this.newLabel()): string {
    this.emit({ type: 'Label', name });
    return name;
  }

  /** Goes on at a label. */
  jump(target: string): void {
    this.emit({ type: 'Jump', target });
  }
}
