import { memoize, writerOf, type Codec, type Compiler, type Read } from './codec.js';
import { under } from './failure.js';
import type { Reader } from './reader.js';
import type { Shape } from './shape.js';
import { property, type Plain } from './values.js';
import type { Writer } from './writer.js';

/**
 * The items read so far, and the choices of those that have no `wire` of their own. They wait on the
 * reader's stack, so that the list is allocated once, at its true size.
 */
export class Items<A> {
  length = 0;
  choices: Plain | undefined = undefined;
  private readonly base: number;

  constructor(private readonly reader: Reader) {
    this.base = reader.stacked;
  }

  /** Reads one more item. */
  add(read: Read<A>): void {
    const { reader, length } = this;
    const place = (reader.stacked = this.base + length);
    reader.index = length;
    try {
      reader.stack[place] = read(reader);
    } catch (thrown) {
      throw under(length, thrown, reader.pos);
    }
    this.length = length + 1;
    if (reader.choice !== undefined) (this.choices ??= {})[length] = reader.takeChoice();
  }

  /** Takes the items off the stack. */
  finish(): A[] {
    const { reader, base, length } = this;
    const stack = reader.stack as A[];
    reader.stacked = base;
    if (length === 1) return [stack[base]!];
    return length === 2 ? [stack[base]!, stack[base + 1]!] : stack.slice(base, base + length);
  }
}

/** The shape of the choices of a list's items. */
export const itemChoices = ({ choice }: Codec<unknown>): Shape | undefined =>
  choice && { kind: 'sparse', item: choice };

const isRecord = memoize((shape: Shape): boolean => {
  if (shape.kind === 'struct' || shape.kind === 'union') return true;
  return 'inner' in shape && shape.kind !== 'orBytes' && isRecord(shape.inner);
});

/** The reader of a list's items. Records count themselves against the limit; it counts the rest. */
export const itemReader = <A>(compiler: Compiler, item: Codec<A>): Read<A> => {
  const read = compiler.item(compiler.read(item), item.shape);
  if (isRecord(item.shape)) return read;
  return (reader) => {
    reader.spend(1);
    return read(reader);
  };
};

/** Writes one item of a list, with its share of the list's `choices`. */
export type WriteItem = (
  writer: Writer,
  items: readonly unknown[],
  index: number,
  choices: unknown,
) => void;

/** The writer of a list's items. */
export const itemWriter = (item: Codec<unknown>): WriteItem => {
  const write = writerOf(item);
  return (writer, items, index, choices) => {
    try {
      write(writer, items[index], choices === undefined ? undefined : property(choices, index));
    } catch (thrown) {
      throw under(index, thrown, writer.pos);
    }
  };
};

/** Checks that a value is a list. */
export const listIn = (writer: Writer, value: unknown): readonly unknown[] => {
  if (!Array.isArray(value)) throw writer.refuse('a list', value);
  return value;
};
