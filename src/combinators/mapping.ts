import { choicesOf } from './core/choices.js';
import { define, wrap, writerOf, type Codec } from './core/codec.js';
import type { Literal, Shape } from './core/shape.js';
import { sameValue } from './core/values.js';
import { summarize } from './errors.js';

/**
 * Sees a codec's values through a pair of functions. The laws hold whatever the pair: if several
 * stored values map to one, `wire` keeps which it was; a value that `from` would lose is an error.
 * JSON shows the stored value, unless a number is mapped to a number.
 */
export const imap = <A, B>(
  codec: Codec<A>,
  to: (stored: A) => B,
  from: (value: B) => A,
): Codec<B> => {
  const choices = choicesOf({ stored: codec.shape, form: codec.choice });
  return wrap<A, B>(codec, {
    shape: { kind: 'mapped', inner: codec.shape, to, from } as Shape,
    choice: choices.shape,
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const stored = read(reader);
        const value = to(stored);
        const usual = sameValue(from(value), stored);
        if (!usual || reader.choice !== undefined) {
          reader.choice = choices.join({ stored: usual ? undefined : stored, form: reader.choice });
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        if (value === undefined) throw writer.refuse('a value', value);
        const usual = from(value as B);
        const preferred = choices.pick(choice, 'stored') as A | undefined;
        const alias = preferred !== undefined && sameValue(from(to(preferred)), usual);
        write(writer, alias ? preferred : usual, choices.pick(choice, 'form'));
        if (!sameValue(to(usual), value)) throw writer.refuse('a value that can be stored', value);
      };
    },
  });
};

/** Narrows a codec to the values that pass a test, in both directions. */
export function refine<A, B extends A>(
  codec: Codec<A>,
  test: (value: A) => value is B,
  expected: string,
): Codec<B>;
export function refine<A>(codec: Codec<A>, test: (value: A) => boolean, expected: string): Codec<A>;
export function refine<A>(
  codec: Codec<A>,
  test: (value: A) => boolean,
  expected: string,
): Codec<A> {
  return wrap(codec, {
    shape: { kind: 'refined', inner: codec.shape, test, expected } as Shape,
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = read(reader);
        if (!test(value)) throw reader.refuse(expected, value);
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        // Writing first checks the type that the test relies on.
        write(writer, value, choice);
        if (!test(value as A)) throw writer.refuse(expected, value);
      };
    },
  });
}

/** A value that takes no bits, since the layout allows no other. `reason` says why, in errors. */
export const implied = <const A extends Literal>(value: A, reason?: string): Codec<A> =>
  define({
    shape: { kind: 'literal', values: [value] },
    layout: { kind: 'implied', value },
    reader: () => () => value,
    writer: () => (writer, found) => {
      if (found !== value)
        throw writer.refuse(summarize(value) + (reason ? ` (${reason})` : ''), found);
    },
  });

/** Gives a codec's values a meaning that shows in the byte map and that walks can look for. */
export const marked = <A>(mark: string, codec: Codec<A>): Codec<A> =>
  wrap(codec, { shape: { kind: 'marked', mark, inner: codec.shape } });
