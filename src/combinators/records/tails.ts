import type { Codec } from '../model/codec.js';
import { CHOSEN } from '../model/description.js';
import { eitherOf, NOTHING } from '../model/extent.js';
import { Failure } from '../model/failure.js';
import { fits } from '../model/readings/fits.js';
import { sameValue } from '../model/values.js';
import { choicesOf } from '../runtime/choices.js';
import { asCodec, extentOf, wrap, writerOf, type Read } from '../runtime/define.js';
import type { Optional } from '../runtime/fields.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';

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

/** Whether a reader will look for no optional field here. */
const hasEnded = ({ region, bit, bitPos }: Writer): boolean =>
  region.stoppedAt === bitPos || (region.endedAt === bitPos && bit === 0);

/** A field that is there only if its region has not ended. Once one is absent, so are those after it. */
export const optional = <A>(codec: Codec<A>): Optional<A> => {
  codec = asCodec(codec);
  const tail = wrap<A, A | undefined>(codec, {
    extent: () => eitherOf(extentOf(codec), NOTHING),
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
        if (value === undefined) return writer.markStop();
        if (hasEnded(writer)) throw writer.refuse('nothing, as a field before it is absent', value);
        const start = (writer.region.owedAt = writer.bitPos);
        write(writer, value, choice);
        if (writer.bitPos === start) writer.mayBeMisread(true);
      };
    },
  });
  return { presence: 'optional', tail: true, codec: tail };
};

/** A field that means `fallback` if its region has ended. `wire` keeps that it was left out. */
export const defaultAtEnd = <A>(codec: Codec<A>, fallback: NoInfer<A>): Codec<A> => {
  codec = asCodec(codec);
  const choices = choicesOf({ omitted: CHOSEN, form: codec.choice });
  const stored = codec.description;
  // A number such as -1 may stand for a field that is left out, though it could not be stored.
  const isSentinel = stored.kind === 'number' && !fits(stored, fallback);
  const isScalar = stored.kind === 'number' || stored.kind === 'text';
  return wrap(codec, {
    description: isSentinel
      ? { kind: 'oneOf', options: [stored, { kind: 'literal', values: [fallback as number] }] }
      : isScalar
        ? { ...stored, fallback }
        : stored,
    choice: choices.description,
    extent: () => eitherOf(extentOf(codec), NOTHING),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = readIfThere(reader, read);
        if (value === ABSENT) {
          if (!isSentinel) reader.choice = choices.join({ omitted: true, form: undefined });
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
        const ended = hasEnded(writer);
        const mayOmit = ended || isSentinel || choices.pick(choice, 'omitted') === true;
        if (mayOmit && sameValue(value, fallback)) return writer.markStop();
        if (ended) throw writer.refuse('the default, as a field before it is absent', value);
        const { bitPos } = writer;
        write(writer, value, choices.pick(choice, 'form'));
        if (writer.bitPos === bitPos) writer.mayBeMisread(sameValue(value, fallback));
      };
    },
  });
};
