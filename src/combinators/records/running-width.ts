/*
 * A running width governs fields at any depth below and after it, so no single record can derive it.
 * Each time it is stored it gets a cell, in which those fields note what they need. The reader
 * compares the two at the end of the scope; the writer starts the scope again if one was too narrow.
 */
import { context, type Dependency, type RunningWidth } from '../context/context.js';
import { define, wrap, writerOf, type Codec } from '../model/codec.js';
import { rangeOf } from '../model/description.js';
import { remember, type Plain } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';
import { slotOf, type Cursor } from '../runtime/cursor.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import type { Reader } from '../runtime/reader.js';

/** @internal The bookkeeping for one stored width. */
export interface Cell {
  readonly width: number;
  readonly key: string;
  need: number;
  usual: number;
  record: Plain | undefined;
}

interface Cells {
  readonly all: Cell[];
  /** Those of the writer's last try. */
  readonly previous: readonly Cell[];
}

const CELLS = slotOf('#cells');

/**
 * Declares a width that `storeWidth` sets and that `ubN`, `sbN` and `byWidth` follow, at any depth,
 * inside a `widthScope`. Elsewhere it is fixed: by `provide`, or else at `max`.
 */
export const runningWidth = (name: string, max: number): RunningWidth => ({
  ...context(name, max),
  max,
  cellSlot: slotOf(`#${name}`),
});

const raise = (reader: Reader, cell: Cell, need: number): void => {
  const before = cell.need;
  cell.need = need;
  reader.undoing.push({ bitPos: reader.bitPos, undo: () => (cell.need = before) });
};

/** @internal Notes what a field that has just been read needs of a width. */
export const noteNeed = (reader: Reader, { cellSlot }: RunningWidth, need: number): void => {
  const cell = reader.scope[cellSlot] as Cell | undefined;
  if (cell !== undefined && need > cell.need) raise(reader, cell, need);
};

/** @internal Asks for a greater width on the writer's next try; false if the width is fixed. */
export const widen = (writer: Cursor, { cellSlot }: RunningWidth, need: number): boolean => {
  const cell = writer.scope[cellSlot] as Cell | undefined;
  if (cell !== undefined) cell.need = Math.max(cell.need, need);
  return cell !== undefined;
};

const cellsOf = (cursor: Cursor, { name }: RunningWidth): Cells => {
  const cells = cursor.scope[CELLS] as Cells | undefined;
  if (!cells) throw cursor.fail('description', `a widthScope around ${name}`, 'none');
  return cells;
};

const open = (cursor: Cursor, running: RunningWidth, key: string, width: number): Cell => {
  const cell: Cell = { width, key, need: 0, usual: 0, record: undefined };
  cellsOf(cursor, running).all.push(cell);
  cursor.scope[running.slot] = width;
  cursor.scope[running.cellSlot] = cell;
  return cell;
};

/**
 * Stores a running width, which holds until it is stored again or its scope ends. The encoder writes
 * `usual`, or more if the fields need it; any other width is kept in `wire`.
 */
export const storeWidth = <R>(
  running: RunningWidth,
  codec: Codec<number>,
  usual: number | Dependency<number> | ((record: R) => number) = 0,
): Hidden => {
  const usualFor = (record: Plain, scope: unknown[]): number => {
    if (typeof usual === 'number') return usual;
    return Math.min(
      typeof usual === 'function' ? usual(record as R) : usual.get(scope),
      running.max,
    );
  };
  return hidden({
    role: 'width',
    description: codec.description,
    choice: codec.description,
    uses: typeof usual === 'object' ? usual.uses : [],
    plan: (key) => ({
      reader: (compiler) => {
        const read = compiler.part(choiceless(compiler, codec), 'width');
        const { slot, cellSlot } = running;
        return (reader) => {
          const { scope } = reader;
          const width = read(reader);
          const before = scope[slot];
          const cell = scope[cellSlot];
          const undo = (): void => {
            scope[slot] = before;
            scope[cellSlot] = cell;
          };
          reader.undoing.push({ bitPos: reader.bitPos, undo });
          return open(reader, running, key, width);
        };
      },
      settle: (stored, record, scope) => {
        const cell = stored as Cell;
        cell.record = record;
        cell.usual = usualFor(record, scope);
      },
      writer: () => {
        const write = writerOf(codec);
        return (writer, record, choice) => {
          const { all, previous } = cellsOf(writer, running);
          const before = previous[all.length];
          const wanted = typeof choice === 'number' ? choice : usualFor(record, writer.scope);
          const width = before ? Math.max(before.width, before.need) : wanted;
          write(writer, width, undefined);
          return open(writer, running, key, width);
        };
      },
    }),
  });
};

/** The extent of some running widths: they are stored and followed inside `codec`. */
export const widthScope = <A>(widths: readonly RunningWidth[], codec: Codec<A>): Codec<A> => {
  const begin = (cursor: Cursor, previous: readonly Cell[]): Cell[] => {
    const all: Cell[] = [];
    cursor.bind(CELLS, { all, previous });
    for (const { slot, cellSlot } of widths) {
      cursor.bind(slot, cursor.scope[slot]);
      cursor.bind(cellSlot, undefined);
    }
    return all;
  };
  const tooNarrow = ({ need, width }: Cell): boolean => need > width;
  const none: readonly Cell[] = [];
  return wrap(codec, {
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const { bound } = reader;
        const undoable = reader.undoing.length;
        const cells = begin(reader, none);
        const value = read(reader);
        while (reader.undoing.length > undoable) reader.undoing.pop();
        reader.unbind(bound);
        for (const { record, key, width, need, usual } of cells) {
          if (record && width !== Math.max(need, usual)) remember(record, key, width);
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const start = writer.checkpoint();
        for (let cells = none; ; writer.rewind(start)) {
          cells = begin(writer, cells);
          try {
            write(writer, value, choice);
          } catch (thrown) {
            // What went wrong may be owed to the narrow width; if not, the next try meets it again.
            if (!cells.some(tooNarrow)) throw thrown;
          }
          if (!cells.some(tooNarrow)) return writer.unbind(start.bound);
        }
      };
    },
  });
};

/**
 * A number stored by one of several codecs, narrowest first, as a running width picks:
 * `byWidth(wideCodes, [u8, u16])`. A number too great for the one picked widens it.
 */
export const byWidth = (
  running: RunningWidth,
  codecs: readonly [Codec<number>, ...Codec<number>[]],
): Codec<number> => {
  const ranges = codecs.map(({ description }) => rangeOf(description));
  const widest = codecs.length - 1;
  const picked = (cursor: Cursor): number => Math.min(running.get(cursor.scope), widest);
  const needOf = (value: number): number => {
    let index = 0;
    while (index < widest && !(value >= ranges[index]![0] && value <= ranges[index]![1])) index++;
    return index;
  };
  return define({
    description: codecs[widest]!.description,
    reader: (compiler) => {
      const reads = codecs.map((codec) => choiceless(compiler, codec));
      return (reader) => {
        const value = reads[picked(reader)]!(reader);
        noteNeed(reader, running, needOf(value));
        return value;
      };
    },
    writer: () => {
      const writes = codecs.map(writerOf);
      return (writer, value) => {
        const need = needOf(value as number);
        const index = need > picked(writer) && widen(writer, running, need) ? need : picked(writer);
        writes[index]!(writer, value, undefined);
      };
    },
  });
};
