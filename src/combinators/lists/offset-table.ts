import { referencesOf, type Codec } from '../model/codec.js';
import type { Dependency, RunningWidth } from '../model/dependency.js';
import { BYTES, CHOSEN, integers, type Description } from '../model/description.js';
import { repeats } from '../model/extent.js';
import { Failure, under } from '../model/failure.js';
import { isBytes } from '../model/payload.js';
import { sameMeaning, type Plain } from '../model/values.js';
import { choicesOf, discrepancy, misdeclared, standalone, toDeclare } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, define, extentOf, PLAIN } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { sizeFrom } from '../runtime/tally.js';
import { noteNeed } from '../runtime/width-cells.js';
import { Writer } from '../runtime/writer.js';
import { itemChoices, itemReader, itemWriter, listIn } from './items.js';

/** The form of an offset table. */
export interface OffsetTableOptions {
  /**
   * The earlier `count` field. The table then ends with one more offset, to the end of the last item.
   * Without it the first offset gives the count, and the last item runs to the end of the region.
   */
  readonly count?: string;
  /** 0 for 16-bit offsets, which is the default, and 1 for 32-bit ones. */
  readonly wide?: RunningWidth;
  /**
   * A table of no items may lack its one offset. That is taken to be there if it is right, or if
   * this many bytes would still follow it.
   */
  readonly bytesAfter?: Dependency<number>;
  /** Items that have one offset have one value. Without this, all but the last take no bytes. */
  readonly mayShare?: boolean;
  /**
   * Finds the last item's length when the offset to its end cannot be right: the item does not fit,
   * or fewer than `bytesAfter` would follow. It is a codec of the item that ends by itself.
   */
  readonly measure?: Codec<unknown>;
}

const MAX_NARROW = 0xffff;
const INDEXES: Description = { kind: 'list', item: integers(0, Number.MAX_SAFE_INTEGER) };

const isPermutation = (order: unknown, length: number): order is readonly number[] =>
  Array.isArray(order) &&
  order.length === length &&
  [...order].sort((a, b) => a - b).every((item, index) => item === index);

/** How many bytes a codec takes from where a reader is. The reader does not move. */
const sizeAhead = (reader: Reader, codec: Codec<unknown>): number => {
  const { bytes, pos, end, limits, scope, lowBitFirst } = reader;
  const ahead = new Reader(bytes.subarray(0, end), limits, [...scope]);
  ahead.fillFrom(lowBitFirst);
  ahead.pos = pos;
  PLAIN.read(codec)(ahead);
  return Math.ceil(ahead.bitPos / 8) - pos;
};

/**
 * A list whose items are found through a table of offsets in front, counted from the table's start.
 * Each item is a region that reaches to the next. `wire` keeps a gap after the table, and an order
 * in the file other than the table's.
 */
export const offsetTable = <A>(
  item: Codec<A>,
  { count, wide, bytesAfter, mayShare, measure }: OffsetTableOptions = {},
): Codec<readonly A[]> => {
  item = asCodec(item);
  const length = count === undefined ? undefined : sizeFrom(count);
  const measured = length && measure && asCodec(measure);
  const choices = choicesOf({
    items: itemChoices(item),
    gap: length && BYTES,
    order: INDEXES,
    shared: mayShare ? INDEXES : undefined,
    noEndOffset: length && CHOSEN,
    endOffset: length && integers(0, 0xffffffff),
    wrongEnd: measured && misdeclared(integers(0, 0xffffffff)),
  });
  const entrySize = (cursor: Cursor): number => (wide?.get(cursor.scope) ? 4 : 2);
  const readEntry = (reader: Reader): number =>
    entrySize(reader) === 4
      ? reader.view.getUint32(reader.take(4), true)
      : reader.view.getUint16(reader.take(2), true);
  const setEntry = (writer: Writer, pos: number, value: number): void => {
    if (entrySize(writer) === 4) return writer.view.setUint32(pos, value, true);
    if (value <= MAX_NARROW) return writer.view.setUint16(pos, value, true);
    if (wide) noteNeed(writer, wide, 1);
    throw writer.fail('range', `offsets up to ${MAX_NARROW}`, String(value));
  };

  const readEmpty = (reader: Reader, read: (reader: Reader) => number): unknown => {
    const { pos } = reader;
    const size = entrySize(reader);
    const spare = reader.end - pos - size;
    const stored = spare >= 0 ? read(reader) : undefined;
    if (stored === size) return undefined;
    if (spare >= (bytesAfter?.get(reader.scope) ?? 0)) {
      return choices.join({ endOffset: stored });
    }
    reader.pos = pos;
    return choices.join({ noEndOffset: true });
  };

  const writeEmpty = (writer: Writer, choice: unknown): void => {
    if (choice !== undefined) writer.mayBeMisread();
    if (choices.pick(choice, 'noEndOffset') === true) return;
    const stored = choices.pick(choice, 'endOffset');
    setEntry(
      writer,
      writer.take(entrySize(writer)),
      typeof stored === 'number' ? stored : entrySize(writer),
    );
  };

  return define({
    description: {
      kind: 'list',
      item: item.description,
      ...(count !== undefined && { length: count }),
    },
    choice: choices.description,
    uses: [...(length?.uses ?? []), ...referencesOf(bytesAfter), ...item.uses],
    extent: () => {
      if (measured) standalone(measured, 'a `measure` sees contexts, but no field outside itself');
      return { ...repeats(extentOf(item)), greedy: !length };
    },
    reader: (compiler) => {
      const readOffset = compiler.part(readEntry, 'offset');
      const read = itemReader(compiler, item);
      // An item with a jump or a running width in it is completed later, which a copy would miss.
      const isFinished = extentOf(item).needs.length === 0;
      return (reader) => {
        const start = reader.take(0);
        if (length ? length.of(reader) === 0 : start === reader.end) {
          if (length) reader.choice = readEmpty(reader, readOffset);
          return [];
        }
        const offsets = [readOffset(reader)];
        const total = length ? length.of(reader) : offsets[0]! / entrySize(reader);
        if (!Number.isInteger(total) || total === 0) {
          throw reader.refuse('a first offset that is the size of the table', offsets[0]);
        }
        while (offsets.length < total) offsets.push(readOffset(reader));
        const declared = length ? readOffset(reader) : reader.end - start;
        const tableSize = reader.pos - start;

        const order = [...offsets.keys()];
        const reordered = offsets.some((at, index) => index > 0 && at < offsets[index - 1]!);
        if (reordered) order.sort((a, b) => offsets[a]! - offsets[b]!);
        const [first, final] = [offsets[order[0]!]!, offsets[order[total - 1]!]!];
        if (first < tableSize || (final > declared && !measured)) {
          throw reader.refuse(
            `offsets in ${tableSize}..${declared}`,
            first < tableSize ? first : final,
          );
        }
        const readGap = compiler.part(() => reader.copy(first - tableSize), 'surplus');
        const gap = first > tableSize ? readGap(reader) : undefined;
        const values = new Array<A>(total);
        const shared: number[] = [];
        let items: Plain | undefined;
        const waiting: number[] = [];
        const readItem = (index: number, size: number): void => {
          const { budget } = reader;
          const end = reader.enter(size);
          reader.index = index;
          const value = read(reader);
          const choice = reader.takeChoice();
          reader.leave(end);
          if (waiting.length > 0) {
            reader.spend(waiting.length * (budget - reader.budget));
            for (const sharer of waiting.splice(0)) {
              shared.push(sharer);
              values[sharer] = isFinished ? structuredClone(value) : value;
            }
          }
          values[index] = value;
          if (choice !== undefined) (items ??= {})[index] = choice;
          // This tells its choice from one made before items could share, which meant another value.
          if (mayShare && size === 0 && choice !== undefined) shared.push(index);
        };
        for (let rank = 0; rank < total; rank++) {
          const index = order[rank]!;
          const next = rank + 1 < total ? offsets[order[rank + 1]!] : undefined;
          const size = (next ?? declared) - offsets[index]!;
          try {
            if (mayShare && size === 0 && next !== undefined && next !== declared)
              waiting.push(index);
            else if (next !== undefined || !measured) readItem(index, size);
            else if (
              size < 0 ||
              reader.end - reader.pos - size < (bytesAfter?.get(reader.scope) ?? 0) ||
              reader.attempt(() => readItem(index, size)) instanceof Failure
            )
              readItem(index, sizeAhead(reader, measured));
          } catch (thrown) {
            throw under(index, thrown, reader.pos);
          }
        }
        const last = reader.pos - start;
        if (wide && last - (tableSize / entrySize(reader)) * (entrySize(reader) - 2) > MAX_NARROW)
          noteNeed(reader, wide, 1);
        reader.choice = choices.join({
          items,
          gap,
          order: reordered ? order : undefined,
          shared: shared.length > 0 ? shared : undefined,
          wrongEnd: discrepancy(declared, last),
        });
        return values;
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const expected = length?.expected(writer, items.length) ?? items.length;
        if (items.length !== expected) throw writer.refuse(`a list of ${expected}`, items);
        if (length && items.length === 0) return writeEmpty(writer, choice);
        const size = entrySize(writer);
        const start = writer.take((items.length + (length ? 1 : 0)) * size);
        const [gap, order] = [choices.pick(choice, 'gap'), choices.pick(choice, 'order')];
        const reordered = isPermutation(order, items.length);
        if (reordered) writer.mayBeMisread();
        if (isBytes(gap)) writer.append(gap);
        const chosen = choices.pick(choice, 'items');
        const shared = new Set([choices.pick(choice, 'shared')].flat());
        const indexAt = (rank: number): number => (reordered ? order[rank]! : rank);
        for (let rank = 0; rank < items.length; rank++) {
          const index = indexAt(rank);
          const { pos } = writer;
          const isLast = rank === items.length - 1;
          setEntry(writer, start + index * size, pos - start);
          if (!isLast && shared.has(index) && sameMeaning(items[index], items[indexAt(rank + 1)]))
            continue;
          const outer = writer.enter();
          write(writer, items, index, chosen);
          writer.leave(outer);
          if (mayShare && !isLast && writer.pos === pos) writer.mayBeMisread(true);
        }
        const end = toDeclare(choices.pick(choice, 'wrongEnd'), writer.pos - start);
        if (end !== writer.pos - start) writer.mayBeMisread();
        if (length) setEntry(writer, start + items.length * size, end);
        else writer.markEnd();
      };
    },
  });
};
