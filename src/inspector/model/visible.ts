import type { Row } from './rows.js';

/** The lines of the tree while some of its rows are open. */
export const visibleRows = (root: Row, open: ReadonlySet<Row>): readonly Row[] => {
  const rows: Row[] = [];
  const add = (parent: Row): void => {
    for (const row of parent.children?.() ?? []) {
      rows.push(row);
      if (open.has(row)) add(row);
    }
  };
  add(root);
  return rows;
};

/** The rows of an edited movie that stand where the open ones of the old movie did. */
export const openedLike = (old: Row, open: ReadonlySet<Row>, root: Row): Set<Row> => {
  const opened = new Set<Row>();
  const match = (before: Row, after: Row): void => {
    const wanted = before.children?.().filter((row) => open.has(row)) ?? [];
    if (wanted.length === 0) return;
    const byName = new Map(after.children?.().map((row) => [row.name, row]));
    for (const row of wanted) {
      const twin = byName.get(row.name);
      if (!twin) continue;
      opened.add(twin);
      match(row, twin);
    }
  };
  match(old, root);
  return opened;
};
