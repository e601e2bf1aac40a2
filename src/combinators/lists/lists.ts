import type { Codec } from '../model/codec.js';
import type { Dependency } from '../model/dependency.js';
import { followedBy, repeats } from '../model/extent.js';
import { Failure } from '../model/failure.js';
import { bit } from '../numbers/bit-fields.js';
import { choicesOf, discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import { asCodec, define, extentOf, writerOf, type Read, type Write } from '../runtime/define.js';
import { checkHolds, explained, natural } from '../runtime/numbers.js';
import { Reader } from '../runtime/reader.js';
import { sizeFrom } from '../runtime/tally.js';
import { itemChoices, itemReader, Items, itemWriter, listIn } from './items.js';

/** @internal The writer of a count, whose errors speak of the list. */
export const countWriter = (codec: Codec<number>): Write => {
  const write = writerOf(codec);
  return (writer, length, choice) => {
    try {
      write(writer, length, choice);
    } catch (thrown) {
      throw explained(writer, codec, 'count', length, thrown);
    }
  };
};

/** A list of a fixed length, or of the length that an earlier field gives; see `count`. */
export const array = <A>(
  length: number | string | Dependency<number>,
  item: Codec<A>,
): Codec<readonly A[]> => {
  item = asCodec(item);
  const size = sizeFrom(length);
  return define({
    description: { kind: 'list', item: item.description, length },
    choice: itemChoices(item),
    uses: [...size.uses, ...item.uses],
    extent: () => repeats(extentOf(item), size.fixed()),
    reader: (compiler) => {
      const read = itemReader(compiler, item);
      return (reader) => {
        const items = new Items<A>(reader);
        for (let left = size.of(reader); left > 0; left--) items.add(read);
        reader.choice = items.choices;
        return items.finish();
      };
    },
    writer: () => {
      const write = itemWriter(item);
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const expected = size.expected(writer, items.length);
        if (items.length !== expected) throw writer.refuse(`a list of ${expected}`, items);
        for (let index = 0; index < items.length; index++) write(writer, items, index, choice);
      };
    },
  });
};

/** A run of raw bits of any length, in file order. */
export const bits = (length: number): Codec<readonly boolean[]> => array(length, bit);

/** Reads one more item, unless the region ends inside it. */
const addIfThere = <A>(reader: Reader, items: Items<A>, read: Read<A>): boolean => {
  const { bitPos, bound, depth, end } = reader;
  const noted = reader.undoing.length;
  try {
    items.add(read);
    return true;
  } catch (thrown) {
    if (!(thrown instanceof Failure && thrown.kind === 'truncated')) throw thrown;
    reader.recover(thrown, bitPos, end, bound, depth, noted);
    return false;
  }
};

/**
 * A list with its length in front. With `mayEndEarly` the region may end before the count is
 * reached; `wire` then keeps the count.
 */
export const countPrefixed = <A>(
  length: Codec<number>,
  item: Codec<A>,
  {
    mayEndEarly = false,
  }: {
    /** Accepts a region that ends before the count is reached. */
    readonly mayEndEarly?: boolean;
  } = {},
): Codec<readonly A[]> => {
  [length, item] = [asCodec(length), asCodec(item)];
  const choices = choicesOf({
    prefix: length.choice,
    items: itemChoices(item),
    count: mayEndEarly ? misdeclared(length.description) : undefined,
  });
  return define({
    description: { kind: 'list', item: item.description, count: length.description },
    choice: choices.description,
    uses: [...length.uses, ...item.uses],
    extent: () => {
      const [prefix, one] = [extentOf(length), extentOf(item)];
      const least = checkHolds(length, 'count');
      const items = repeats(one, mayEndEarly ? undefined : least);
      return { ...followedBy(prefix, items), most: Infinity, selfContained: false };
    },
    reader: (compiler) => {
      const readLength = compiler.part(compiler.read(length), 'count');
      const read = itemReader(compiler, item);
      return (reader) => {
        const declared = natural(reader, readLength(reader), 'count');
        const prefix = reader.takeChoice();
        const items = new Items<A>(reader);
        if (mayEndEarly) while (items.length < declared && addIfThere(reader, items, read));
        else while (items.length < declared) items.add(read);
        const count = discrepancy(declared, items.length);
        if ((prefix ?? items.choices ?? count) !== undefined)
          reader.choice = choices.join({ prefix, items: items.choices, count });
        return items.finish();
      };
    },
    writer: () => {
      const [writeLength, write] = [countWriter(length), itemWriter(item)];
      return (writer, value, choice) => {
        const items = listIn(writer, value);
        const declared = toDeclare(choices.pick(choice, 'count'), items.length);
        if (declared !== items.length) writer.mayBeMisread();
        writeLength(writer, declared, choices.pick(choice, 'prefix'));
        const chosen = choices.pick(choice, 'items');
        for (let index = 0; index < items.length; index++) write(writer, items, index, chosen);
      };
    },
  });
};
