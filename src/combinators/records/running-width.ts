import { context } from '../context/context.js';
import { referencesOf, type Codec } from '../model/codec.js';
import type { Dependency, RunningWidth } from '../model/dependency.js';
import { meeting, needing, unmet, type Need } from '../model/extent.js';
import { slotOf } from '../model/scope.js';
import { remember, type Plain } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';
import { Cursor } from '../runtime/cursor.js';
import { asCodec, extentOf, wrap, writerOf } from '../runtime/define.js';
import { hidden, type Hidden } from '../runtime/fields.js';
import { checkHolds, natural } from '../runtime/numbers.js';
import { storable, Cell, type Cells } from '../runtime/width-cells.js';

/**
 * Declares a width that `storeWidth` sets and that `ubN`, `sbN` and `byWidth` follow, at any depth,
 * inside a `widthScope`. Elsewhere it is fixed: by `provide`, or else at `max`.
 */
export const runningWidth = (name: string, max: number): RunningWidth => ({
  ...context(name, max),
  max,
  cellSlot: slotOf(`#cell ${name}`),
  scopeSlot: slotOf(`#cells ${name}`),
});

const needOfScope = ({ name }: RunningWidth): Need => ({ scope: name, by: 'storeWidth' });

const cellsOf = (cursor: Cursor, running: RunningWidth): Cells => {
  const cells = cursor.scope[running.scopeSlot] as Cells | undefined;
  if (!cells) throw unmet(needOfScope(running));
  return cells;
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
  codec = asCodec(codec);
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
    uses: [...codec.uses, ...(typeof usual === 'object' ? referencesOf(usual) : [])],
    serves: 'nothing',
    extent: () => {
      const extent = extentOf(codec);
      checkHolds(codec, 'width');
      return needing(extent, needOfScope(running));
    },
    plan: (key) => {
      const store = { running, key, codec };
      return {
        reader: (compiler) => {
          const read = compiler.part(choiceless(compiler, codec), 'width');
          return (reader) => {
            const width = natural(reader, read(reader), 'width');
            return new Cell(reader, cellsOf(reader, running), store, width);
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
            const cells = cellsOf(writer, running);
            const wanted = typeof choice === 'number' ? choice : usualFor(record, writer.scope);
            const width = storable(codec, natural(writer, cells.least.pop() ?? wanted, 'width'));
            write(writer, width, undefined);
            return new Cell(writer, cells, store, width);
          };
        },
      };
    },
  });
};

const isTooNarrow = ({ first }: Cells): boolean => {
  for (let cell = first; cell; cell = cell.next) if (cell.need > cell.width) return true;
  return false;
};

const leastWidths = ({ first }: Cells): number[] => {
  const least: number[] = [];
  for (let cell = first; cell; cell = cell.next) least.push(Math.max(cell.width, cell.need));
  return least.reverse();
};

/** The extent of some running widths: they are stored and followed inside `codec`. */
export const widthScope = <A>(widths: readonly RunningWidth[], codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const begin = (cursor: Cursor, least: number[]): Cells => {
    const cells: Cells = { first: undefined, last: undefined, least, notes: 0 };
    for (const { slot, cellSlot, scopeSlot } of widths) {
      cursor.bind(scopeSlot, cells);
      cursor.bind(slot, cursor.scope[slot]);
      // Until the width is stored in here, fields follow the one stored outside, and may widen it.
      const outer = cursor.scope[cellSlot] as Cell | undefined;
      cursor.bind(cellSlot, outer?.width === cursor.scope[slot] ? outer : undefined);
    }
    return cells;
  };
  // A font has a scope for each glyph, whose notes would pile up.
  const end = (cursor: Cursor, bound: number, noted: number, { notes }: Cells): void => {
    if (cursor.undoing.length === noted + notes) cursor.forget(noted);
    cursor.unbind(bound);
  };
  const none: number[] = [];
  return wrap(codec, {
    extent: () =>
      meeting(
        extentOf(codec),
        widths.map(({ name }) => name),
      ),
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const { bound } = reader;
        const noted = reader.undoing.length;
        const cells = begin(reader, none);
        const value = read(reader);
        end(reader, bound, noted, cells);
        for (let cell = cells.first; cell; cell = cell.next) {
          const { record, width, store } = cell;
          const least = Math.max(cell.need, cell.usual);
          if (record && width !== least && width !== storable(store.codec, least))
            remember(record, store.key, width);
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const start = writer.checkpoint();
        for (let least = none; ;) {
          const cells = begin(writer, least);
          try {
            write(writer, value, choice);
          } catch (thrown) {
            // What went wrong may be owed to the narrow width; if not, the next try meets it again.
            if (!isTooNarrow(cells)) throw thrown;
          }
          if (!isTooNarrow(cells)) return end(writer, start.bound, start.noted, cells);
          // Going back undoes the needs too.
          least = leastWidths(cells);
          writer.rewind(start);
        }
      };
    },
  });
};
