import type { Codec, Reference } from '../model/codec.js';
import type { Description, Role } from '../model/description.js';
import { summarize } from '../model/errors.js';
import type { Extent } from '../model/extent.js';
import { asFault, badDescription, Failure } from '../model/failure.js';
import { memoize } from '../model/memoize.js';
import { property } from '../model/values.js';
import { Reader } from './reader.js';
import { Writer } from './writer.js';

/** Reads a value, or throws a `Failure`. */
export type Read<A = unknown> = (reader: Reader) => A;

/** Checks and writes a value, honouring `choice` if it can, or throws a `Failure`. */
export type Write = (writer: Writer, value: unknown, choice: unknown) => void;

/** Turns descriptions into readers: plain ones, or ones that also draw a byte map. */
export interface Compiler {
  readonly tracing: boolean;
  read<A>(codec: Codec<A>): Read<A>;
  /** Makes a reader show in the byte map, under `key` or else under its owner's path. */
  part<A>(read: Read<A>, role: Role, key?: string, description?: Description): Read<A>;
  /** The same for a list's item, whose index the list puts in the reader. */
  item<A>(read: Read<A>, description: Description): Read<A>;
}

/** What a combinator supplies. Each function is called once, when the codec is first used. */
export interface Definition<A> extends Pick<
  Codec<A>,
  'description' | 'choice' | 'layout' | 'extent'
> {
  readonly uses?: readonly Reference[];
  reader(compiler: Compiler): Read<A>;
  writer(): Write;
}

/** Completes a definition. */
export const define = <A>(definition: Definition<A>): Codec<A> => ({
  presence: 'required',
  description: definition.description,
  choice: definition.choice,
  uses: definition.uses ?? [],
  layout: definition.layout,
  extent: definition.extent,
  reader: definition.reader,
  writer: definition.writer,
});

const checked = new WeakMap<Codec<unknown>, Extent | Failure>();

/** The extent of a codec. Asking for it checks the whole description, before anything is run. */
export const extentOf = (codec: Codec<unknown>): Extent => {
  let found = checked.get(codec);
  if (found === undefined) {
    try {
      found = codec.extent();
    } catch (thrown) {
      found = asFault(thrown);
    }
    // This replaces what a recursive codec concluded about itself on the way, knowing less.
    checked.set(codec, found);
  }
  if (found instanceof Failure) throw found.copy();
  return found;
};

/** The `read` of a compiler, which makes each codec's reader once. */
export const readersOf = (compiler: () => Compiler): Compiler['read'] =>
  memoize((codec: Codec<unknown>) => codec.reader(compiler() as never)) as Compiler['read'];

/** The compiler of plain readers. */
export const PLAIN: Compiler = {
  tracing: false,
  read: readersOf(() => PLAIN),
  part: (read) => read,
  item: (read) => read,
};

/** The writer of a codec. */
export const writerOf = memoize((codec: Codec<unknown>) => codec.writer() as Write);

/** A codec that reads and writes as `inner` does, but for what is overridden. */
export const wrap = <A, B = A>(inner: Codec<A>, overrides: Partial<Definition<B>>): Codec<B> =>
  define<B>({
    description: inner.description,
    choice: inner.choice,
    uses: inner.uses,
    layout: overrides.reader || overrides.writer ? undefined : inner.layout,
    extent: () => extentOf(inner),
    reader: (compiler) => compiler.read(inner) as Read as Read<B>,
    writer: () => writerOf(inner),
    ...overrides,
  });

/** A codec that cannot work, and says why when it is used. Building one never throws. */
export const faulty = <A>(expected: string, found: string, advice?: string): Codec<A> => {
  const fail = (): never => {
    throw badDescription(expected, found, advice);
  };
  return define({
    description: { kind: 'literal', values: [] },
    extent: fail,
    reader: fail,
    writer: fail,
  });
};

const adviceFor = (given: unknown): string => {
  if (typeof given === 'function') return 'call the combinator with its arguments';
  if (given === undefined) return 'check the import, or use `lazy` for a codec defined later';
  return property(given, 'presence') ? 'it can only be a field of a `struct`' : 'see `struct`';
};

/** What a combinator was given as a codec: itself, or a faulty one if it is none. */
export const asCodec = <C extends Codec<unknown>>(given: C): C =>
  property(given, 'presence') === 'required'
    ? given
    : (faulty('a codec', summarize(given), adviceFor(given)) as C);
