/** What the layers above may use beyond the public names. None of it is promised to users. */

export { LONG, LONG_SIZE, MAX_CODE, SHORT_SIZE } from './alternatives/chunks/default-header.js';
export { stepsTo } from './code/writing.js';
export { dependency } from './model/dependency.js';
export {
  BOOLEAN,
  BYTES,
  integers,
  parts,
  withFields,
  type Described,
  type Description,
  type FieldDescription,
  type Length,
  type ListDescription,
  type Literal,
  type MappedDescription,
  type NumberDescription,
  type RefinedDescription,
  type StructDescription,
  type TextDescription,
} from './model/description.js';
export { flatMap, left, map, right } from './model/either.js';
export { below, codecError, counted, quote, summarize } from './model/errors.js';
export { ANY_BITS, type Extent } from './model/extent.js';
export { badDescription, Failure, recoverable, under } from './model/failure.js';
export { branchesOf, BRANCHING, each, fold, SCALARS, WRAPPERS, type OfKind } from './model/fold.js';
export { memoize, once } from './model/memoize.js';
export { suggestion } from './model/nearest.js';
export { sameBytes, viewOf } from './model/payload.js';
export { membersOfUnion, typesOf } from './model/readings/cases.js';
export { fits, storedFor, testOf, tried } from './model/readings/fits.js';
export { outlineOf } from './model/readings/outline.js';
export { partsOf } from './model/readings/parts.js';
export { isNoNumber, leastFitting, rangeOf } from './model/readings/range.js';
export { sitesOf, type Sites } from './model/readings/sites.js';
export { unknownFields, type UnknownField } from './model/readings/unknown-fields.js';
export { emptyScope, slotOf, type Scope } from './model/scope.js';
export { isPlain, property, sameMeaning, sameValue, type Plain } from './model/values.js';
export { blueprintOf, keyOf, type BlueprintStep } from './records/blueprint.js';
export type { SpecializedTable } from './records/specialized.js';
export type { RunnableStruct } from './records/struct-steps.js';
export { recordsWith } from './records/struct.js';
export { misdeclared, standalone } from './runtime/choices.js';
export { Cursor, RECORD, WIRE, type LooseRegion } from './runtime/cursor.js';
export { asCodec, extentOf, PLAIN, wrap, writerOf, type Compiler } from './runtime/define.js';
export { bitRange, misfit } from './runtime/numbers.js';
export { guarded } from './runtime/run.js';
export { CHARSETS, CODE_PAGES, isCodePage, textCoder } from './text/charset/index.js';
