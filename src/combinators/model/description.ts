import type { Dependency, RunningWidth } from './dependency.js';
import type { Leaf } from './leaf.js';
import type { Scope } from './scope.js';
import type { Plain } from './values.js';

/**
 * What a codec's values look like, as data. Decoding and encoding never need more than the codec;
 * every other reading (JSON, generators, references, ranges) is a `fold` over this.
 */
export type Description =
  | NumberDescription
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  | { readonly kind: 'bigint'; readonly min: bigint; readonly max: bigint }
  | { readonly kind: 'boolean' }
  /** One of `values`, or else one of `others`: the reserved numbers of an open enumeration. */
  | { readonly kind: 'literal'; readonly values: readonly Literal[]; readonly others?: Description }
  /** Distinct members in the order given. */
  | { readonly kind: 'set'; readonly members: readonly (string | number)[] }
  | TextDescription
  | { readonly kind: 'bytes'; readonly length?: Length }
  | ListDescription
  | StructDescription
  /** Records told apart by `type`. `unreadable` holds what failed to decode, and is not generated. */
  | {
      readonly kind: 'union';
      readonly cases: readonly Description[];
      readonly unreadable?: Description;
    }
  /** A value of `inner`, or bytes that `codec` cannot decode. */
  | { readonly kind: 'orBytes'; readonly inner: Description; readonly codec: Described }
  | MappedDescription
  | RefinedDescription
  /** Any value of `inner` encodes, but only one that passes the test decodes as itself. */
  | {
      readonly kind: 'advised';
      readonly inner: Description;
      readonly test: (value: unknown) => boolean;
    }
  /** Recursion: counts towards `maxDepth`. `get` gives the same description every time. */
  | { readonly kind: 'lazy'; readonly get: () => Description }
  /** `inner`, with `value` in the scope's `slot`. */
  | {
      readonly kind: 'provided';
      readonly slot: number;
      readonly value: unknown;
      readonly inner: Description;
    }
  /** The codec that `source` finds in the scope. Recursion, like `lazy`. */
  | { readonly kind: 'supplied'; readonly source: Dependency<() => Described> }
  /** One of two layouts of a type, as a condition says. */
  | {
      readonly kind: 'ifElse';
      readonly condition: Dependency<unknown>;
      readonly yes: Description;
      readonly no: Description;
    }
  /** Two layouts of one type. A value has the first unless it does not fit, or its choice says so. */
  | {
      readonly kind: 'orElse';
      readonly first: Description;
      readonly second: Description;
      choseSecond(choice: unknown): boolean;
    }
  /** `inner`, with a meaning that some walk looks for. */
  | { readonly kind: 'marked'; readonly mark: string; readonly inner: Description }
  /** The scope of the labels in `inner`. Decoding names them L1, L2, ... in order of first use. */
  | { readonly kind: 'labelled'; readonly inner: Description }
  /** A label's name, or a raw `offset` that hits no instruction. A `backward` label is placed earlier. */
  | { readonly kind: 'target'; readonly offset: Description; readonly backward: boolean }
  /** `inner`, numbered among the items that name the same `origin` field. */
  | { readonly kind: 'indexed'; readonly origin: string; readonly inner: Description }
  /** The number of one of the `indexed` items before it. */
  | { readonly kind: 'index'; readonly origin: string }
  /** A value of any of some descriptions, with nothing to say which. */
  | { readonly kind: 'oneOf'; readonly options: readonly Description[] }
  | { readonly kind: 'leaf'; readonly leaf: Leaf<unknown> }
  /** Only in `wire`: the choices of a list's items, by index. */
  | { readonly kind: 'sparse'; readonly item: Description };

/** A codec, as far as a description knows it. */
export interface Described {
  readonly description: Description;
}

/** What a run of bits is for. */
export type Role =
  | 'value'
  | 'code'
  | 'flag'
  | 'width'
  | 'count'
  | 'length'
  | 'offset'
  | 'derived'
  | 'constant'
  | 'reserved'
  | 'padding'
  | 'terminator'
  | 'surplus';

/** A value that stands for itself in JSON. */
export type Literal = string | number | boolean | null;

/** A fixed length, the name of an earlier field that holds it, or a computation over such fields. */
export type Length = number | string | Dependency<number>;

/** The multiples of `1 / scale` from `min / scale` to `max / scale`. */
export interface NumberDescription {
  readonly kind: 'number';
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  /** For a bit field whose width is stored elsewhere, which then narrows the range. */
  readonly width?: string | RunningWidth;
  /** The value that it has when left out, which a generator must not miss. */
  readonly fallback?: unknown;
}

/** A string in the charset in scope. */
export interface TextDescription {
  readonly kind: 'text';
  /** Where it may not hold U+0000. */
  readonly nul: 'allowed' | 'never' | 'notLast';
  readonly maxBytes?: number;
  /** As for a number. */
  readonly fallback?: unknown;
}

/** An array. */
export interface ListDescription {
  readonly kind: 'list';
  readonly item: Description;
  readonly length?: Length;
  /** The description of the count in front of it. */
  readonly count?: Description;
  /** A list of instructions; `item` is then a union whose first case is the `Label`. */
  readonly instructions?: true;
}

/** A record. Its `wire` may hold a choice under the key of each field that has a `choice`. */
export interface StructDescription {
  readonly kind: 'struct';
  readonly fields: readonly FieldDescription[];
  /** What later fields see of a hidden field when a record is written, if the record alone tells. */
  readonly hiddenValue?: (key: string, record: Plain, scope: Scope) => unknown;
}

/** One field of a record, in file order. */
export interface FieldDescription {
  readonly key: string;
  /**
   * - `required`: always in the value; while `condition` fails it must equal `otherwise`.
   * - `optional`: in the value only while `condition` holds, and then always unless it is a `tail`.
   * - `hidden`: never in the value.
   */
  readonly presence: 'required' | 'optional' | 'hidden';
  readonly role: Role;
  /** The value's description; for a hidden field, that of what is stored. */
  readonly description: Description;
  readonly choice?: Description | undefined;
  /** The name of an earlier field, or a computation; it holds when truthy. */
  readonly condition?: string | Dependency<unknown> | undefined;
  readonly otherwise?: Literal | undefined;
  /** May be missing at the end of the region; the tails after it are then missing too. */
  readonly tail?: boolean | undefined;
}

/** `inner`, seen through a pair of functions. */
export interface MappedDescription {
  readonly kind: 'mapped';
  readonly inner: Description;
  /** A description that the mapped values fit, if one was given. JSON shows them by it. */
  readonly shown?: Description | undefined;
  to(stored: unknown): unknown;
  from(value: unknown): unknown;
}

/** The values of `inner` that pass a test. */
export interface RefinedDescription {
  readonly kind: 'refined';
  readonly inner: Description;
  readonly expected: string;
  test(value: unknown): boolean;
}

/** The description of `true` and `false`. */
export const BOOLEAN: Description = { kind: 'boolean' };

/** The description of any number. */
export const ANY_NUMBER: Description = { kind: 'float', bits: 64 };

/** The description of any payload. */
export const BYTES: Description = { kind: 'bytes' };

/** The description of a choice that is either made or absent. */
export const CHOSEN: Description = { kind: 'literal', values: [true] };

/** The description of the integers in a range. */
export const integers = (min: number, max: number): NumberDescription => ({
  kind: 'number',
  min,
  max,
  scale: 1,
});

/** The description of a choice with named parts, any of which may be absent. */
export const parts = (descriptions: Readonly<Record<string, Description>>): StructDescription => ({
  kind: 'struct',
  fields: Object.entries(descriptions).map(([key, description]) => ({
    key,
    description,
    presence: 'optional',
    role: 'value',
  })),
});

/** The same record with more fields, however many wrappers lie around it. */
export const withFields = (
  description: Description,
  change: (fields: readonly FieldDescription[]) => readonly FieldDescription[],
): Description => {
  if (description.kind === 'struct') return { ...description, fields: change(description.fields) };
  return 'inner' in description
    ? { ...description, inner: withFields(description.inner, change) }
    : description;
};
