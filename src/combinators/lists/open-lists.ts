import type { Dependency } from '../context/context.js';
import { define, type Codec, type Compiler, type Read } from '../model/codec.js';
import { BYTES, CHOSEN } from '../model/description.js';
import { under } from '../model/failure.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { lengthFrom } from '../regions/bytes.js';
import { choicesOf } from '../runtime/choices.js';
import type { Reader } from '../runtime/reader.js';
import type { Writer } from '../runtime/writer.js';
import { Items, itemChoices, itemReader, itemWriter, listIn } from './items.js';

/** What a list without a count puts up with. */
export interface OpenListOptions {
  /** From an item that cannot be read, keep the rest of the region in `wire` instead of failing. */
  readonly keepRemainder?: boolean;
}

/** The reader of what is kept in place of an item that cannot be read, if the list keeps it. */
const remainderReader = (compiler: Compiler, keep: boolean): Read<Bytes> | undefined =>
  keep ? compiler.part((reader) => reader.copyRest(), 'surplus') : undefined;

/** Reads one more item, or else the remainder if there is a reader for it. */
const addOrKeep = <A>(
  reader: Reader,
  items: Items<A>,
  read: Read<A>,
  readRemainder: Read<Bytes> | undefined,
): Bytes | undefined => {
  const { pos, bit, end, bound, depth } = reader;
  try {
    items.add(read);
  } catch (thrown) {
    if (!readRemainder || bit !== 0) throw thrown;
    reader.recover(thrown, pos * 8, end, bound, depth);
    return readRemainder(reader);
  }
  if (reader.pos === pos && reader.bit === bit) {
    throw reader.fail('description', 'list items that take up bits', 'an empty one');
  }
  return undefined;
};

const writeRemainder = (writer: Writer, remainder: Bytes): void => {
  writer.append(remainder);
  writer.doubt = true;
};

/** A list that runs to the end of its region. Its items are whole bytes. */
export const repeated = <A>(
  item: Codec<A>,
  { keepRemainder = false }: OpenListOptions = {},
): Codec<readonly A[]> => {
  const choices = choicesOf({
    items: itemChoices(item),
    remainder: keepRemainder ? BYTES : undefined,
  });
  return define({
    description: { kind: 'list', item: item.description },
    choice: choices.description,
    uses: item.uses,
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      const readRemainder = remainderReader(compiler, keepRemainder);
      return (reader) => {
        const items = new Items<A>(reader);
        let remainder: Bytes | undefined;
        while (reader.pos < reader.end) remainder = addOrKeep(reader, items, read, readRemainder);
        if (remainder ?? items.choices)
          reader.choice = choices.join({ items: items.choices, remainder });
        return items.finish();
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const chosen = choices.pick(choice, 'items');
        const remainder = choices.pick(choice, 'remainder');
        for (let index = 0; index < items.length; index++) {
          const { pos, bit } = writer;
          writer.last = index === items.length - 1 && remainder === undefined;
          write(writer, items, index, chosen);
          if (writer.pos === pos && writer.bit === bit) {
            throw under(index, writer.refuse('an item that takes up bits', items[index]), pos);
          }
        }
        writer.last = undefined;
        // A reader would take the padding for more items.
        if (writer.bit !== 0) throw writer.refuse('items that fill whole bytes', items);
        if (isBytes(remainder)) writeRemainder(writer, remainder);
        writer.markEnd();
      };
    },
  });
};

const onlyPaddingLeft = (reader: Reader): boolean =>
  reader.bitsLeft === 0 || (reader.bitsLeft < 8 && reader.peek(reader.bitsLeft) === 0);

/** What a list with a terminator puts up with. */
export interface TerminatedOptions extends OpenListOptions {
  /** The end of the region may stand in for the terminator; `wire` keeps that it did. */
  readonly mayEndEarly?: boolean;
}

/**
 * A list ended by some zero bits, at most 32. An item that would begin with that many zeros is an
 * error.
 */
export const terminated = <A>(
  zeroBits: number | Dependency<number>,
  item: Codec<A>,
  { keepRemainder = false, mayEndEarly = false }: TerminatedOptions = {},
): Codec<readonly A[]> => {
  const terminator = lengthFrom(zeroBits);
  const choices = choicesOf({
    items: itemChoices(item),
    unterminated: mayEndEarly ? CHOSEN : undefined,
    remainder: keepRemainder ? BYTES : undefined,
  });
  return define({
    description: { kind: 'list', item: item.description },
    choice: choices.description,
    uses: [...terminator.uses, ...item.uses],
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      const readRemainder = remainderReader(compiler, keepRemainder);
      const readTerminator = compiler.part(
        (reader) => reader.bits(terminator.of(reader)),
        'terminator',
      );
      return (reader) => {
        const width = terminator.of(reader);
        const items = new Items<A>(reader);
        let remainder: Bytes | undefined;
        let unterminated: true | undefined;
        while (remainder === undefined) {
          const next = reader.peek(width);
          if (next < 0 && mayEndEarly && onlyPaddingLeft(reader)) {
            unterminated = true;
            break;
          }
          if (next === 0 || (next < 0 && !keepRemainder)) {
            readTerminator(reader);
            break;
          }
          remainder = addOrKeep(reader, items, read, readRemainder);
        }
        if (remainder ?? unterminated ?? items.choices) {
          reader.choice = choices.join({ items: items.choices, unterminated, remainder });
        }
        return items.finish();
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const width = terminator.of(writer);
        const items = listIn(writer, value);
        const chosen = choices.pick(choice, 'items');
        for (let index = 0; index < items.length; index++) {
          const { pos, bit } = writer;
          write(writer, items, index, chosen);
          if (writer.startsWithZeros(pos, bit, width)) {
            if (writer.bitPos - pos * 8 - bit >= width || index === items.length - 1) {
              const cause = `it starts with ${width} zero bits, which would end the list`;
              throw under(
                index,
                writer.fail('invalid', 'an item unlike the terminator', 'zeros', cause),
                pos,
              );
            }
            writer.expectGuess(false);
          }
        }
        const remainder = choices.pick(choice, 'remainder');
        if (isBytes(remainder)) writeRemainder(writer, remainder);
        else if (choices.pick(choice, 'unterminated') === true) writer.doubt = true;
        else writer.bits(width, 0);
      };
    },
  });
};
