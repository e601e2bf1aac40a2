import type { Codec } from '../model/codec.js';
import { BOOLEAN, CHOSEN } from '../model/description.js';
import { eitherOf, NOTHING, THE_REST } from '../model/extent.js';
import { Failure, recoverable } from '../model/failure.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { fits } from '../model/readings/fits.js';
import { outlineOf } from '../model/readings/outline.js';
import { rest } from '../regions/bytes.js';
import { choicesOf } from '../runtime/choices.js';
import type { Cursor } from '../runtime/cursor.js';
import { asCodec, define, extentOf, wrap, writerOf, type Write } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';

/** Writes a value if it can, and otherwise leaves the output as it was. */
const succeeds = (writer: Writer, write: Write, value: unknown, choice: unknown): boolean => {
  const start = writer.checkpoint();
  try {
    write(writer, value, choice);
    return true;
  } catch (thrown) {
    recoverable(thrown, writer.pos);
    writer.rewind(start);
    return false;
  }
};

/** A value that fills its region, or the region's bytes if they cannot be read as one. */
export const orBytes = <A>(codec: Codec<A>): Codec<A | Bytes> => {
  codec = asCodec(codec);
  const { description } = codec;
  const noteIfLoose = (cursor: Cursor, value: unknown, start: number, before: number): void => {
    const rawJumps = isBytes(value) ? 0 : cursor.rawJumps - before;
    if (rawJumps === 0 && !isBytes(value)) return;
    cursor.looseRegions?.push({ description, value, start, length: cursor.pos - start, rawJumps });
  };
  return wrap<A, A | Bytes>(codec, {
    description: { kind: 'orBytes', inner: codec.description, codec },
    extent: () => eitherOf(extentOf(codec), THE_REST),
    reader: (compiler) => {
      const read = compiler.read(codec);
      // As a part, it takes the place of the fields of the failed attempt in a byte map.
      const readBytes = compiler.part((reader) => reader.copyRest(), 'value');
      const readValue = (reader: Reader): A => {
        const value = read(reader);
        // The encoder would take a payload for the region's own bytes.
        if (isBytes(value)) throw reader.refuse('a value other than a payload', value);
        return value;
      };
      return (reader) => {
        const { pos, rawJumps } = reader;
        const found = reader.attempt(readValue);
        const value = found instanceof Failure ? readBytes(reader) : found;
        noteIfLoose(reader, value, pos, rawJumps);
        return value;
      };
    },
    writer: () => {
      const [write, writeBytes] = [writerOf(codec), writerOf(rest)];
      // A reader may find a value in raw bytes, and then have some left over or a choice to keep.
      // A supplied list, such as a script, may be given as its bytes on purpose.
      const isSupplied = codec.description.kind === 'supplied';
      const isSafe = extentOf(codec).greedy && (!codec.choice || isSupplied);
      return (writer, value, choice) => {
        const { pos, rawJumps } = writer;
        (isBytes(value) ? writeBytes : write)(writer, value, choice);
        // A value that is misread may come back as its own bytes, which must not pass for it.
        if (writer.verification.doubt && !isSupplied) writer.concludes(isBytes(value));
        if (!isSafe && isBytes(value)) writer.mayBeMisread();
        noteIfLoose(writer, value, pos, rawJumps);
      };
    },
  });
};

/**
 * Two layouts of one type that only trying can tell apart. `second` is used for bytes and values
 * that `first` refuses, and `wire` keeps that it was.
 */
export const orElse = <A>(first: Codec<A>, second: Codec<A>): Codec<A> => {
  [first, second] = [asCodec(first), asCodec(second)];
  const choices = choicesOf({ second: CHOSEN, firstForm: first.choice, secondForm: second.choice });
  const choseSecond = (choice: unknown): boolean => choices.pick(choice, 'second') === true;
  return wrap(first, {
    description: {
      kind: 'orElse',
      first: first.description,
      second: second.description,
      choseSecond,
    },
    extent: () => eitherOf(extentOf(first), extentOf(second)),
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
      // A record's writer passes over keys that it does not know, which the second may be there for.
      const outline = outlineOf(first.description);
      const mayLose = outline.includes('?') || outline !== outlineOf(second.description);
      return (writer, value, choice) => {
        const firstForm = choices.pick(choice, 'firstForm');
        const onlySecond =
          mayLose &&
          !fits(first.description, value, writer.scope) &&
          fits(second.description, value, writer.scope);
        if (!onlySecond && !choseSecond(choice) && succeeds(writer, writeFirst, value, firstForm))
          return writer.concludes(false);
        writeSecond(writer, value, choices.pick(choice, 'secondForm'));
        writer.mayBeMisread(true);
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
    extent: () => NOTHING,
    reader: () => (reader) => test(reader.bytes.subarray(reader.take(0), reader.end)),
    writer: () => (writer, value) => {
      if (typeof value !== 'boolean') throw writer.refuse('a boolean', value);
      writer.align();
      writer.mayBeMisread(value);
    },
  });
