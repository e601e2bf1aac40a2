/** What the layers above may use beyond the public names. None of it is promised to users. */

export { LONG, LONG_SIZE, MAX_CODE, SHORT_SIZE } from './alternatives/chunks/header.js';
export { dependency } from './context/conditions.js';
export { memoize, once, wrap } from './model/codec.js';
export {
  BOOLEAN,
  BYTES,
  integers,
  parts,
  rangeOf,
  typesOf,
  type Description,
  type FieldDescription,
  type Length,
  type ListDescription,
  type Literal,
  type MappedDescription,
  type NumberDescription,
  type RefinedDescription,
  type StructDescription,
} from './model/description.js';
export { flatMap, left, map, right } from './model/either.js';
export { codecError, counted, quote, summarize } from './model/errors.js';
export { badDescription, Failure, recoverable, under } from './model/failure.js';
export { sameBytes, viewOf } from './model/payload.js';
export { isPlain, property, sameMeaning, sameValue, type Plain } from './model/values.js';
export { blueprintOf, keyOf, type BlueprintStep } from './records/blueprint.js';
export type { SpecializedTable } from './records/specialized.js';
export { addSpecialized } from './records/struct-steps.js';
export { misdeclared } from './runtime/choices.js';
export { Cursor, emptyScope, slotOf, type Scope } from './runtime/cursor.js';
export { bitRange, bitsFor, misfit } from './runtime/numbers.js';
export { guarded } from './runtime/run.js';
export { CHARSETS, textCoder } from './text/charset/index.js';
