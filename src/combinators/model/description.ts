import type { Dependency, RunningWidth } from '../context/context.js';
import type { Leaf } from '../numbers/leaf.js';
import type { Step } from '../records/struct-steps.js';
import type { Codec, Role } from './codec.js';

/**
 * What a codec's values look like, as data. Decoding and encoding never need more than the codec;
 * every other reading (JSON, generators, references) is a walk over this.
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
  /** A string in the charset in scope; `nul` says where it may not hold U+0000. */
  | { readonly kind: 'text'; readonly nul: 'allowed' | 'never' | 'notLast' }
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
  | { readonly kind: 'orBytes'; readonly inner: Description; readonly codec: Codec<unknown> }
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
  | { readonly kind: 'supplied'; readonly source: Dependency<() => Codec<unknown>> }
  /** Two layouts of one type; where both would do, `yes` holds all the values that `no` does. */
  | {
      readonly kind: 'ifElse';
      readonly condition: Dependency<unknown>;
      readonly yes: Description;
      readonly no: Description;
    }
  /** `inner`, with a meaning that some walk looks for. */
  | { readonly kind: 'marked'; readonly mark: string; readonly inner: Description }
  /** The scope of the labels in `inner`. Decoding names them L1, L2, ... in order of first use. */
  | { readonly kind: 'labelled'; readonly inner: Description }
  /** A label's name, or a raw `offset` that hits no instruction. */
  | { readonly kind: 'target'; readonly offset: Description }
  /** Descriptions told apart by their JavaScript type. Only in the `error` of an unreadable record. */
  | { readonly kind: 'oneOf'; readonly options: readonly Description[] }
  | { readonly kind: 'leaf'; readonly leaf: Leaf<unknown> }
  /** Only in `wire`: the choices of a list's items, by index. */
  | { readonly kind: 'sparse'; readonly item: Description };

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
}

/** An array. */
export interface ListDescription {
  readonly kind: 'list';
  readonly item: Description;
  readonly length?: Length;
  readonly maxLength?: number;
  /** A list of instructions; `item` is then a union whose first case is the `Label`. */
  readonly instructions?: true;
}

/** A record. Its `wire` may hold a choice under the key of each field that has a `choice`. */
export interface StructDescription {
  readonly kind: 'struct';
  readonly fields: readonly FieldDescription[];
  /** @internal Its fields as they are run, if it describes bytes. */
  readonly steps?: () => readonly Step[];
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

/** The least and greatest number of a description, as far as it tells. */
export const rangeOf = (description: Description): readonly [min: number, max: number] => {
  if (description.kind === 'number')
    return [description.min / description.scale, description.max / description.scale];
  if (description.kind === 'mapped') {
    const ends = rangeOf(description.inner).map((end) => Number(description.to(end)));
    return [Math.min(...ends), Math.max(...ends)];
  }
  if (description.kind === 'ifElse') return rangeOf(description.yes);
  return 'inner' in description ? rangeOf(description.inner) : [0, Number.MAX_SAFE_INTEGER];
};

/** The `type` of each record that a description can be. */
export const typesOf = (description: Description): readonly string[] => {
  if (description.kind === 'union') {
    return [
      ...description.cases,
      ...(description.unreadable ? [description.unreadable] : []),
    ].flatMap(typesOf);
  }
  if (description.kind === 'lazy') return typesOf(description.get());
  if (description.kind === 'ifElse') return typesOf(description.yes);
  if (description.kind !== 'struct')
    return 'inner' in description ? typesOf(description.inner) : [];
  const type = description.fields.find(({ key }) => key === 'type')?.description;
  return type?.kind === 'literal' ? type.values.map(String) : [];
};
