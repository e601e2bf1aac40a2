import type { Dependency } from '../context/context.js';
import { define, writerOf, type Codec, type Write } from '../model/codec.js';
import { rangeOf, type Description } from '../model/description.js';
import { Failure, badDescription } from '../model/failure.js';
import { property } from '../model/values.js';
import { lengthFrom } from '../regions/bytes.js';
import { choicesOf, discrepancy, misdeclared, toDeclare } from '../runtime/choices.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { Items, itemChoices, itemReader, itemWriter, listIn } from './items.js';

const countWriter = (codec: Codec<number>): Write => {
  const write = writerOf(codec);
  const [, max] = rangeOf(codec.description);
  return (writer, length, choice) => {
    if ((length as number) > max) {
      const cause = `${length} items are more than the ${max} that fit`;
      throw writer.fail('range', `at most ${max} items`, String(length), cause);
    }
    write(writer, length, choice);
  };
};

/** A list of a fixed length, or of the length that an earlier field gives; see `count`. */
export const array = <A>(
  length: number | string | Dependency<number>,
  item: Codec<A>,
): Codec<readonly A[]> => {
  const size = lengthFrom(length);
  return define({
    description: { kind: 'list', item: item.description, length },
    choice: itemChoices(item),
    uses: [...size.uses, ...item.uses],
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
        if (items.length !== size.of(writer))
          throw writer.refuse(`a list of ${size.of(writer)}`, items);
        for (let index = 0; index < items.length; index++) write(writer, items, index, choice);
      };
    },
  });
};

const isCountedBy = (key: string, description: Description): boolean =>
  description.kind === 'list' || description.kind === 'bytes'
    ? description.length === key
    : 'inner' in description &&
      description.kind !== 'mapped' &&
      isCountedBy(key, description.inner);

/**
 * The length of later lists or payloads of its record, which name it: `array('n', item)`. The encoder
 * takes it from the first of them, and the others must agree.
 */
export const count = (codec: Codec<number>): Hidden =>
  hidden({
    role: 'count',
    description: codec.description,
    choice: codec.choice,
    uses: codec.uses,
    plan: (key, fields) => {
      const list = fields.find(({ description }) => isCountedBy(key, description))?.key;
      if (list === undefined)
        throw badDescription(`a later field that is an array('${key}', ...)`, 'none');
      return {
        blame: list,
        reader: (compiler) => compiler.read(codec),
        writer: () => {
          const write = countWriter(codec);
          return (writer, record, choice) => {
            const length = property(record[list], 'length') ?? 0;
            write(writer, length, choice);
            return length;
          };
        },
      };
    },
  });

/**
 * A list with its length in front. With `mayEndEarly` the region may end before the count is
 * reached; `wire` then keeps the count.
 */
export const countPrefixed = <A>(
  length: Codec<number>,
  item: Codec<A>,
  { mayEndEarly = false }: { readonly mayEndEarly?: boolean } = {},
): Codec<readonly A[]> => {
  const choices = choicesOf({
    prefix: length.choice,
    items: itemChoices(item),
    count: mayEndEarly ? misdeclared(length.description) : undefined,
  });
  return define({
    description: {
      kind: 'list',
      item: item.description,
      maxLength: rangeOf(length.description)[1],
    },
    choice: choices.description,
    uses: [...length.uses, ...item.uses],
    reader: (compiler) => {
      const readLength = compiler.part(compiler.read(length), 'count');
      const read = itemReader(compiler, item);
      return (reader) => {
        const declared = readLength(reader);
        const prefix = reader.takeChoice();
        const items = new Items<A>(reader);
        const { bound, depth, end } = reader;
        let { bitPos } = reader;
        try {
          for (; items.length < declared; bitPos = reader.bitPos) items.add(read);
        } catch (thrown) {
          if (!(mayEndEarly && thrown instanceof Failure && thrown.kind === 'truncated'))
            throw thrown;
          reader.recover(thrown, bitPos, end, bound, depth);
        }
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
        if (declared !== items.length) writer.doubt = true;
        writeLength(writer, declared, choices.pick(choice, 'prefix'));
        const chosen = choices.pick(choice, 'items');
        for (let index = 0; index < items.length; index++) write(writer, items, index, chosen);
      };
    },
  });
};
