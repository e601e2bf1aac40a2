import type { Codec } from '../model/codec.js';
import type { Dependency } from '../model/dependency.js';
import { BYTES, CHOSEN } from '../model/description.js';
import { badDescription, under } from '../model/failure.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { choicesOf } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import {
  asCodec,
  define,
  extentOf,
  writerOf,
  type Compiler,
  type Read,
} from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { sizeFrom } from '../runtime/tally.js';
import { Writer } from '../runtime/writer.js';
import { itemChoices, itemReader, Items, itemWriter, listIn, openExtent } from './items.js';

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
  const noted = reader.undoing.length;
  try {
    items.add(read);
  } catch (thrown) {
    if (!readRemainder || bit !== 0) throw thrown;
    reader.recover(thrown, pos * 8, end, bound, depth, noted);
    return readRemainder(reader);
  }
  if (reader.pos === pos && reader.bit === bit) {
    throw reader.fail('invalid', 'list items that take up bits', 'an empty one');
  }
  return undefined;
};

const writeRemainder = (writer: Writer, remainder: Bytes): void => {
  writer.append(remainder);
  writer.mayBeMisread();
};

/** A list that runs to the end of its region. Fewer zero bits than an item takes are padding. */
export const repeated = <A>(
  item: Codec<A>,
  { keepRemainder = false }: OpenListOptions = {},
): Codec<readonly A[]> => {
  item = asCodec(item);
  const choices = choicesOf({
    items: itemChoices(item),
    remainder: keepRemainder ? BYTES : undefined,
  });
  return define({
    description: { kind: 'list', item: item.description },
    choice: choices.description,
    uses: item.uses,
    extent: () => ({ ...openExtent(item), greedy: true }),
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      const readRemainder = remainderReader(compiler, keepRemainder);
      const { least } = extentOf(item);
      return (reader) => {
        const { listEnd } = reader;
        const items = new Items<A>(reader);
        let remainder: Bytes | undefined;
        reader.listEnd = reader.end;
        try {
          while (reader.pos < reader.end) {
            if (reader.bit !== 0 && reader.bitsLeft < least && reader.onlyPaddingLeft) break;
            remainder = addOrKeep(reader, items, read, readRemainder);
          }
        } finally {
          reader.listEnd = listEnd;
        }
        if (remainder ?? items.choices)
          reader.choice = choices.join({ items: items.choices, remainder });
        return items.finish();
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const chosen = choice === undefined ? undefined : choices.pick(choice, 'items');
        const remainder = choice === undefined ? undefined : choices.pick(choice, 'remainder');
        const { region } = writer;
        for (let index = 0; index < items.length; index++) {
          const { pos, bit } = writer;
          region.last = index === items.length - 1 && remainder === undefined;
          if (region.zeroIfLast.length > 0) region.zeroIfLast = [];
          write(writer, items, index, chosen);
          if (writer.pos === pos && writer.bit === bit && !writer.isDraft) {
            throw under(index, writer.refuse('an item that takes up bits', items[index]), pos);
          }
        }
        region.last = undefined;
        // A reader would take the padding for more items.
        if (writer.bit !== 0 && 8 - writer.bit >= extentOf(item).least && !writer.isDraft)
          throw writer.refuse('items that fill whole bytes', items);
        if (isBytes(remainder)) writeRemainder(writer, remainder);
        else if (region.zeroIfLast.length > 0 && items.length > 0)
          for (const { end, zero } of region.zeroIfLast) if (end === writer.pos) zero();
        writer.markEnd();
      };
    },
  });
};

/** Whether an item is a union, which makes no choice, and always takes up bits. */
const isTightUnion = (item: Codec<unknown>): boolean =>
  item.layout?.kind === 'union' && extentOf(item).least > 0;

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
  item = asCodec(item);
  const terminator = sizeFrom(zeroBits);
  const widthIn = (cursor: Cursor): number => {
    if (typeof zeroBits === 'number') return zeroBits;
    const width = terminator.of(cursor);
    if (width > 32) throw cursor.refuse('a terminator of at most 32 bits', width);
    return width;
  };
  const choices = choicesOf({
    items: itemChoices(item),
    unterminated: mayEndEarly ? CHOSEN : undefined,
    remainder: keepRemainder ? BYTES : undefined,
  });
  return define({
    description: { kind: 'list', item: item.description },
    choice: choices.description,
    uses: [...terminator.uses, ...item.uses],
    extent: () => {
      const width = terminator.fixed() ?? 0;
      if (width > 32) throw badDescription('a terminator of at most 32 bits', String(width));
      return { ...openExtent(item), least: mayEndEarly || keepRemainder ? 0 : width };
    },
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      const readRemainder = remainderReader(compiler, keepRemainder);
      const readTerminator = compiler.part((reader) => reader.bits(widthIn(reader)), 'terminator');
      const isBare = isTightUnion(item) && !keepRemainder && !compiler.tracing;
      return (reader) => {
        const width = widthIn(reader);
        const items = new Items<A>(reader);
        if (isBare) items.addUntilZeros(read, width);
        let remainder: Bytes | undefined;
        let unterminated: true | undefined;
        while (remainder === undefined) {
          const next = reader.peek(width);
          if (next < 0 && mayEndEarly && reader.onlyPaddingLeft) {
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
      const writeUnion = isTightUnion(item) ? writerOf(item) : undefined;
      // Their bytes are not there until every label is placed.
      const hasJumps = extentOf(item).needs.some(({ by }) => by === 'branch');
      return (writer, value, choice) => {
        const width = widthIn(writer);
        const items = listIn(writer, value);
        const chosen = choice === undefined ? undefined : choices.pick(choice, 'items');
        const remainder = choice === undefined ? undefined : choices.pick(choice, 'remainder');
        const closes = !isBytes(remainder) && choices.pick(choice, 'unterminated') !== true;
        for (let index = 0; index < items.length; index++) {
          const { pos, bit } = writer;
          // With a call of its own, an engine can put the union in line.
          if (writeUnion) {
            try {
              writeUnion(writer, items[index], undefined);
            } catch (thrown) {
              throw under(index, thrown, writer.pos);
            }
          } else write(writer, items, index, chosen);
          if (hasJumps) writer.mayBeMisread();
          else if (writer.startsWithZeros(pos, bit, width) && !writer.isDraft) {
            const size = writer.bitPos - pos * 8 - bit;
            if (size >= width || size === 0 || (closes && index === items.length - 1)) {
              const cause = `it starts with ${width} zero bits, which would end the list`;
              const failure = writer.fail(
                'invalid',
                'an item unlike the terminator',
                'zeros',
                cause,
              );
              throw under(index, failure, pos);
            }
            writer.mayBeMisread(false);
          }
        }
        if (isBytes(remainder)) writeRemainder(writer, remainder);
        else if (!closes) writer.mayBeMisread();
        else writer.bits(width, 0);
      };
    },
  });
};
