// Obfuscators guard junk with branches that always go one way. This runs such code ahead of time.

import {
  FUNCTION,
  HEAD,
  IF,
  JUMP,
  nextAction,
  payloadEnd,
  RETURN,
  sizeFields,
  stringEnd,
  targetOf,
  wordAt,
} from './bytecode.js';
import {
  compute,
  isSettled,
  pushPayload,
  scratchName,
  STRING,
  truthOf,
  type Literal,
  type Operand,
} from './operands.js';

const [POP, GET_VARIABLE, SET_VARIABLE, DEFINE_LOCAL, CALL_FUNCTION] = [
  0x17, 0x1c, 0x1d, 0x3c, 0x3d,
];
const GET_MEMBER = 0x4e;
const [DUPLICATE, SWAP, CONSTANT_POOL, STRICT_MODE, PUSH] = [0x4c, 0x4d, 0x88, 0x89, 0x96];

/** The most steps of one stretch. A state machine of an obfuscator takes a few thousand. */
const MOST_STEPS = 50_000;
const MOST_ON_STACK = 64;
/** Before this version a comparison gives a number, which players print differently. */
const FIRST_BOOLEAN_VERSION = 5;

const NOTHING: readonly never[] = [];

/** A value given to a variable. */
export interface Store {
  readonly isLocal: boolean;
  readonly key: number;
  readonly name: Operand;
  readonly value: Operand;
}

/** What a stretch of constant branches comes to. */
export interface Folded {
  /** The position of each action that ran. */
  readonly trace: readonly number[];
  /** What must still happen in a player, in order: stores, and the actions at some positions. */
  readonly effects: readonly (Store | number)[];
  /** What is then left on the stack. */
  readonly stack: readonly Operand[];
  /** Where the script goes on. */
  readonly resume: number;
}

/** Runs constant code in the body of one movie. */
export class Folder {
  readonly view: DataView;
  /** How many actions it has run, in all. */
  steps = 0;
  /** Marks the positions from which no branch can be decided. */
  private readonly hopeless: Uint8Array;
  private readonly values = new Map<number | undefined, Operand>();
  private readonly functions = new Map<number | undefined, number>();
  private constants: Literal[] = [];
  private stack: Operand[] = [];
  private readonly effects: (Store | number)[] = [];
  private readonly trace: number[] = [];
  private pos = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly version: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.hopeless = new Uint8Array(bytes.length);
  }

  /**
   * Runs the code at `start` for as long as it needs no player and stays from `lowest` up to `limit`.
   * If that decides a branch, it gives what the code comes to.
   */
  fold(start: number, lowest: number, limit: number): Folded | undefined {
    const first = this.bytes[start];
    if ((first !== PUSH && first !== FUNCTION && first !== CONSTANT_POOL) || this.hopeless[start])
      return undefined;
    // Most of a real script's pushes are for these, which no fold can start with.
    const next = this.bytes[payloadEnd(this.bytes, start)];
    if (first === PUSH && (next === GET_VARIABLE || next === GET_MEMBER)) return undefined;
    if (this.values.size > 0) this.values.clear();
    if (this.functions.size > 0) this.functions.clear();
    // Most tries end at once, so they make no new lists.
    const { effects, trace } = this;
    if (this.constants.length > 0) this.constants = [];
    while (this.stack.length > 0) this.stack.pop();
    while (effects.length > 0) effects.pop();
    while (trace.length > 0) trace.pop();
    let stack: readonly Operand[] = NOTHING;
    let traced = 0;
    let effected = 0;
    let resume = 0;
    for (this.pos = start; this.pos >= lowest && this.pos < limit;) {
      if (this.skipsState()) continue;
      const code = this.bytes[this.pos];
      if (!this.run()) break;
      // A state machine still sets its state after its last branch.
      if (code !== IF && !(traced > 0 && code === SET_VARIABLE)) continue;
      if (stack.length + this.stack.length > 0) stack = this.stack.slice();
      traced = trace.length;
      effected = effects.length;
      resume = this.pos;
    }
    this.steps += trace.length;
    // A loop that does not end in time is left as it is.
    if (trace.length > MOST_STEPS) traced = 0;
    for (let index = traced; index < trace.length; index++) this.hopeless[trace[index]!] = 1;
    if (traced === 0) return undefined;
    return { trace: trace.slice(0, traced), effects: effects.slice(0, effected), stack, resume };
  }

  /**
   * Takes in one go the test that passes over a state of SWF Encrypt's, as nine in ten of its steps
   * are such: Push a name, GetVariable, Push an integer, Equals, Not, If.
   */
  private skipsState(): boolean {
    const { bytes, view, pos, trace } = this;
    const isTest =
      pos + 22 <= bytes.length &&
      view.getUint32(pos) === 0x96030000 &&
      view.getUint32(pos + 5) === 0x001c9605 &&
      view.getUint16(pos + 9) === 0x0007 &&
      view.getUint32(pos + 15) === 0x0e129d02 &&
      bytes[pos + 19] === 0;
    const state = isTest && bytes[pos + 4]! < 0x20 ? this.values.get(bytes[pos + 4]) : undefined;
    if (typeof state !== 'number' || state === view.getInt32(pos + 11, true)) return false;
    if (trace.push(pos, pos + 17) > MOST_STEPS) return false;
    this.pos = pos + 22 + view.getInt16(pos + 20, true);
    return true;
  }

  /** Runs one action. If that takes a player, it is false and the state is of no more use. */
  private run(): boolean {
    const { bytes, stack, pos } = this;
    const code = bytes[pos]!;
    const end = (this.pos = payloadEnd(bytes, pos));
    if (this.trace.push(pos) > MOST_STEPS || end > bytes.length) return false;
    switch (code) {
      case PUSH:
        return (
          pushPayload(this, pos + HEAD, end, this.constants, stack) && stack.length <= MOST_ON_STACK
        );
      case JUMP:
      case IF: {
        const taken = code === JUMP || truthOf(bytes, this.version, stack.pop());
        if (taken) this.pos = targetOf(bytes, pos)!;
        return taken !== undefined && end >= pos + HEAD + 2;
      }
      case GET_VARIABLE: {
        const value = this.values.get(scratchName(bytes, stack.pop()));
        return value !== undefined && stack.push(value) > 0;
      }
      case SET_VARIABLE:
      case DEFINE_LOCAL:
        return this.store(code === DEFINE_LOCAL);
      case POP:
        return stack.pop() !== undefined;
      case DUPLICATE:
        return stack.length > 0 && stack.push(stack.at(-1)!) <= MOST_ON_STACK;
      case SWAP:
        return stack.length > 1 && stack.push(...stack.splice(-2).reverse()) > 0;
      case FUNCTION:
        return this.define(pos, end);
      case CALL_FUNCTION:
        return this.call();
      case CONSTANT_POOL:
        return this.setConstants(pos, end);
      case STRICT_MODE:
        return this.effects.push(pos) > 0;
      default:
        return this.version >= FIRST_BOOLEAN_VERSION && compute(code, stack);
    }
  }

  private store(isLocal: boolean): boolean {
    const value = this.stack.pop();
    const name = this.stack.pop();
    const key = scratchName(this.bytes, name);
    if (key === undefined || !isSettled(value) || this.functions.has(key)) return false;
    this.values.set(key, value);
    this.effects.push({ isLocal, key, name: name!, value });
    return true;
  }

  private setConstants(pos: number, last: number): boolean {
    this.constants = [];
    for (let start = pos + HEAD + 2, left = wordAt(this.bytes, pos + HEAD); left > 0; left--) {
      const end = stringEnd(this.bytes, start, last);
      if (end > last) return false;
      this.constants.push({ type: STRING, start, end });
      start = end;
    }
    this.steps += this.constants.length;
    this.effects.push(pos);
    return this.stack.every(isSettled);
  }

  /** Notes a function that takes nothing, in a variable of the obfuscator's. */
  private define(pos: number, last: number): boolean {
    const { bytes } = this;
    const end = stringEnd(bytes, pos + HEAD, last);
    const key = scratchName(bytes, { type: STRING, start: pos + HEAD, end });
    if (key === undefined || this.values.has(key) || sizeFields(bytes, pos)[0] !== end + 2)
      return false;
    this.functions.set(key, pos);
    this.effects.push(pos);
    this.pos = nextAction(bytes, pos);
    return true;
  }

  /** Calls such a function, if it computes a constant. */
  private call(): boolean {
    const { bytes, stack, pos: back } = this;
    const head = this.functions.get(scratchName(bytes, stack.pop()));
    if (head === undefined || stack.pop() !== 0) return false;
    const limit = nextAction(bytes, head);
    this.stack = [];
    for (this.pos = payloadEnd(bytes, head); this.pos >= 0 && this.pos < limit;) {
      const code = bytes[this.pos]!;
      if (code === RETURN) {
        const [result, more] = this.stack;
        this.trace.push(this.pos);
        [this.stack, this.pos] = [stack, back];
        return more === undefined && isSettled(result) && stack.push(result) > 0;
      }
      // These depend on the function's own scope, or would outlast it.
      if ([DEFINE_LOCAL, FUNCTION, CALL_FUNCTION, CONSTANT_POOL].includes(code) || !this.run())
        break;
    }
    return false;
  }
}
