import {
  array,
  bit,
  byteLength,
  count,
  countPrefixed,
  flag,
  not,
  reserved,
  string,
  struct,
  u16,
  u8,
  ubN,
  when,
  type Codec,
  type TypeOf,
} from '../combinators/index.js';

/** The payload of DefineFunction. */
export const functionHead = {
  /** The function's name, or an empty string to leave an anonymous function on the stack. */
  name: string,
  /** The names of its parameters, in order. */
  parameters: countPrefixed(u16, string),
  bodyLength: byteLength(u16),
};

const parameter = struct({
  /** The register that gets the argument, or 0 to make it a variable of that name. */
  register: u8,
  /** The parameter's name in the source. */
  name: string,
});

/** A parameter of DefineFunction2. */
export interface Parameter extends TypeOf<typeof parameter> {}
export const Parameter: Codec<Parameter> = parameter;

/** The payload of DefineFunction2. */
export const function2Head = {
  /** The function's name, or an empty string to leave an anonymous function on the stack. */
  name: string,
  parameterCount: count(u16),
  /** How many registers a call needs, counting register 0. */
  registerCount: u8,
  /** A call starts with `_parent` in a register. */
  preloadParent: bit,
  /** A call starts with `_root` in a register. */
  preloadRoot: bit,
  /** A call gets no variable named `super`. */
  suppressSuper: bit,
  /** A call starts with `super` in a register. */
  preloadSuper: bit,
  /** A call gets no variable named `arguments`. */
  suppressArguments: bit,
  /** A call starts with `arguments` in a register. */
  preloadArguments: bit,
  /** A call gets no variable named `this`. */
  suppressThis: bit,
  /**
   * A call starts with `this` in register 1. Other preloaded values take the registers after it,
   * in the order `arguments`, `super`, `_root`, `_parent`, `_global`.
   */
  preloadThis: bit,
  reserved: reserved(ubN(7)),
  /** A call starts with `_global` in a register. */
  preloadGlobal: bit,
  /** Its parameters, in order. */
  parameters: array('parameterCount', Parameter),
  bodyLength: byteLength(u16),
};

/** The payload of With. */
export const withHead = { bodyLength: byteLength(u16) };

/** The payload of Try. Its three lengths are there whatever the two flags say. */
export const tryHead = {
  reserved: reserved(ubN(5)),
  catchInRegister: flag,
  /** `finallyBody` counts. The encoder does not work it out. */
  hasFinally: bit,
  /** `catchBody` counts. The encoder does not work it out. */
  hasCatch: bit,
  tryLength: byteLength(u16),
  catchLength: byteLength(u16),
  finallyLength: byteLength(u16),
  /** The register that gets the exception, in place of `catchName`. */
  catchRegister: when('catchInRegister', u8),
  /** The variable that gets the exception, in place of `catchRegister`. */
  catchName: when(not('catchInRegister'), string),
};
