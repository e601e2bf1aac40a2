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

/** A package, or another scope of names. `name` indexes `strings`. */
export const Namespace = struct({ kind: namespaceKind, name: stringIndex });
/** A package, or another scope of names. `name` indexes `strings`. */
export interface Namespace extends TypeOf<typeof Namespace> {}

const qualified = { namespace: namespaceIndex, name: stringIndex };
const inRuntimeNamespace = { name: stringIndex };
const inSet = { name: stringIndex, namespaceSet: namespaceSetIndex };
const lateInSet = { namespaceSet: namespaceSetIndex };

/** A name, in any of its forms. */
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
  0x1d: variant('TypeName', { base: multinameIndex, parameters: list(multinameIndex) }),
});
/**
 * A name. `RT` takes its namespace from the stack, `L` its name, and `A` is an XML attribute. A
 * `TypeName`, such as `Vector.<int>`, refers to other multinames: to later ones, or even to itself.
 */
export type Multiname = TypeOf<typeof Multiname>;
