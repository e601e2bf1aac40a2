import type { Codec } from '../model/codec.js';
import type { RunningWidth } from '../model/dependency.js';
import { leastFitting } from '../model/readings/range.js';
import type { Plain } from '../model/values.js';
import { Cursor } from './cursor.js';

/*
 * A running width governs fields at any depth below and after it, so no single record can derive it.
 * Each time it is stored it gets a cell, in which those fields note what they need. The reader
 * compares the two at the end of the scope; the writer starts the scope again if one was too narrow.
 */

/** The cells of one `widthScope`. */
export interface Cells {
  readonly all: Cell[];
  /** Those of the writer's last try. */
  readonly previous: readonly Cell[];
  /** How many of the cursor's notes are about them. */
  notes: number;
}

/** The bookkeeping for one stored width. */
export interface Cell {
  readonly owner: Cells;
  readonly width: number;
  readonly key: string;
  readonly codec: Codec<number>;
  need: number;
  usual: number;
  record: Plain | undefined;
}

const raise = (cursor: Cursor, cell: Cell, need: number): void => {
  const before = cell.need;
  cell.need = need;
  cell.owner.notes++;
  cursor.undoing.push(() => {
    cell.need = before;
    cell.owner.notes--;
  });
};

/** Notes what a field needs of a running width; false if the width is fixed, and cannot grow. */
export const noteNeed = (cursor: Cursor, { cellSlot }: RunningWidth, need: number): boolean => {
  const cell = cursor.scope[cellSlot] as Cell | undefined;
  if (cell !== undefined && need > cell.need) raise(cursor, cell, need);
  return cell !== undefined;
};

/** The least width from `least` up that a codec can store; `least` itself if there is none. */
export const storable = ({ description }: Codec<number>, least: number): number =>
  description.kind === 'number'
    ? Math.max(least, Math.ceil(description.min / description.scale))
    : (leastFitting(description, least) ?? least);
