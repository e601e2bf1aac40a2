import { wrap, writerOf, type Codec, type Read } from '../model/codec.js';
import { CHOSEN } from '../model/description.js';
import { Failure } from '../model/failure.js';
import { sameValue } from '../model/values.js';
import { choicesOf } from '../runtime/choices.js';
import type { Optional } from '../runtime/fields.js';
import type { Reader } from '../runtime/reader.js';

const ABSENT = Symbol('absent');

/** Reads a field if the region still holds all of it. What is left of a cut one is surplus. */
const readIfThere = <A>(reader: Reader, read: Read<A>): A | typeof ABSENT => {
  if (reader.pos < reader.end && reader.stoppedAt !== reader.bitPos) {
    const value = reader.attempt(read);
    if (!(value instanceof Failure)) return value;
    if (value.kind !== 'truncated') throw value;
  }
  reader.stoppedAt = reader.bitPos;
  return ABSENT;
};

/** A field that is there only if its region has not ended. Once one is absent, so are those after it. */
export const optional = <A>(codec: Codec<A>): Optional<A> => ({
  presence: 'optional',
  tail: true,
  codec: wrap<A, A | undefined>(codec, {
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = readIfThere(reader, read);
        return value === ABSENT ? undefined : value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        if (value === undefined) return writer.markEnd();
        if (writer.endedAt >= 0)
          throw writer.refuse('nothing, as a field before it is absent', value);
        writer.owedAt = writer.bitPos;
        write(writer, value, choice);
      };
    },
  }),
});

/** A field that means `fallback` if its region has ended. `wire` keeps that it was left out. */
export const defaultAtEnd = <A>(codec: Codec<A>, fallback: NoInfer<A>): Codec<A> => {
  const choices = choicesOf({ omitted: CHOSEN, form: codec.choice });
  return wrap(codec, {
    choice: choices.description,
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = readIfThere(reader, read);
        if (value === ABSENT) {
          reader.choice = choices.join({ omitted: true, form: undefined });
          return structuredClone(fallback);
        }
        if (reader.choice !== undefined)
          reader.choice = choices.join({ omitted: undefined, form: reader.choice });
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const ended = writer.endedAt === writer.bitPos;
        if (!ended && choices.pick(choice, 'omitted') !== true) {
          return write(writer, value, choices.pick(choice, 'form'));
        }
        if (sameValue(value, fallback)) return writer.markEnd();
        if (ended) throw writer.refuse('the default, as a field before it is absent', value);
        write(writer, value, undefined);
      };
    },
  });
};
