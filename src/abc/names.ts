import { u8, union, type TypeOf } from '../combinators/index.js';
import {
  list,
  multinameIndex,
  namespaceIndex,
  namespaceKind,
  namespaceSetIndex,
  stringIndex,
} from './primitives.js';
import { struct, variant } from './records.js';

export const Namespace = struct({
  /** What the namespace is for. Public names are in a `package`. */
  kind: namespaceKind,
  /** The package's name or the namespace's URI: an index into `strings`. */
  name: stringIndex,
});
/** A package, or another scope of names. */
export interface Namespace extends TypeOf<typeof Namespace> {}

const qualified = {
  /** The namespace that the name is in: an index into `namespaces`, or 0 for any. */
  namespace: namespaceIndex,
  /** The name without its namespace: an index into `strings`, or 0 for any. */
  name: stringIndex,
};
const inRuntimeNamespace = {
  /** The name without its namespace: an index into `strings`, or 0 for any. */
  name: stringIndex,
};
const inSet = {
  /** The name without its namespace: an index into `strings`, or 0 for any. */
  name: stringIndex,
  /** The namespaces to look in: an index into `namespaceSets`. */
  namespaceSet: namespaceSetIndex,
};
const lateInSet = {
  /** The namespaces to look in: an index into `namespaceSets`. */
  namespaceSet: namespaceSetIndex,
};

export const Multiname = union(u8, {
  0x07: variant('QName', qualified),
  0x0d: variant('QNameA', qualified),
  0x0f: variant('RTQName', inRuntimeNamespace),
  0x10: variant('RTQNameA', inRuntimeNamespace),
  0x11: variant('RTQNameL', {}),
  0x12: variant('RTQNameLA', {}),
  0x09: variant('Multiname', inSet),
  0x0e: variant('MultinameA', inSet),
  0x1b: variant('MultinameL', lateInSet),
  0x1c: variant('MultinameLA', lateInSet),
  0x1d: variant('TypeName', {
    /** The generic type, such as `Vector`: an index into `multinames`. */
    base: multinameIndex,
    /** Its type arguments, in practice one: indexes into `multinames`. */
    parameters: list(multinameIndex),
  }),
});
/**
 * A name. `RT` takes its namespace from the stack, `L` its name, and `A` is an XML attribute. A
 * `TypeName`, such as `Vector.<int>`, refers to other multinames: to later ones, or even to itself.
 */
export type Multiname = TypeOf<typeof Multiname>;
