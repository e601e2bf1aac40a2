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

export const MethodInfo = struct({
  parameterCount: count(u30),
  /** The type of the result: an index into `multinames`, or 0 for any. */
  returnType: multinameIndex,
  /** The type of each parameter: an index into `multinames`, or 0 for any. */
  parameterTypes: array('parameterCount', multinameIndex),
  /** A name for debuggers: an index into `strings`, or 0 for none. */
  name: stringIndex,
  hasParameterNames: flag,
  /** Its code sets the default XML namespace. */
  setsDxns: bit,
  /** The player implements it, so it has no body. */
  native: bit,
  /** Arguments beyond its parameters are dropped, instead of being an error. */
  ignoreRest: bit,
  hasDefaults: flag,
  /** Arguments beyond its parameters come as an array, as for `...rest`. */
  needRest: bit,
  /** Its code uses `NewActivation`, for variables that inner functions share. */
  needActivation: bit,
  /** It gets the `arguments` array. */
  needArguments: bit,
  /** The default values of its last parameters, in order. */
  defaults: when(
    'hasDefaults',
    list(
      struct({
        /** The value's index in the pool that `valueKind` names. */
        valueIndex: u30,
        /** The pool that holds the value, or the value itself, such as `null`. */
        valueKind,
      }),
    ),
  ),
  /** For debuggers: an index into `strings` for each parameter. */
  parameterNames: when('hasParameterNames', array('parameterCount', stringIndex)),
});
/** The signature of a method. */
export interface MethodInfo extends TypeOf<typeof MethodInfo> {}

export const MetadataInfo = struct({
  /** The annotation's name: an index into `strings`. */
  name: stringIndex,
  itemCount: count(u30),
  /** The key of each item: an index into `strings`, or 0 if it has none. */
  keys: array('itemCount', stringIndex),
  /** The value of each item: an index into `strings`. */
  values: array('itemCount', stringIndex),
});
/** An annotation, such as `[Event(name="x")]`. */
export interface MetadataInfo extends TypeOf<typeof MetadataInfo> {}

export const InstanceInfo = struct({
  /** The class's name: an index into `multinames`. */
  name: multinameIndex,
  /** The class that it extends: an index into `multinames`, or 0 for none. */
  superName: multinameIndex,
  reserved: reserved(ubN(3)),
  /** A variable of this type cannot hold null. Compilers rarely set it. */
  nonNullable: bit,
  hasProtectedNamespace: flag,
  /** It is an interface instead of a class. */
  interface: bit,
  /** No class may extend it. */
  final: bit,
  /** Instances cannot get new properties: the class is not `dynamic`. */
  sealed: bit,
  /** Where its protected members are: an index into `namespaces`. */
  protectedNamespace: when('hasProtectedNamespace', namespaceIndex),
  /** The interfaces that it implements: indexes into `multinames`. */
  interfaces: list(multinameIndex),
  /** The constructor: an index into `methods`. */
  initializer: methodIndex,
  /** The variables and methods of each instance. */
  traits: list(Trait),
});
/** The instance side of a class. */
export interface InstanceInfo extends TypeOf<typeof InstanceInfo> {}

export const ClassInfo = struct({
  /** The method that runs once, when the class is made: an index into `methods`. */
  initializer: methodIndex,
  /** The static variables and methods. */
  traits: list(Trait),
});
/** The static side of the class that has the same index in `instances`. */
export interface ClassInfo extends TypeOf<typeof ClassInfo> {}

export const ScriptInfo = struct({
  /** The method that sets the definitions up: an index into `methods`. */
  initializer: methodIndex,
  /** The classes, functions and variables that it defines. */
  traits: list(Trait),
});
/** Some global definitions, and the method that sets them up. The last script is the entry point. */
export interface ScriptInfo extends TypeOf<typeof ScriptInfo> {}
