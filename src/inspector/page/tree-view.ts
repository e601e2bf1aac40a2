import { ancestorsOf, openedLike, visibleRows, type Row, type Snapshot } from '#inspector';
import { byId, clamp, numberAt, onKeys } from './dom.js';
import { rowElement } from './tree-row.js';
import { listKeys, virtualList } from './virtual-list.js';

const ROW_HEIGHT = 24;
const SELECTED_ID = 'selected-row';

/** The tree of tags and fields. */
export interface TreeView {
  /** Shows a movie. For an edit of the one shown, the same rows stay open. */
  readonly show: (snapshot: Snapshot, isEdit: boolean) => void;
  /** Marks a row, and opens and scrolls the tree as far as is needed to see it. */
  readonly select: (row: Row) => void;
  /** Scrolls to the selected row, and gives the element of its value. */
  readonly valueElement: () => Element | null;
}

/** What the user asks of the tree. */
export interface TreeEvents {
  readonly onSelect: (row: Row) => void;
  /** Gives false if the row cannot be edited. */
  readonly onEdit: (row: Row) => boolean;
}

/** Sets up the tree. */
export const treeView = ({ onSelect, onEdit }: TreeEvents): TreeView => {
  const tree = byId('tree');
  let snapshot: Snapshot;
  let rows: readonly Row[] = [];
  let open = new Set<Row>();
  /** Opened only to show a selection made elsewhere, and closed again by the next. */
  let lent: readonly Row[] = [];
  let selected: Row;

  const list = virtualList(tree, ROW_HEIGHT, (index) => {
    const row = rows[index]!;
    const line = rowElement(snapshot, row);
    line.dataset.index = String(index);
    line.ariaSelected = String(row === selected);
    if (row === selected) line.id = SELECTED_ID;
    if (row.children) line.ariaExpanded = String(open.has(row));
    return line;
  });
  tree.setAttribute('aria-activedescendant', SELECTED_ID);

  const layOut = (): void => {
    rows = visibleRows(snapshot.root, open);
    list.update(rows.length);
  };

  const toggle = (row: Row): void => {
    if (row.children && !open.delete(row)) open.add(row);
    layOut();
  };

  const choose = (row: Row): void => {
    lent = [];
    onSelect(row);
  };
  const moveBy = (count: number): void =>
    choose(rows[clamp(rows.indexOf(selected) + count, 0, rows.length - 1)]!);
  const activate = (row: Row): void => {
    if (!onEdit(row)) toggle(row);
  };

  onKeys(tree, {
    ...listKeys(list, moveBy),
    ArrowRight: () => (open.has(selected) ? moveBy(1) : toggle(selected)),
    ArrowLeft: () =>
      open.has(selected) ? toggle(selected) : choose(ancestorsOf(selected)[0] ?? selected),
    Enter: () => activate(selected),
    F2: () => onEdit(selected),
    ' ': () => toggle(selected),
  });
  tree.addEventListener('click', (event) => {
    const row = rows[numberAt(event, 'index') ?? -1];
    if (!row) return;
    const isTwist = event.target instanceof Element && event.target.matches('.twist');
    choose(row);
    if (isTwist) toggle(row);
    else if (event.detail === 2) activate(row);
  });

  return {
    show: (next, isEdit) => {
      open = isEdit ? openedLike(snapshot.root, open, next.root) : new Set();
      [snapshot, lent] = [next, []];
      layOut();
    },
    select: (row) => {
      selected = row;
      const ancestors = ancestorsOf(row);
      const spent = lent.filter((held) => !ancestors.includes(held));
      const closed = ancestors.filter((above) => !open.has(above));
      lent = [...lent.filter((held) => ancestors.includes(held)), ...closed];
      for (const held of spent) open.delete(held);
      for (const above of closed) open.add(above);
      if (spent.length + closed.length > 0) layOut();
      list.reveal(rows.indexOf(row));
    },
    valueElement: () => {
      list.reveal(rows.indexOf(selected));
      return tree.querySelector(`#${SELECTED_ID} .value`);
    },
  };
};
