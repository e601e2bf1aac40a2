import { isLeft } from 'fp-ts/lib/Either.js';
import { frameSizeOf } from '../../abc/frame-size.js';
import {
  assemble,
  type DisassembledBody,
  type ExceptionInfo,
  type Instruction,
  type Trait,
} from '../../abc/index.js';
import type { BlockBuilder } from './block-builder.js';
import type { ScriptBuilder } from './script-builder.js';

type WithoutOperands<I> = I extends { readonly type: infer T }
  ? { readonly type: T } extends I
    ? T
    : never
  : never;

/** The name of an instruction that has no operands. */
export type Mnemonic = WithoutOperands<Instruction>;

/** Registers 1 to this one hold the arguments, and any statement may change them. */
export const LAST_VARIABLE = 4;

const GETS: readonly Mnemonic[] = ['GetLocal0', 'GetLocal1', 'GetLocal2', 'GetLocal3'];
const SETS: readonly Mnemonic[] = ['SetLocal0', 'SetLocal1', 'SetLocal2', 'SetLocal3'];

/** Members of a base class that `super` can reach, by their public names. */
export interface Inherited {
  /** It takes any value. */
  readonly variable: string;
  /** It takes no arguments. */
  readonly method: string;
}

/** Where a method stands, which decides what its code may refer to. */
export interface Surroundings {
  readonly script: ScriptBuilder;
  /**
   * Whether it is outside any class or function. It then counts on no outer scope: the initializer of
   * a script has none, and in Ruffle nor has a method that it calls with `CallStatic`.
   */
  readonly isGlobal?: boolean;
  /** For a method of an instance. */
  readonly inherited?: Inherited | undefined;
}

/** A handler must restore a scope as it was: from its register, with the same instruction. */
interface Scope {
  readonly register: number;
  readonly push: 'PushScope' | 'PushWith';
}

/** The body of a method in the making. */
export class BodyBuilder {
  readonly block: BlockBuilder;
  readonly exceptions: ExceptionInfo<string>[] = [];
  /** The slots of the activation object. */
  readonly traits: Trait[] = [];
  readonly scopes: Scope[] = [];
  /** Where the activation object is among the scopes, if there is one. */
  activationScope?: number;
  setsDxns = false;
  private readonly code: Instruction[] = [];
  private labels = 0;
  private lastRegister = LAST_VARIABLE;

  constructor(readonly surroundings: Surroundings) {
    this.block = surroundings.script.block;
  }

  /** Adds instructions. One without operands may be given by its name. */
  emit(...instructions: readonly (Instruction | Mnemonic)[]): void {
    for (const one of instructions) {
      this.code.push(typeof one === 'string' ? ({ type: one } as Instruction) : one);
    }
  }

  /** Pushes what a register holds. */
  get(register: number): void {
    this.emit(GETS[register] ?? { type: 'GetLocal', register });
  }

  /** Pops a value into a register. */
  set(register: number): void {
    this.emit(SETS[register] ?? { type: 'SetLocal', register });
  }

  /** A register that no other code of the body uses. */
  freshRegister(): number {
    return ++this.lastRegister;
  }

  /** A label that is yet to be placed. */
  freshLabel(): string {
    return `L${++this.labels}`;
  }

  /** Puts a label, by default a fresh one, ahead of the next instruction. */
  place(name: string = this.freshLabel()): string {
    this.emit({ type: 'Label', name });
    return name;
  }

  /** Pops an object and makes it the innermost scope. */
  enterScope(push: Scope['push'] = 'PushScope'): void {
    const register = this.freshRegister();
    this.emit('Dup', { type: 'SetLocal', register }, push);
    this.scopes.push({ register, push });
  }

  /** Ends the innermost scope. */
  leaveScope(): void {
    this.emit('PopScope', { type: 'Kill', register: this.scopes.pop()!.register });
  }

  /** Adds the body to the block, with the least frame that it runs in. */
  finish(method: number): void {
    const { abc } = this.block;
    const { code, exceptions, traits } = this;
    const noFrame = { maxStack: 0, localCount: 0, initScopeDepth: 0, maxScopeDepth: 0 };
    const body: DisassembledBody = { method, ...noFrame, code, exceptions, traits };
    const assembled = assemble(abc)({ ...body, ...frameSizeOf(abc, body) });
    if (isLeft(assembled)) throw new Error(`A generated body is wrong: ${assembled.left.message}`);
    this.block.bodies.push(assembled.right);
  }
}
