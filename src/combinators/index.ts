/**
 * The combinators: describe a binary layout once, and get its decoder, encoder, type and byte map.
 *
 * @module swf-codec/combinators
 */

// Model
export type { Codec, TypeOf } from './model/codec.js';
export type { Role } from './model/description.js';
export {
  formatPath,
  type CodecError,
  type DecodeError,
  type EncodeError,
  type ErrorKind,
  type Path,
} from './model/errors.js';
export { DEFAULT_LIMITS, type Limits } from './model/limits.js';
export { isBytes, type Bytes, type ReadonlyBytes } from './model/payload.js';
export { withoutWire } from './model/wire.js';
export type { Defaulted, Field, Fields, Hidden, Optional } from './runtime/fields.js';

// Readings
export { byteMap, type ByteMap, type ByteMapEntry } from './runtime/byte-map.js';
export { decode, decodePrefix, encode, sizeInBits, type RunOptions } from './runtime/run.js';

// Primitives
export { bit, fbN, sbN, ubN, type Width } from './numbers/bit-fields.js';
export { bits } from './lists/lists.js';
export { bool8, enumeration, flagSet, invertedBit, lookup } from './numbers/enumerations.js';
export { f32, f64, f64Swapped } from './numbers/floats.js';
export {
  fixed,
  fixed16,
  fixed8,
  s16,
  s24,
  s32,
  s64,
  s8,
  u16,
  u24,
  u32,
  u64,
  u8,
  ufixed8,
} from './numbers/integers.js';
export { bigEndian, lowBitFirst } from './numbers/order.js';
export { leaf } from './numbers/leaf.js';
export type { Leaf } from './model/leaf.js';
export { encodedU32, escaped } from './numbers/variable-integers.js';
export { bytes, rest } from './regions/bytes.js';
export type { Charset, CodePage } from './text/charset/index.js';
export { charset, fixedText, paddedText, string, text, textEncoding } from './text/text.js';

// Records and their hidden fields
export { constant, declared, derived, pad, reserved } from './records/derived.js';
export { flag, flagOf, when } from './records/flags.js';
export { struct, variant, type StructOf, type VariantOf, type Wire } from './records/struct.js';
export { defaultAtEnd, optional } from './records/tails.js';
export { width } from './records/width.js';

// Lists
export { array, countPrefixed } from './lists/lists.js';
export { count } from './lists/count.js';
export { offsetTable, type OffsetTableOptions } from './lists/offset-table.js';
export {
  repeated,
  terminated,
  type OpenListOptions,
  type TerminatedOptions,
} from './lists/open-lists.js';

// Lengths and offsets
export { checksummed, type ChecksumOptions } from './regions/checksum.js';
export { indexed, offsetOf, origin } from './regions/indexed.js';
export { located, offset, type OffsetOptions } from './regions/offsets.js';
export { byteLength, lengthPrefixed, sized } from './regions/regions.js';
export { surplus, within, type WithinOptions } from './regions/within.js';

// Alternatives
export { chunkList } from './alternatives/chunks/chunk-list.js';
export {
  chunk,
  type Chunk,
  type ChunkOptions,
  type Malformed,
  type Unknown,
} from './alternatives/chunks/chunk.js';
export { chunks, strict } from './alternatives/chunks/chunks.js';
export type { ChunkHeader, ChunksOptions } from './alternatives/chunks/framing.js';
export { lookahead, orBytes, orElse } from './alternatives/fallbacks.js';
export { union, type Typed, type UnionOptions } from './alternatives/union.js';

// Context and recursion
export { all, any, computed, is, not, type Condition } from './context/conditions.js';
export { context, ifElse, provide } from './context/context.js';
export type { Context, Dependency, RunningWidth } from './model/dependency.js';
export { lazy, supplied } from './context/recursion.js';
export { byWidth } from './numbers/by-width.js';
export { runningWidth, storeWidth, widthScope } from './records/running-width.js';

// Code with jumps
export { instructions, type Label } from './code/instructions.js';
export { branch, position } from './code/jumps.js';
export { labelled } from './code/labelled.js';

// Mapping
export { imap, implied, marked, refine, type MapOptions } from './mapping/mapping.js';
