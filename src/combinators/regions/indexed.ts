import type { Codec } from '../model/codec.js';
import { integers } from '../model/description.js';
import { counted } from '../model/errors.js';
import { slotOf } from '../model/scope.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf } from '../runtime/define.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { explained } from '../runtime/numbers.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';

/** Where an `origin` is, and how far from it each of its `indexed` items starts. */
interface Places {
  readonly start: number;
  readonly offsets: number[];
}

const placesFrom = (cursor: Reader | Writer): Places => ({ start: cursor.take(0), offsets: [] });

/** The byte from which `offsetOf` counts. It takes no room. */
export const origin: Hidden = hidden({
  role: 'offset',
  description: integers(0, 0),
  serves: 'origin',
  plan: () => ({ reader: () => placesFrom, writer: () => placesFrom }),
});

const finderOf = (field: string): ((cursor: Cursor) => Places) => {
  const slot = slotOf(field);
  return (cursor) => {
    if (cursor.scope[slot]) return cursor.scope[slot] as Places;
    throw cursor.fail('invalid', `the origin ${field} to be there`, 'it left out');
  };
};

/**
 * An item that a later `offsetOf` can point to. Those that name one `origin` field are numbered from
 * 0 in file order, at any depth. Each starts on a byte boundary of its own.
 */
export const indexed = <A>(field: string, codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const placesIn = finderOf(field);
  const placed = <R>(cursor: Reader | Writer, run: () => R): R => {
    const { start, offsets } = placesIn(cursor);
    const own = cursor.take(0);
    // Two items at one offset could not be told apart.
    const isTaken = offsets.at(-1) === own - start && !('isDraft' in cursor && cursor.isDraft);
    if (isTaken) throw cursor.fail('invalid', 'an item at an offset of its own', 'two at one');
    offsets.push(own - start);
    cursor.undoing.push(() => offsets.pop());
    return run();
  };
  return wrap(codec, {
    description: { kind: 'indexed', origin: field, inner: codec.description },
    uses: [{ name: field, as: 'origin' }, ...codec.uses],
    extent: () => ({ ...extentOf(codec), selfContained: false }),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => placed(reader, () => read(reader));
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => placed(writer, () => write(writer, value, choice));
    },
  });
};

const indexOf = (offsets: readonly number[], wanted: number): number => {
  let [low, high] = [0, offsets.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (Object.is(offsets[middle], wanted)) return middle;
    if (offsets[middle]! < wanted) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
};

/**
 * The offset of an earlier `indexed` item from its `origin` field. The value is the item's number,
 * so it stays right when sizes change. An offset at which no item starts is an error.
 */
export const offsetOf = (field: string, codec: Codec<number>): Codec<number> => {
  codec = asCodec(codec);
  const placesIn = finderOf(field);
  return wrap(codec, {
    description: { kind: 'index', origin: field },
    uses: [{ name: field, as: 'origin' }, ...codec.uses],
    extent: () => ({ ...extentOf(codec), selfContained: false }),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const stored = read(reader);
        const index = indexOf(placesIn(reader).offsets, stored);
        if (index < 0) throw reader.refuse('the offset of an earlier item', stored);
        return index;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, index, choice) => {
        const { offsets } = placesIn(writer);
        const offset = typeof index === 'number' ? offsets[index] : undefined;
        if (offset === undefined)
          throw writer.refuse(
            `the number of one of ${counted(offsets.length, 'earlier item')}`,
            index,
          );
        try {
          write(writer, offset, choice);
        } catch (thrown) {
          if (!writer.isDraft) throw explained(writer, codec, 'offset', offset, thrown);
        }
      };
    },
  });
};
