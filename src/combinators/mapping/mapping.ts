import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import type { Description, Literal } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { sameValue } from '../model/values.js';
import { choicesOf } from '../runtime/choices.js';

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
  const choices = choicesOf({ stored: codec.description, form: codec.choice });
  return wrap<A, B>(codec, {
    description: { kind: 'mapped', inner: codec.description, to, from } as Description,
    choice: choices.description,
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
    description: { kind: 'refined', inner: codec.description, test, expected } as Description,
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
    description: { kind: 'literal', values: [value] },
    layout: { kind: 'implied', value },
    reader: () => () => value,
    writer: () => (writer, found) => {
      if (found !== value)
        throw writer.refuse(summarize(value) + (reason ? ` (${reason})` : ''), found);
    },
  });

/** Gives a codec's values a meaning that shows in the byte map and that walks can look for. */
export const marked = <A>(mark: string, codec: Codec<A>): Codec<A> =>
  wrap(codec, { description: { kind: 'marked', mark, inner: codec.description } });
