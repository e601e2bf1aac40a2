import type { Reader } from '../runtime/reader.js';
import type { Writer } from '../runtime/writer.js';
import type { Description } from './description.js';
import type { Layout } from './layout.js';

/**
 * An immutable description of a binary layout whose values have the type `A`.
 *
 * Laws:
 * 1. `decode(encode(x))` deep-equals `x`, for every valid `x`.
 * 2. `encode(decode(b))` equals `b`, for every `b` that decodes.
 * 3. Counts, lengths, offsets, flags, widths and jumps follow from the value, so edits are safe.
 * 4. Any bytes and any value give a `Right` or a `Left`.
 */
export interface Codec<A> {
  readonly presence: 'required';
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal */
  readonly description: Description;
  /** @internal The description of what the enclosing record keeps in its `wire` for this value. */
  readonly choice?: Description | undefined;
  /** @internal The earlier fields that it refers to. */
  readonly uses: readonly string[];
  /** @internal */
  readonly layout?: Layout | undefined;
  /** @internal Called once, through the compiler. */
  reader(compiler: Compiler): Read<A>;
  /** @internal Called once, through `writerOf`. */
  writer(): Write;
}

/** The type of a codec's values. */
export type TypeOf<C extends Codec<unknown>> = NonNullable<C['_A']>[0];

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

/** @internal Reads a value, or throws a `Failure`. */
export type Read<A = unknown> = (reader: Reader) => A;

/** @internal Checks and writes a value, honouring `choice` if it can, or throws a `Failure`. */
export type Write = (writer: Writer, value: unknown, choice: unknown) => void;

/** @internal Turns descriptions into readers: plain ones, or ones that also draw a byte map. */
export interface Compiler {
  readonly tracing: boolean;
  read<A>(codec: Codec<A>): Read<A>;
  /** Makes a reader show in the byte map, under `key` or else under its owner's path. */
  part<A>(read: Read<A>, role: Role, key?: string, description?: Description): Read<A>;
  /** The same for a list's item, whose index the list puts in the reader. */
  item<A>(read: Read<A>, description: Description): Read<A>;
}

/** @internal What a combinator supplies. */
export type Definition<A> = Omit<Codec<A>, 'presence' | 'uses'> & {
  readonly uses?: readonly string[];
};

/** @internal Completes a definition. */
export const define = <A>(definition: Definition<A>): Codec<A> => ({
  presence: 'required',
  description: definition.description,
  choice: definition.choice,
  uses: definition.uses ?? [],
  layout: definition.layout,
  reader: definition.reader,
  writer: definition.writer,
});

/** @internal Caches a function of an immutable object. */
export const memoize = <K extends object, V>(compute: (key: K) => V): ((key: K) => V) => {
  const cache = new WeakMap<K, V>();
  return (key) => {
    const cached = cache.get(key);
    if (cached !== undefined || cache.has(key)) return cached as V;
    const value = compute(key);
    cache.set(key, value);
    return value;
  };
};

/** @internal Caches a function of nothing. */
export const once = <V>(compute: () => V): (() => V) => {
  let cached: V | undefined;
  return () => (cached ??= compute());
};

/** @internal The compiler of plain readers. */
export const PLAIN: Compiler = {
  tracing: false,
  read: memoize((codec: Codec<unknown>) => codec.reader(PLAIN)) as Compiler['read'],
  part: (read) => read,
  item: (read) => read,
};

/** @internal The writer of a codec. */
export const writerOf = memoize((codec: Codec<unknown>): Write => codec.writer());

/** @internal A codec that reads and writes as `inner` does, but for what is overridden. */
export const wrap = <A, B = A>(inner: Codec<A>, overrides: Partial<Definition<B>>): Codec<B> =>
  define<B>({
    description: inner.description,
    choice: inner.choice,
    uses: inner.uses,
    layout: overrides.reader || overrides.writer ? undefined : inner.layout,
    reader: (compiler) => compiler.read(inner) as Read as Read<B>,
    writer: () => writerOf(inner),
    ...overrides,
  });
