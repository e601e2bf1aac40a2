import { wrap, writerOf, type Codec, type Read } from '../model/codec.js';
import { BYTES, CHOSEN } from '../model/description.js';
import { badDescription } from '../model/failure.js';
import { isBytes } from '../model/payload.js';
import { choiceless, choicesOf } from '../runtime/choices.js';
import { slotOf } from '../runtime/cursor.js';
import { freeKey, hidden, type Fields, type Hidden } from '../runtime/fields.js';
import { blanksOf, type Blank, type Blanks } from '../runtime/patch.js';
import type { Reader } from '../runtime/reader.js';
import type { Writer } from '../runtime/writer.js';

const readRegion = <A>(reader: Reader, length: number, read: Read<A>): A => {
  if (!(length >= 0)) throw reader.refuse('a length', length);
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
  const choices = choicesOf({ prefix: length.choice, content: codec.choice });
  return wrap(codec, {
    choice: choices.description,
    uses: [...length.uses, ...codec.uses],
    reader: (compiler) => {
      const readLength = compiler.part(compiler.read(length), 'length');
      const read = compiler.read(codec);
      return (reader) => {
        const size = readLength(reader);
        const prefix = reader.takeChoice();
        const value = readRegion(reader, size, read);
        if ((prefix ?? reader.choice) !== undefined)
          reader.choice = choices.join({ prefix, content: reader.choice });
        return value;
      };
    },
    writer: () => {
      const [blanks, write] = [blanksOf(length, 'length'), writerOf(codec)];
      return (writer, value, choice) => {
        // A length of bits shares its byte with what is before it, so it cannot be filled in later.
        if (writer.bit !== 0 && length.layout?.kind === 'bits') {
          throw badDescription('a length that starts on a byte boundary', 'one inside a byte');
        }
        const blank = blanks.leave(writer);
        write(writer, value, choices.pick(choice, 'content'));
        writer.leave();
        blanks.fill(writer, blank, writer.pos - blank.end, choices.pick(choice, 'prefix'));
      };
    },
  });
};

/** @internal Checks that a number which is filled in from afar will not have to move anything. */
export const fixedBlanks = (codec: Codec<number>, what: string): Blanks => {
  if (codec.layout?.kind !== 'integer')
    throw badDescription(`a ${what} of a fixed number of bytes`, 'another codec');
  return blanksOf(codec, what);
};

/** The length in bytes of a later field that is not next to it, which names it in `sized`. */
export const byteLength = (codec: Codec<number>): Hidden =>
  hidden({
    role: 'length',
    description: codec.description,
    plan: () => ({
      reader: (compiler) => compiler.read(codec),
      writer: () => {
        const blanks = fixedBlanks(codec, 'length');
        return (writer) => {
          const blank = blanks.leave(writer);
          return (length: number) => blanks.fill(writer, blank, length);
        };
      },
    }),
  });

/** A value that fills the number of bytes given by an earlier `byteLength` field. */
export const sized = <A>(field: string, codec: Codec<A>): Codec<A> => {
  const slot = slotOf(field);
  return wrap(codec, {
    uses: [field, ...codec.uses],
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => readRegion(reader, reader.scope[slot] as number, read);
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const fill = writer.scope[slot];
        if (typeof fill !== 'function')
          throw badDescription(`${field} to be a byteLength`, 'another field');
        const start = writer.take(0);
        write(writer, value, choice);
        writer.leave();
        fill(writer.pos - start);
      };
    },
  });
};

const readSurplus = (reader: Reader): void => {
  reader.align();
  if (reader.pos < reader.end) reader.choice = reader.copyRest();
};

const writeSurplus = (writer: Writer, choice: unknown): void => {
  const kept = isBytes(choice) && choice.length > 0;
  // These bytes follow an optional field of no bits as well as any.
  if (kept) writer.owedAt = -1;
  writer.leave();
  if (kept) {
    writer.append(choice);
    writer.doubt = true;
  }
};

/** Whatever is left of the region after a record's last field, kept in `wire`. */
export const surplus: Hidden = hidden({
  role: 'surplus',
  layout: { kind: 'surplus' },
  description: BYTES,
  choice: BYTES,
  plan: () => ({
    reader: () => readSurplus,
    writer: () => (writer, _, choice) => writeSurplus(writer, choice),
  }),
});

/** How a length in front of some fields is counted. */
export interface WithinOptions {
  /** The length counts its own bytes too. */
  readonly includesItself?: boolean;
  /** The last item of a `repeated` list stores 0, and runs to the end of the list. */
  readonly zeroIfLast?: boolean;
}

/**
 * Some fields of a record with their length in bytes in front, to spread into a `struct` beside
 * fields that the length does not cover. Bytes that they leave are kept in `wire`.
 * Spread only one into a record; a second needs a `struct` of its own.
 */
export const within = <F extends Fields>(
  length: Codec<number>,
  fields: F,
  { includesItself = false, zeroIfLast = false }: WithinOptions = {},
): F => {
  const [openKey, closeKey] = [freeKey(fields, 'byteLength'), freeKey(fields, 'surplus')];
  const slot = slotOf(openKey);
  const open = hidden({
    role: 'length',
    description: length.description,
    choice: zeroIfLast ? CHOSEN : undefined,
    layout: includesItself || zeroIfLast ? undefined : { kind: 'open', stored: length.layout },
    plan: () => ({
      reader: (compiler) => {
        const read = compiler.part(choiceless(compiler, length), 'length');
        return (reader) => {
          const start = reader.take(0);
          const stored = read(reader);
          if (zeroIfLast && stored === 0) return reader.end;
          const size = includesItself ? stored - (reader.pos - start) : stored;
          if (size < 0) throw reader.refuse('a length that covers itself', stored);
          const end = reader.enter(size);
          if (zeroIfLast && end === reader.end) reader.choice = true;
          return end;
        };
      },
      writer: () => {
        const blanks = blanksOf(length, 'length');
        return (writer, _, choice) => {
          const blank = blanks.leave(writer);
          if (!(zeroIfLast && writer.last && choice !== true)) return blank;
          blanks.fill(writer, blank, 0);
          return undefined;
        };
      },
    }),
  });
  const close = hidden({
    ...surplus,
    layout: { kind: 'close' },
    uses: [openKey],
    plan: () => ({
      blame: Object.keys(fields).findLast((key) => fields[key]!.presence !== 'hidden'),
      reader: () => (reader) => {
        readSurplus(reader);
        reader.leave(reader.scope[slot] as number);
      },
      writer: () => {
        const blanks = blanksOf(length, 'length');
        return (writer, _, choice) => {
          writeSurplus(writer, choice);
          const blank = writer.scope[slot] as Blank | undefined;
          if (blank)
            blanks.fill(writer, blank, writer.pos - (includesItself ? blank.start : blank.end));
        };
      },
    }),
  });
  return { [openKey]: open, ...fields, [closeKey]: close };
};
