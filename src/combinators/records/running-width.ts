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
import { storable, type Cell, type Cells } from '../runtime/width-cells.js';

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

const open = (
  cursor: Cursor,
  running: RunningWidth,
  key: string,
  codec: Codec<number>,
  width: number,
): Cell => {
  const { scope } = cursor;
  const { slot, cellSlot } = running;
  const owner = cellsOf(cursor, running);
  const cell: Cell = { owner, width, key, codec, need: 0, usual: 0, record: undefined };
  const widthBefore = scope[slot];
  const cellBefore = scope[cellSlot];
  owner.all.push(cell);
  owner.notes++;
  scope[slot] = width;
  scope[cellSlot] = cell;
  cursor.undoing.push(() => {
    owner.notes--;
    // Once its scope has ended, the slots belong to another.
    if (scope[cellSlot] !== cell) return;
    scope[slot] = widthBefore;
    scope[cellSlot] = cellBefore;
  });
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
    plan: (key) => ({
      reader: (compiler) => {
        const read = compiler.part(choiceless(compiler, codec), 'width');
        return (reader) =>
          open(reader, running, key, codec, natural(reader, read(reader), 'width'));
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
          const least = before ? Math.max(before.width, before.need) : wanted;
          const width = storable(codec, natural(writer, least, 'width'));
          write(writer, width, undefined);
          return open(writer, running, key, codec, width);
        };
      },
    }),
  });
};

/** The extent of some running widths: they are stored and followed inside `codec`. */
export const widthScope = <A>(widths: readonly RunningWidth[], codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const begin = (cursor: Cursor, previous: readonly Cell[]): Cells => {
    const cells: Cells = { all: [], previous, notes: 0 };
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
  const tooNarrow = ({ need, width }: Cell): boolean => need > width;
  const none: readonly Cell[] = [];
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
        for (const { record, key, width, need, usual, codec: stored } of cells.all) {
          const least = Math.max(need, usual);
          if (record && width !== least && width !== storable(stored, least))
            remember(record, key, width);
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        const start = writer.checkpoint();
        for (let previous = none; ;) {
          const cells = begin(writer, previous);
          try {
            write(writer, value, choice);
          } catch (thrown) {
            // What went wrong may be owed to the narrow width; if not, the next try meets it again.
            if (!cells.all.some(tooNarrow)) throw thrown;
          }
          if (!cells.all.some(tooNarrow)) return end(writer, start.bound, start.noted, cells);
          // Going back undoes the needs too.
          previous = cells.all.map((cell) => ({ ...cell }));
          writer.rewind(start);
        }
      };
    },
  });
};
