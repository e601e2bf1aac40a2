import { isRight, type Either } from 'fp-ts/lib/Either.js';
import {
  array,
  bytes,
  computed,
  count,
  decode,
  decodePrefix,
  encode,
  encodedU32,
  f32,
  f64,
  flagOf,
  lengthPrefixed,
  lookahead,
  surplus,
  text,
  u16,
  when,
  type Bytes,
  type Codec,
  type DecodeError,
  type Dependency,
  type EncodeError,
  type RunOptions,
  type Wire,
} from '../combinators/index.js';
import { ClassInfo, InstanceInfo, MetadataInfo, MethodInfo, ScriptInfo } from './declarations.js';
import { rawBodyOf, type MethodBody } from './method-body.js';
import { Multiname, Namespace } from './names.js';
import { pool, type Pool } from './pool.js';
import { list, namespaceIndex, u30, vs32 } from './primitives.js';
import { struct } from './records.js';
import { hasCatchVariables, hasDecimals, hasFloats, type AbcVersion } from './versions.js';

/** A block of ActionScript 3 bytecode. Its parts refer to one another by index. */
export interface Abc extends AbcVersion {
  /** The signed 32-bit constants. */
  readonly ints: Pool<number>;
  /** The unsigned 32-bit constants. */
  readonly uints: Pool<number>;
  /** The 64-bit floating-point constants. */
  readonly doubles: Pool<number>;
  /** In version 46.17 only: 16 bytes each. */
  readonly decimals?: Pool<Bytes>;
  /** From version 47.16 on. */
  readonly floats?: Pool<number>;
  /** From version 47.16 on, for Adobe's VM but not for Harman's AIR: four floats each. */
  readonly float4s?: Pool<readonly number[]>;
  /** The text of every name and string constant. */
  readonly strings: Pool<string>;
  /** The packages and other scopes that names are in. */
  readonly namespaces: Pool<Namespace>;
  /** Lists of indexes into `namespaces`. */
  readonly namespaceSets: Pool<readonly number[]>;
  /** The names of classes, members and types, each with its namespaces. */
  readonly multinames: Pool<Multiname>;
  /** The signature of every method and function. Their code is in `bodies`. */
  readonly methods: readonly MethodInfo[];
  /** The annotations that traits refer to. */
  readonly metadata: readonly MetadataInfo[];
  /** The instance side of each class. */
  readonly instances: readonly InstanceInfo[];
  /** The static side of each class: one for each of `instances`. */
  readonly classes: readonly ClassInfo[];
  /** The global definitions, in groups. The last script is the entry point. */
  readonly scripts: readonly ScriptInfo[];
  /** The code of each method that has any. */
  readonly bodies: readonly MethodBody[];
  readonly wire?: Wire;
}

const fromStringsOn = (hasVariable: Dependency<boolean>) => ({
  strings: pool(lengthPrefixed(u30, text)),
  namespaces: pool(Namespace),
  namespaceSets: pool(list(namespaceIndex)),
  multinames: pool(Multiname),
  methods: list(MethodInfo),
  metadata: list(MetadataInfo),
  classCount: count(u30),
  instances: array('classCount', InstanceInfo),
  classes: array('classCount', ClassInfo),
  scripts: list(ScriptInfo),
  bodies: list(rawBodyOf(hasVariable)),
});

const float4s = pool(array(4, f32));
const afterFloats = fromStringsOn(computed('there are floats', [], () => true));
const [withFloat4s, withoutFloat4s] = [struct({ float4s, ...afterFloats }), struct(afterFloats)];

const bitsRead = (codec: Codec<unknown>, data: Bytes): number => {
  const prefix = decodePrefix(codec)(data);
  return isRight(prefix) ? prefix.right.bits : 0;
};

// In the same version, Adobe's VM has the `float4s` pool and Harman's AIR does not. So both layouts
// are tried, and the one that reads further wins.
const startsWithFloat4s = (ahead: Bytes): boolean =>
  bitsRead(withFloat4s, ahead) > bitsRead(withoutFloat4s, ahead);

/**
 * The codec for the `abc` of a DoABC or DoABCDefine tag, to pass to `byteMap`, `jsonTypeOf` and the
 * like.
 */
export const Abc: Codec<Abc> = struct({
  minorVersion: u16,
  majorVersion: u16,
  ints: pool(vs32),
  uints: pool(encodedU32),
  doubles: pool(f64),
  decimals: when(hasDecimals, pool(bytes(16))),
  floats: when(hasFloats, pool(f32)),
  hasFloat4s: when(hasFloats, flagOf(lookahead(startsWithFloat4s))),
  float4s: when('hasFloat4s', float4s),
  ...fromStringsOn(hasCatchVariables),
  surplus,
});

/** Decodes the `abc` of a DoABC or DoABCDefine tag. Code stays bytes; see `disassemble`. */
export const decodeAbc = (data: Bytes, options?: RunOptions): Either<DecodeError, Abc> =>
  decode(Abc, options)(data);

/** Encodes a block of bytecode. One that was decoded and not changed gives the same bytes. */
export const encodeAbc = (
  abc: Abc,
  options?: RunOptions,
): Either<EncodeError, Uint8Array<ArrayBuffer>> => encode(Abc, options)(abc);
