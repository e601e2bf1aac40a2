import {
  lengthPrefixed,
  rest,
  when,
  type Bytes,
  type Codec,
  type Dependency,
  type Wire,
} from '../combinators/index.js';
import { list, methodIndex, multinameIndex, u30 } from './primitives.js';
import { struct } from './records.js';
import { Trait } from './traits.js';

/** Sends what is thrown from `from` up to, but not at, `to` on to `target`: offsets into the code. */
export interface ExceptionInfo<Place = number> {
  readonly from: Place;
  readonly to: Place;
  readonly target: Place;
  /** Indexes `multinames`; 0 catches everything. */
  readonly exceptionType: number;
  /** Indexes `multinames`. It is there from version 46.16 on. */
  readonly variableName?: number;
  readonly wire?: Wire;
}

/** The code of a method, as bytes unless it has been disassembled. */
export interface MethodBody<Code = Bytes, Place = number> {
  /** Indexes `methods`. Bodies come in any order. */
  readonly method: number;
  readonly maxStack: number;
  readonly localCount: number;
  readonly initScopeDepth: number;
  readonly maxScopeDepth: number;
  readonly code: Code;
  readonly exceptions: readonly ExceptionInfo<Place>[];
  /** The slots of its activation object. */
  readonly traits: readonly Trait[];
  readonly wire?: Wire;
}

/** Describes a body, given how to see its code and the places in it. */
export const bodyOf = <Code, Place>(
  code: Codec<Code>,
  place: Codec<Place>,
  hasVariable: Dependency<boolean>,
): Codec<MethodBody<Code, Place>> =>
  struct({
    method: methodIndex,
    maxStack: u30,
    localCount: u30,
    initScopeDepth: u30,
    maxScopeDepth: u30,
    code: lengthPrefixed(u30, code),
    exceptions: list(
      struct({
        from: place,
        to: place,
        target: place,
        // The specification says that these two index strings.
        exceptionType: multinameIndex,
        variableName: when(hasVariable, multinameIndex),
      }),
    ),
    traits: list(Trait),
  });

/** Describes a body whose code stays bytes. */
export const rawBodyOf = (hasVariable: Dependency<boolean>): Codec<MethodBody> =>
  bodyOf(rest, u30, hasVariable);
