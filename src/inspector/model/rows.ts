import type { ByteMapEntry, Path } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';

/** One line of the tree: the file, a tag, a record, a list or a field. */
export interface Row extends Pick<ByteMapEntry, 'path' | 'role' | 'start' | 'end' | 'value'> {
  readonly parent: Row | undefined;
  /** A key, an index such as `[3]`, or a role such as `(length)` for bits that have no name. */
  readonly name: string;
  /** Only a tag has one: the frame of its timeline that it belongs to, from 1. */
  readonly frame?: number;
  /** Absent if it has no parts. A tag's fields are read on the first call. */
  readonly children?: (() => readonly Row[]) | undefined;
}

/** The `type` of a row's value, if it is a record that has one. */
export const typeOf = ({ value }: Row): string | undefined => {
  const type = property(value, 'type');
  return typeof type === 'string' ? type : undefined;
};

/** Whether a row's children are tags, as those of the file and of a sprite are. */
export const isTimeline = (row: Row): boolean =>
  !row.parent || (row.frame !== undefined && typeOf(row) === 'DefineSprite');

/** The rows above one, from its parent up, without the file itself. */
export const ancestorsOf = (row: Row): readonly Row[] => {
  const ancestors: Row[] = [];
  for (let above = row.parent; above?.parent; above = above.parent) ancestors.push(above);
  return ancestors;
};

/** The innermost tag that a row is or lies in. */
export const tagOf = (row: Row): Row | undefined =>
  [row, ...ancestorsOf(row)].find(({ frame }) => frame !== undefined);

/** Every tag in file order, those in sprites included. No tag's fields are read. */
export function* tagsIn(timeline: Row): Generator<Row> {
  for (const row of timeline.children?.() ?? []) {
    if (row.frame === undefined) continue;
    yield row;
    if (isTimeline(row)) yield* tagsIn(row);
  }
}

const childAtBit = (row: Row, bit: number): Row | undefined => {
  const children = row.children?.() ?? [];
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (children[middle]!.end <= bit) low = middle + 1;
    else high = middle;
  }
  const child = children[low];
  return child && child.start <= bit ? child : undefined;
};

const descend = (from: Row, next: (row: Row) => Row | undefined): Row => {
  let row = from;
  for (let child = next(row); child; child = next(row)) row = child;
  return row;
};

/** The smallest field that holds a bit. */
export const rowAtBit = (root: Row, bit: number): Row =>
  descend(root, (row) => childAtBit(row, bit));

/** The innermost tag that holds a bit, or the part of a timeline between its tags. */
export const tagAtBit = (root: Row, bit: number): Row =>
  descend(root, (row) => (isTimeline(row) ? childAtBit(row, bit) : undefined));

const startsWith = (path: Path, start: Path): boolean =>
  start.length <= path.length && start.every((step, index) => step === path[index]);

/** The row of a path, or else the nearest one above it. */
export const rowAtPath = (root: Row, path: Path): Row => {
  const inside = (row: Row): Row | undefined =>
    row.path.length === path.length && row !== root
      ? undefined
      : row
          .children?.()
          .find(
            (child) =>
              child.path.length > row.path.length &&
              child.role !== 'padding' &&
              startsWith(path, child.path),
          );
  const found = descend(root, inside);
  // The header's row stands between the file and its first fields, and adds nothing to their paths.
  const header = root.children?.()[0];
  return found === root && header ? descend(header, inside) : found;
};
