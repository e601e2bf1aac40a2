import type { Codec, Role } from './codec.js';
import type { Dependency, RunningWidth } from '../context.js';
import type { Leaf } from '../leaf.js';
import type { Step } from './struct-steps.js';

/**
 * What a codec's values look like, as data. Decoding and encoding never need more than the codec;
 * every other reading (JSON, generators, references) is a walk over this.
 */
export type Shape =
  | NumberShape
  | { readonly kind: 'float'; readonly bits: 32 | 64 }
  | { readonly kind: 'bigint'; readonly min: bigint; readonly max: bigint }
  | { readonly kind: 'boolean' }
  /** One of `values`, or else one of `others`: the reserved numbers of an open enumeration. */
  | { readonly kind: 'literal'; readonly values: readonly Literal[]; readonly others?: Shape }
  /** Distinct members in the order given. */
  | { readonly kind: 'set'; readonly members: readonly (string | number)[] }
  /** A string in the charset in scope; `nul` says where it may not hold U+0000. */
  | { readonly kind: 'text'; readonly nul: 'allowed' | 'never' | 'notLast' }
  | { readonly kind: 'bytes'; readonly length?: Length }
  | ListShape
  | StructShape
  /** Records told apart by `type`. `unreadable` holds what failed to decode, and is not generated. */
  | { readonly kind: 'union'; readonly cases: readonly Shape[]; readonly unreadable?: Shape }
  /** A value of `inner`, or bytes that `codec` cannot decode. */
  | { readonly kind: 'orBytes'; readonly inner: Shape; readonly codec: Codec<unknown> }
  | MappedShape
  | RefinedShape
  /** Any value of `inner` encodes, but only one that passes the test decodes as itself. */
  | { readonly kind: 'advised'; readonly inner: Shape; readonly test: (value: unknown) => boolean }
  /** Recursion: counts towards `maxDepth`. `get` gives the same shape every time. */
  | { readonly kind: 'lazy'; readonly get: () => Shape }
  /** `inner`, with `value` in the scope's `slot`. */
  | {
      readonly kind: 'provided';
      readonly slot: number;
      readonly value: unknown;
      readonly inner: Shape;
    }
  /** The codec that `source` finds in the scope. Recursion, like `lazy`. */
  | { readonly kind: 'supplied'; readonly source: Dependency<() => Codec<unknown>> }
  /** Two layouts of one type; where both would do, `yes` holds all the values that `no` does. */
  | {
      readonly kind: 'ifElse';
      readonly condition: Dependency<unknown>;
      readonly yes: Shape;
      readonly no: Shape;
    }
  /** `inner`, with a meaning that some walk looks for. */
  | { readonly kind: 'marked'; readonly mark: string; readonly inner: Shape }
  /** The scope of the labels in `inner`. Decoding names them L1, L2, ... in order of first use. */
  | { readonly kind: 'labelled'; readonly inner: Shape }
  /** A label's name, or a raw `offset` that hits no instruction. */
  | { readonly kind: 'target'; readonly offset: Shape }
  /** Shapes told apart by their JavaScript type. Only in the `error` of an unreadable record. */
  | { readonly kind: 'oneOf'; readonly options: readonly Shape[] }
  | { readonly kind: 'leaf'; readonly leaf: Leaf<unknown> }
  /** Only in `wire`: the choices of a list's items, by index. */
  | { readonly kind: 'sparse'; readonly item: Shape };

/** A value that stands for itself in JSON. */
export type Literal = string | number | boolean | null;

/** A fixed length, the name of an earlier field that holds it, or a computation over such fields. */
export type Length = number | string | Dependency<number>;

/** The multiples of `1 / scale` from `min / scale` to `max / scale`. */
export interface NumberShape {
  readonly kind: 'number';
  readonly min: number;
  readonly max: number;
  readonly scale: number;
  /** For a bit field whose width is stored elsewhere, which then narrows the range. */
  readonly width?: string | RunningWidth;
}

/** An array. */
export interface ListShape {
  readonly kind: 'list';
  readonly item: Shape;
  readonly length?: Length;
  readonly maxLength?: number;
  /** A list of instructions; `item` is then a union whose first case is the `Label`. */
  readonly instructions?: true;
}

/** A record. Its `wire` may hold a choice under the key of each field that has a `choice`. */
export interface StructShape {
  readonly kind: 'struct';
  readonly fields: readonly FieldShape[];
  /** @internal Its fields as they are run, if it describes bytes. */
  readonly steps?: () => readonly Step[];
}

/** One field of a record, in file order. */
export interface FieldShape {
  readonly key: string;
  /**
   * - `required`: always in the value; while `condition` fails it must equal `otherwise`.
   * - `optional`: in the value only while `condition` holds, and then always unless it is a `tail`.
   * - `hidden`: never in the value.
   */
  readonly presence: 'required' | 'optional' | 'hidden';
  readonly role: Role;
  /** The value's shape; for a hidden field, that of what is stored. */
  readonly shape: Shape;
  readonly choice?: Shape | undefined;
  /** The name of an earlier field, or a computation; it holds when truthy. */
  readonly condition?: string | Dependency<unknown> | undefined;
  readonly otherwise?: Literal | undefined;
  /** May be missing at the end of the region; the tails after it are then missing too. */
  readonly tail?: boolean | undefined;
}

/** `inner`, seen through a pair of functions. */
export interface MappedShape {
  readonly kind: 'mapped';
  readonly inner: Shape;
  to(stored: unknown): unknown;
  from(value: unknown): unknown;
}

/** The values of `inner` that pass a test. */
export interface RefinedShape {
  readonly kind: 'refined';
  readonly inner: Shape;
  readonly expected: string;
  test(value: unknown): boolean;
}

/** The shape of `true` and `false`. */
export const BOOLEAN: Shape = { kind: 'boolean' };

/** The shape of any payload. */
export const BYTES: Shape = { kind: 'bytes' };

/** The shape of a choice that is either made or absent. */
export const CHOSEN: Shape = { kind: 'literal', values: [true] };

/** The shape of the integers in a range. */
export const integers = (min: number, max: number): NumberShape => ({
  kind: 'number',
  min,
  max,
  scale: 1,
});

/** The shape of a choice with named parts, any of which may be absent. */
export const parts = (shapes: Readonly<Record<string, Shape>>): StructShape => ({
  kind: 'struct',
  fields: Object.entries(shapes).map(([key, shape]) => ({
    key,
    shape,
    presence: 'optional',
    role: 'value',
  })),
});

/** The least and greatest number of a shape, as far as it tells. */
export const rangeOf = (shape: Shape): readonly [min: number, max: number] => {
  if (shape.kind === 'number') return [shape.min / shape.scale, shape.max / shape.scale];
  if (shape.kind === 'mapped') {
    const ends = rangeOf(shape.inner).map((end) => Number(shape.to(end)));
    return [Math.min(...ends), Math.max(...ends)];
  }
  if (shape.kind === 'ifElse') return rangeOf(shape.yes);
  return 'inner' in shape ? rangeOf(shape.inner) : [0, Number.MAX_SAFE_INTEGER];
};

/** The `type` of each record that a shape can be. */
export const typesOf = (shape: Shape): readonly string[] => {
  if (shape.kind === 'union') {
    return [...shape.cases, ...(shape.unreadable ? [shape.unreadable] : [])].flatMap(typesOf);
  }
  if (shape.kind === 'lazy') return typesOf(shape.get());
  if (shape.kind === 'ifElse') return typesOf(shape.yes);
  if (shape.kind !== 'struct') return 'inner' in shape ? typesOf(shape.inner) : [];
  const type = shape.fields.find(({ key }) => key === 'type')?.shape;
  return type?.kind === 'literal' ? type.values.map(String) : [];
};
