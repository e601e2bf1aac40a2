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

/** An exception handler: what the code between `from` and `to` throws is caught at `target`. */
export interface ExceptionInfo<Place = number> {
  /** Where the guarded code starts: a byte offset, or a label in a disassembled body. */
  readonly from: Place;
  /** The first place after the guarded code. */
  readonly to: Place;
  /** Where the handler starts. */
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
  /** The most values that its stack ever holds. */
  readonly maxStack: number;
  /** How many registers it uses, counting `this` and the parameters. */
  readonly localCount: number;
  /** How many scopes lie around the method when it starts. */
  readonly initScopeDepth: number;
  /** `initScopeDepth` plus the most scopes that its code pushes. */
  readonly maxScopeDepth: number;
  /** The instructions: bytes, or a list in a disassembled body. */
  readonly code: Code;
  /** Its `catch` and `finally` handlers. The first that matches is used. */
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
