import type { Dependency } from '../context/context.js';
import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import { BOOLEAN, CHOSEN } from '../model/description.js';
import { Failure, recoverable } from '../model/failure.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { rest } from '../regions/bytes.js';
import { choicesOf } from '../runtime/choices.js';

/** A value that fills its region, or the region's bytes if they cannot be read as one. */
export const orBytes = <A>(codec: Codec<A>): Codec<A | Bytes> =>
  wrap<A, A | Bytes>(codec, {
    description: { kind: 'orBytes', inner: codec.description, codec },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = reader.attempt(read);
        return value instanceof Failure ? reader.copyRest() : value;
      };
    },
    writer: () => {
      const [write, writeBytes] = [writerOf(codec), writerOf(rest)];
      return (writer, value, choice) =>
        (isBytes(value) ? writeBytes : write)(writer, value, choice);
    },
  });

const USUALLY: Dependency<boolean> = { name: 'the first layout fits', uses: [], get: () => true };

/**
 * Two layouts of one type that only trying can tell apart. `second` is used for bytes and values
 * that `first` refuses, and `wire` keeps that it was.
 */
export const orElse = <A>(first: Codec<A>, second: Codec<A>): Codec<A> => {
  const choices = choicesOf({ second: CHOSEN, firstForm: first.choice, secondForm: second.choice });
  return wrap(first, {
    description: {
      kind: 'ifElse',
      condition: USUALLY,
      yes: first.description,
      no: second.description,
    },
    choice: choices.description,
    uses: [...first.uses, ...second.uses],
    reader: (compiler) => {
      const [readFirst, readSecond] = [compiler.read(first), compiler.read(second)];
      return (reader) => {
        const value = reader.attempt(readFirst);
        if (!(value instanceof Failure)) {
          reader.choice = choices.join({
            second: undefined,
            firstForm: reader.choice,
            secondForm: undefined,
          });
          return value;
        }
        const other = readSecond(reader);
        reader.choice = choices.join({
          second: true,
          firstForm: undefined,
          secondForm: reader.choice,
        });
        return other;
      };
    },
    writer: () => {
      const [writeFirst, writeSecond] = [writerOf(first), writerOf(second)];
      return (writer, value, choice) => {
        if (choices.pick(choice, 'second') !== true) {
          const start = writer.checkpoint();
          try {
            return writeFirst(writer, value, choices.pick(choice, 'firstForm'));
          } catch (thrown) {
            recoverable(thrown, writer.pos);
            writer.rewind(start);
          }
        }
        writeSecond(writer, value, choices.pick(choice, 'secondForm'));
        writer.expectGuess(true);
      };
    },
  });
};

/**
 * A boolean that takes no bits: a test of what is left of the region. Give it to `flagOf` or
 * `reserved`, for a field that nothing announces. The encoder checks that the test will agree.
 */
export const lookahead = (test: (ahead: Bytes) => boolean): Codec<boolean> =>
  define({
    description: BOOLEAN,
    reader: () => (reader) => test(reader.bytes.subarray(reader.take(0), reader.end)),
    writer: () => (writer, value) => {
      if (typeof value !== 'boolean') throw writer.refuse('a boolean', value);
      writer.expectGuess(value);
    },
  });
