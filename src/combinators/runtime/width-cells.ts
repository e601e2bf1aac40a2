import type { Codec } from '../model/codec.js';
import type { RunningWidth } from '../model/dependency.js';
import { leastFitting } from '../model/readings/range.js';
import type { Scope } from '../model/scope.js';
import type { Plain } from '../model/values.js';
import { Cursor, RECORD } from './cursor.js';

/*
 * A running width governs fields at any depth below and after it, so no single record can derive it.
 * Each time it is stored it gets a cell, in which those fields note what they need. The reader
 * compares the two at the end of the scope; the writer starts the scope again if one was too narrow.
 */

/** The cells of one `widthScope`, as a chain: a font has a scope for each glyph, and a list weighs more. */
export interface Cells {
  first: Cell | undefined;
  last: Cell | undefined;
  /** The least widths that the writer's last try found for the cells still to come, the next one last. */
  readonly least: number[];
  /** How many of the cursor's notes are about them. */
  notes: number;
}

/** Cells last as long as their scope, so beyond a few they count against the limit. */
const FREE_NOTES = 8;

/** The field that stores a running width. */
export interface Store {
  readonly running: RunningWidth;
  readonly key: string;
  readonly codec: Codec<number>;
}

/** The bookkeeping for one stored width. Making it puts the width in force. */
export class Cell {
  need = 0;
  usual = 0;
  record: Plain | undefined = undefined;
  next: Cell | undefined = undefined;
  private readonly widthBefore: unknown;
  private readonly cellBefore: unknown;

  constructor(
    cursor: Cursor,
    readonly owner: Cells,
    readonly store: Store,
    readonly width: number,
  ) {
    const { scope, undoing } = cursor;
    const { slot, cellSlot } = store.running;
    if (owner.notes >= FREE_NOTES) cursor.spend(RECORD);
    this.widthBefore = scope[slot];
    this.cellBefore = scope[cellSlot];
    scope[slot] = width;
    scope[cellSlot] = this;
    if (owner.last) owner.last.next = this;
    else owner.first = this;
    owner.last = this;
    owner.notes++;
    undoing.push(this);
  }

  undo(scope: Scope): void {
    const { slot, cellSlot } = this.store.running;
    this.owner.notes--;
    // Once its scope has ended, the slots belong to another.
    if (scope[cellSlot] !== this) return;
    scope[slot] = this.widthBefore;
    scope[cellSlot] = this.cellBefore;
  }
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
