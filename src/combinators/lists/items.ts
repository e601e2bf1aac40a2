import type { Codec } from '../model/codec.js';
import type { Description } from '../model/description.js';
import { repeats, type Extent } from '../model/extent.js';
import { badDescription, under } from '../model/failure.js';
import { BRANCHING, each, fold, SCALARS, WRAPPERS } from '../model/fold.js';
import { property, type Plain } from '../model/values.js';
import { extentOf, writerOf, type Compiler, type Read } from '../runtime/define.js';
import { Reader } from '../runtime/reader.js';
import { Writer } from '../runtime/writer.js';

/** An array any longer gets pages of its own, afresh each time that it grows. */
const SEGMENT = 4096;

/**
 * The items read so far, and the choices of those that have no `wire` of their own. They wait on the
 * reader's stack, so that the list is allocated once, at its true size.
 */
export class Items<A> {
  length = 0;
  choices: Plain | undefined = undefined;
  private readonly base: number;
  private top: number;
  private segments: A[][] | undefined = undefined;

  constructor(private readonly reader: Reader) {
    this.base = this.top = reader.stacked;
  }

  /** Reads one more item. */
  add(read: Read<A>): A {
    const { reader, length, top } = this;
    reader.index = length;
    let item: A;
    try {
      reader.stack[top] = item = read(reader);
    } catch (thrown) {
      throw under(length, thrown, reader.pos);
    }
    this.length = length + 1;
    reader.stacked = this.top = top + 1;
    if (reader.choice !== undefined) (this.choices ??= {})[length] = reader.takeChoice();
    if (top + 1 - this.base === SEGMENT) (this.segments ??= []).push(this.unstack());
    return item;
  }

  /** Gives the list. */
  finish(): A[] {
    const last = this.unstack();
    return this.segments ? ([] as A[]).concat(...this.segments, last) : last;
  }

  private unstack(): A[] {
    const { reader, base, top } = this;
    reader.stacked = this.top = base;
    const stack = reader.stack as A[];
    // Most lists are this short, and a literal is quicker than a call.
    if (top - base <= 1) return top === base ? [] : [stack[base]!];
    return stack.slice(base, top);
  }
}

/** The description of the choices of a list's items. */
export const itemChoices = ({ choice }: Codec<unknown>): Description | undefined =>
  choice && { kind: 'sparse', item: choice };

const isRecord = fold<boolean>({
  ...each([...SCALARS, ...BRANCHING, 'list', 'sparse', 'orBytes', 'lazy', 'supplied'], () => false),
  ...each(['struct', 'union'], () => true),
  ...each([...WRAPPERS, 'mapped'], ({ inner }, read: (part: Description) => boolean) =>
    read(inner),
  ),
});

/** The reader of a list's items. Records count themselves against the limit; it counts the rest. */
export const itemReader = <A>(compiler: Compiler, item: Codec<A>): Read<A> => {
  const read = compiler.item(compiler.read(item), item.description);
  if (isRecord(item.description)) return read;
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

/** The extent of a list that is read until something stops it, which an empty item never would. */
export const openExtent = (item: Codec<unknown>): Extent => {
  const extent = extentOf(item);
  if (extent.most > 0) return repeats(extent);
  throw badDescription(
    'list items that take up bits',
    'an empty one',
    'use `countPrefixed` or `array`',
  );
};
