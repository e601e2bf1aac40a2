import { array, bit, count, flag, reserved, ubN, when, type TypeOf } from '../combinators/index.js';
import {
  list,
  methodIndex,
  multinameIndex,
  namespaceIndex,
  stringIndex,
  u30,
  valueKind,
} from './primitives.js';
import { struct } from './records.js';
import { Trait } from './traits.js';

/** The signature of a method. */
export const MethodInfo = struct({
  parameterCount: count(u30),
  returnType: multinameIndex,
  parameterTypes: array('parameterCount', multinameIndex),
  name: stringIndex,
  hasParameterNames: flag,
  setsDxns: bit,
  native: bit,
  ignoreRest: bit,
  hasDefaults: flag,
  needRest: bit,
  needActivation: bit,
  needArguments: bit,
  defaults: when('hasDefaults', list(struct({ valueIndex: u30, valueKind }))),
  parameterNames: when('hasParameterNames', array('parameterCount', stringIndex)),
});
/** The signature of a method. Types index `multinames`; `defaults` belong to the last parameters. */
export interface MethodInfo extends TypeOf<typeof MethodInfo> {}

/** An annotation. The specification pairs keys with values, but all the keys come first. */
export const MetadataInfo = struct({
  name: stringIndex,
  itemCount: count(u30),
  keys: array('itemCount', stringIndex),
  values: array('itemCount', stringIndex),
});
/** An annotation, such as `[Event(name="x")]`. All index `strings`; a value without a key has 0. */
export interface MetadataInfo extends TypeOf<typeof MetadataInfo> {}

/** The instance side of a class. */
export const InstanceInfo = struct({
  name: multinameIndex,
  superName: multinameIndex,
  reserved: reserved(ubN(3)),
  nonNullable: bit,
  hasProtectedNamespace: flag,
  interface: bit,
  final: bit,
  sealed: bit,
  protectedNamespace: when('hasProtectedNamespace', namespaceIndex),
  interfaces: list(multinameIndex),
  initializer: methodIndex,
  traits: list(Trait),
});
/** The instance side of a class. Names index `multinames`; `initializer` is the constructor. */
export interface InstanceInfo extends TypeOf<typeof InstanceInfo> {}

/** The static side of a class. */
export const ClassInfo = struct({ initializer: methodIndex, traits: list(Trait) });
/** The static side of the class that has the same index in `instances`. */
export interface ClassInfo extends TypeOf<typeof ClassInfo> {}

/** Some global definitions, and the method that sets them up. */
export const ScriptInfo = struct({ initializer: methodIndex, traits: list(Trait) });
/** Some global definitions, and the method that sets them up. The last script is the entry point. */
export interface ScriptInfo extends TypeOf<typeof ScriptInfo> {}
