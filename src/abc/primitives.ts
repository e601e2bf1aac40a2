import {
  countPrefixed,
  encodedU32,
  enumeration,
  imap,
  u8,
  type Codec,
} from '../combinators/index.js';

/** A count or an index. Adobe's player refuses one of 2^30 or more; it is kept all the same. */
export const u30 = encodedU32;

/** A signed integer. Short forms are not sign-extended, so every negative takes five bytes. */
export const vs32 = imap(
  encodedU32,
  (stored) => stored | 0,
  (value) => value >>> 0,
);

/** An index into `strings`. */
export const stringIndex = u30;

/** An index into `namespaces`. */
export const namespaceIndex = u30;

/** An index into `namespaceSets`. */
export const namespaceSetIndex = u30;

/** An index into `multinames`. */
export const multinameIndex = u30;

/** An index into `methods`, from 0. */
export const methodIndex = u30;

/** An index into `instances` and `classes`, from 0. */
export const classIndex = u30;

/** An index into `metadata`, from 0. */
export const metadataIndex = u30;

/** A list with its length in front. */
export const list = <A>(item: Codec<A>): Codec<readonly A[]> => countPrefixed(u30, item);

const NAMESPACE_KINDS = {
  0x05: 'private',
  0x08: 'namespace',
  0x16: 'package',
  0x17: 'packageInternal',
  0x18: 'protected',
  0x19: 'explicit',
  0x1a: 'staticProtected',
} as const;

/** What a namespace is for. */
export const namespaceKind = enumeration(u8, NAMESPACE_KINDS);

/** The pool that holds a default value, or the value itself. */
export const valueKind = enumeration(u8, {
  0x00: 'undefined',
  0x01: 'string',
  // No version has both pools.
  0x02: 'floatOrDecimal',
  0x03: 'int',
  0x04: 'uint',
  0x06: 'double',
  0x0a: 'false',
  0x0b: 'true',
  0x0c: 'null',
  0x1e: 'float4',
  ...NAMESPACE_KINDS,
});
