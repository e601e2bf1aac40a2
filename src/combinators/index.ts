/** The combinators: describe a binary layout once, and get its decoder, encoder, type and byte map. */

// Model
export type { Codec, Role, TypeOf } from './core/codec.js';
export type { Defaulted, Field, Fields, Hidden, Optional } from './core/fields.js';
export { formatPath } from './errors.js';
export type { CodecError, DecodeError, EncodeError, ErrorKind, Path } from './errors.js';
export { DEFAULT_LIMITS, type Limits } from './limits.js';
export { isBytes, type Bytes, type ReadonlyBytes } from './payload.js';
export { withoutWire } from './wire.js';

// Readings
export { byteMap, type ByteMap, type ByteMapEntry } from './byte-map.js';
export { decode, decodePrefix, encode, sizeInBits, type RunOptions } from './run.js';

// Primitives
export { bit, bits, fbN, sbN, ubN, type Width } from './bit-fields.js';
export { bytes, rest } from './bytes.js';
export type { Charset } from './charset/index.js';
export { bool8, enumeration, flagSet, invertedBit, lookup } from './enumerations.js';
export { f32, f64, f64Swapped } from './floats.js';
export {
  fixed,
  fixed16,
  fixed8,
  s16,
  s24,
  s32,
  s8,
  u16,
  u32,
  u64,
  u8,
  ufixed8,
} from './integers.js';
export { leaf, type Leaf } from './leaf.js';
export { charset, paddedText, string, text } from './text.js';
export { encodedU32, escaped } from './variable-integers.js';

// Records and their hidden fields
export { constant, declared, derived, pad, reserved } from './derived.js';
export { flag, flagOf, when, type Condition } from './flags.js';
export { struct, variant, type StructOf, type VariantOf, type Wire } from './struct.js';
export { defaultAtEnd, optional } from './tails.js';
export { width } from './width.js';

// Lists
export { array, count, countPrefixed } from './lists.js';
export { offsetTable, type OffsetTableOptions } from './offset-table.js';
export {
  repeated,
  terminated,
  type OpenListOptions,
  type TerminatedOptions,
} from './open-lists.js';

// Lengths and offsets
export { located, offset, type OffsetOptions } from './offsets.js';
export {
  byteLength,
  lengthPrefixed,
  sized,
  surplus,
  within,
  type WithinOptions,
} from './regions.js';

// Alternatives
export { chunkList } from './chunks/chunk-list.js';
export {
  chunk,
  type Chunk,
  type ChunkOptions,
  type Malformed,
  type Unknown,
} from './chunks/chunk.js';
export { chunks, strict } from './chunks/chunks.js';
export { lookahead, orBytes, orElse } from './fallbacks.js';
export { union, type Typed, type UnionOptions } from './union.js';

// Context and recursion
export { computed, context, ifElse, is, provide } from './context.js';
export type { Context, Dependency, RunningWidth } from './context.js';
export { lazy, supplied } from './recursion.js';
export { byWidth, runningWidth, storeWidth, widthScope } from './running-width.js';

// Code with jumps
export { instructions, type Label } from './labels/instructions.js';
export { branch, labelled, position } from './labels/labelled.js';

// Mapping
export { imap, implied, marked, refine } from './mapping.js';
