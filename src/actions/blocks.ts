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
  name: string,
  parameters: countPrefixed(u16, string),
  bodyLength: byteLength(u16),
};

const parameter = struct({ register: u8, name: string });

/** A parameter of DefineFunction2. Register 0 means that it is in none. */
export interface Parameter extends TypeOf<typeof parameter> {}
/** The codec of {@link Parameter}. */
export const Parameter: Codec<Parameter> = parameter;

/** The payload of DefineFunction2. */
export const function2Head = {
  name: string,
  parameterCount: count(u16),
  registerCount: u8,
  preloadParent: bit,
  preloadRoot: bit,
  suppressSuper: bit,
  preloadSuper: bit,
  suppressArguments: bit,
  preloadArguments: bit,
  suppressThis: bit,
  preloadThis: bit,
  reserved: reserved(ubN(7)),
  preloadGlobal: bit,
  parameters: array('parameterCount', Parameter),
  bodyLength: byteLength(u16),
};

/** The payload of With. */
export const withHead = { bodyLength: byteLength(u16) };

/** The payload of Try. Its three lengths are there whatever the two flags say. */
export const tryHead = {
  reserved: reserved(ubN(5)),
  catchInRegister: flag,
  hasFinally: bit,
  hasCatch: bit,
  tryLength: byteLength(u16),
  catchLength: byteLength(u16),
  finallyLength: byteLength(u16),
  catchRegister: when('catchInRegister', u8),
  catchName: when(not('catchInRegister'), string),
};
