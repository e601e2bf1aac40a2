import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import { slotOf, type Scope } from '../runtime/cursor.js';
import { dependency } from './conditions.js';

/** A value that a layout depends on: a context, or something computed from earlier fields. */
export interface Dependency<A> {
  readonly name: string;
  /** Carries the type; never set. */
  readonly _A?: readonly [A];
  /** @internal The earlier fields that it refers to. */
  readonly uses: readonly string[];
  /** @internal */
  get(scope: Scope): A;
  /** @internal For a computation: its inputs, and the function that takes them. */
  readonly sources?: readonly (string | Dependency<unknown>)[];
  /** @internal */
  readonly compute?: (...inputs: unknown[]) => A;
}

/** A value handed down to every codec inside a `provide`, such as a version or a charset. */
export interface Context<A> extends Dependency<A> {
  /** What codecs see outside any `provide`. */
  readonly fallback: A;
  /** @internal */
  readonly slot: number;
}

/** A width that is stored once and governs fields further down; see `runningWidth`. */
export interface RunningWidth extends Context<number> {
  readonly max: number;
  /** @internal Where the width's bookkeeping is, while the encoder is free to widen it. */
  readonly cellSlot: number;
}

/** Declares a context. Contexts are told apart by name, so give yours a prefix. */
export const context = <A>(name: string, fallback: A): Context<A> => {
  const slot = slotOf(`@${name}`);
  return { name, fallback, slot, uses: [], get: (scope) => (scope[slot] as A) ?? fallback };
};

/** Hands a value down to every codec inside. */
export const provide = <C, A>(target: Context<C>, value: NoInfer<C>, codec: Codec<A>): Codec<A> => {
  const { slot } = target;
  return wrap(codec, {
    description: { kind: 'provided', slot, value, inner: codec.description },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const { bound } = reader;
        reader.bind(slot, value);
        const result = read(reader);
        reader.unbind(bound);
        return result;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, written, choice) => {
        const { bound } = writer;
        writer.bind(slot, value);
        write(writer, written, choice);
        writer.unbind(bound);
      };
    },
  });
};

/**
 * One of two layouts of the same type, by a context or an earlier field. If one holds more values
 * than the other, make it `yes`.
 */
export const ifElse = <A>(
  source: string | Dependency<boolean>,
  yes: Codec<A>,
  no: Codec<A>,
): Codec<A> => {
  const condition = dependency(source);
  return define({
    description: { kind: 'ifElse', condition, yes: yes.description, no: no.description },
    choice:
      yes.choice && no.choice
        ? { kind: 'ifElse', condition, yes: yes.choice, no: no.choice }
        : (yes.choice ?? no.choice),
    uses: [...condition.uses, ...yes.uses, ...no.uses],
    reader: (compiler) => {
      const [readYes, readNo] = [compiler.read(yes), compiler.read(no)];
      return (reader) => (condition.get(reader.scope) ? readYes(reader) : readNo(reader));
    },
    writer: () => {
      const [writeYes, writeNo] = [writerOf(yes), writerOf(no)];
      return (writer, value, choice) =>
        (condition.get(writer.scope) ? writeYes : writeNo)(writer, value, choice);
    },
  });
};
