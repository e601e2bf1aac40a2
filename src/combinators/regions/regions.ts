import type { Codec } from '../model/codec.js';
import { counted } from '../model/errors.js';
import { followedBy, inRegion } from '../model/extent.js';
import { slotOf } from '../model/scope.js';
import { storedBy } from '../records/hidden-values.js';
import { blanksOf, isMovable } from '../runtime/blanks.js';
import { choicesOf, unusedOr } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf, type Read } from '../runtime/define.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { checkHolds, checkHoldsBytes, natural } from '../runtime/numbers.js';
import { Reader } from '../runtime/reader.js';
import { tallied, Tally } from '../runtime/tally.js';

const readRegion = <A>(reader: Reader, length: number, read: Read<A>): A => {
  const end = reader.enter(length);
  const value = read(reader);
  reader.leave(end);
  return value;
};

/**
 * A value with its length in bytes in front. The value must use up that region; end a record with
 * `surplus` to keep what it leaves.
 */
export const lengthPrefixed = <A>(length: Codec<number>, codec: Codec<A>): Codec<A> => {
  [length, codec] = [asCodec(length), asCodec(codec)];
  const choices = choicesOf({ prefix: length.choice, content: codec.choice });
  return wrap(codec, {
    choice: choices.description,
    uses: [...length.uses, ...codec.uses],
    extent: () => {
      const [prefix, content] = [extentOf(length), extentOf(codec)];
      checkHoldsBytes(length, content);
      return followedBy(prefix, inRegion(content));
    },
    reader: (compiler) => {
      const readLength = compiler.part(compiler.read(length), 'length');
      const read = compiler.read(codec);
      return (reader) => {
        const size = natural(reader, readLength(reader), 'length');
        const prefix = reader.takeChoice();
        const value = readRegion(reader, size, read);
        if ((prefix ?? reader.choice) !== undefined)
          reader.choice = choices.join({ prefix, content: reader.choice });
        return value;
      };
    },
    writer: () => {
      const blanks = blanksOf(length, 'length', isMovable(codec.uses, extentOf(codec)));
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const prefix = choices.pick(choice, 'prefix');
        const blank = blanks.leave(writer, prefix);
        const outer = writer.enter();
        const start = writer.pos;
        write(writer, value, choices.pick(choice, 'content'));
        writer.leave(outer);
        blanks.fill(writer, blank, writer.pos - start, prefix);
      };
    },
  });
};

/** The length in bytes of a later field that is not next to it, which names it in `sized`. */
export const byteLength = (codec: Codec<number>): Hidden => {
  codec = asCodec(codec);
  return hidden({
    ...storedBy(codec, 'byteLength'),
    role: 'length',
    choice: unusedOr(codec),
    serves: 'byteLength',
    plan: (_key, _fields, users) => {
      extentOf(codec);
      checkHolds(codec, 'length');
      for (const { references } of users)
        for (const { measured } of references) if (measured) checkHoldsBytes(codec, measured());
      return tallied(codec, 'length', users[0]?.field.key);
    },
  });
};

/** A value that fills the number of bytes given by an earlier `byteLength` field. */
export const sized = <A>(field: string, codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const slot = slotOf(field);
  const tallyIn = (cursor: Cursor): Tally => {
    const tally = cursor.scope[slot];
    if (tally instanceof Tally) return tally;
    throw cursor.fail('invalid', `the length ${field} to be stored`, 'it left out');
  };
  return wrap(codec, {
    uses: [{ name: field, as: 'byteLength', measured: () => extentOf(codec) }, ...codec.uses],
    extent: () => inRegion(extentOf(codec)),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const tally = tallyIn(reader);
        tally.agrees(reader, tally.stored);
        return readRegion(reader, tally.stored, read);
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const tally = tallyIn(writer);
        const outer = writer.enter();
        const start = writer.pos;
        write(writer, value, choice);
        writer.leave(outer);
        if (tally.agrees(writer, writer.pos - start) || writer.isDraft) return;
        const expected = `${counted(tally.actual!, 'byte')}, as before under ${field}`;
        throw writer.fail('invalid', expected, String(writer.pos - start));
      };
    },
  });
};
