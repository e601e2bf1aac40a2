// Ties the panes together: a selection in any of them shows in all.
import {
  formatPath,
  placeOf,
  rowAtBit,
  rowAtPath,
  subjectOf,
  textToEdit,
  type Path,
  type Row,
  type Snapshot,
} from '#inspector';
import { byId } from './dom.js';
import { editor } from './editor.js';
import { findingsView } from './findings-view.js';
import type { Bits } from './hex-line.js';
import { hexView } from './hex-view.js';
import { previewView } from './preview-view.js';
import { searchBox } from './search-box.js';
import { treeView } from './tree-view.js';
import { treemapView } from './treemap-view.js';
import type { Jobs } from './worker.js';

/** Applies typed text to a field, and gives the reason if it is refused. */
export type ApplyEdit = (path: Path, text: string) => Promise<string | undefined>;

/** Shows another movie; or, given the path of what changed, an edit of the one shown. */
export type ShowMovie = (snapshot: Snapshot, changed?: Path) => void;

const hintFor = (snapshot: Snapshot, row: Row): string => {
  if (textToEdit(snapshot, row) !== undefined) return 'Enter or a double click edits';
  if (row.children) return '← → close and open';
  return row.role === 'value' ? '' : 'Not editable: the encoder writes this';
};

/** Sets up the panes. */
export const panes = (jobs: Jobs, applyEdit: ApplyEdit): ShowMovie => {
  let snapshot: Snapshot;

  const select = (row: Row, bit = row.start, lit?: Bits): void => {
    tree.select(row);
    hex.select(row, bit, lit);
    treemap.select(row);
    preview.select(subjectOf(row));
    const path = formatPath(row.path);
    const isUnnamed = row.path.length === row.parent?.path.length || row.role === 'padding';
    byId('path').textContent = isUnnamed ? `${path} ${row.name}`.trim() : path;
    byId('place').textContent = placeOf(row);
    byId('hint').textContent = hintFor(snapshot, row);
  };
  const selectPath = (path: Path): void => select(rowAtPath(snapshot.root, path));
  const selectBit = (bit: number, lit?: Bits): void =>
    select(rowAtBit(snapshot.root, bit), bit, lit);

  const edit = (row: Row): boolean => {
    const text = textToEdit(snapshot, row);
    const over = text === undefined ? null : tree.valueElement();
    if (text === undefined || !over) return false;
    fieldEditor.open({ over, text, label: row.name, apply: (typed) => applyEdit(row.path, typed) });
    return true;
  };

  const fieldEditor = editor();
  const tree = treeView({ onSelect: select, onEdit: edit });
  const hex = hexView(selectBit);
  const treemap = treemapView(select);
  const preview = previewView(jobs);
  const showFindings = findingsView(jobs, selectPath);
  const searchIn = searchBox(({ path, bytes }) =>
    bytes
      ? selectBit(bytes.start * 8, { start: bytes.start * 8, end: bytes.end * 8 })
      : selectPath(path),
  );

  return (next, changed) => {
    snapshot = next;
    fieldEditor.close();
    // If this fails, so does every later job, and those are the ones that report it.
    jobs.ask({ kind: 'open', file: next.file }).catch(() => undefined);
    tree.show(next, changed !== undefined);
    hex.show(next);
    treemap.show(next);
    preview.forget(changed !== undefined);
    selectPath(changed ?? []);
    searchIn(next);
    void showFindings();
  };
};
