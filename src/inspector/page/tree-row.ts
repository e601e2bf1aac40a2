import {
  ancestorsOf,
  categoryOf,
  describeRow,
  sizeText,
  textToEdit,
  type Row,
  type Snapshot,
} from '#inspector';
import { element } from './dom.js';

/** One line of the tree, without what depends on the selection. */
export const rowElement = (snapshot: Snapshot, row: Row): HTMLElement => {
  const { type, text, color } = describeRow(snapshot, row);
  const level = ancestorsOf(row).length;
  const isWhole = row.frame !== undefined || level === 0;
  const line = element('div', 'row', element('span', 'twist'));
  line.role = 'treeitem';
  line.ariaLevel = String(level + 1);
  line.style.setProperty('--level', String(level));
  line.classList.toggle('framing', row.role !== 'value');
  line.classList.toggle('editable', textToEdit(snapshot, row) !== undefined);
  line.classList.toggle('string', typeof row.value === 'string');
  line.classList.toggle('broken', type?.startsWith('Malformed') === true);
  if (isWhole) {
    line.dataset.category = categoryOf(row);
    line.append(element('span', 'dot'));
  }
  const isIndex = row.name.startsWith('[');
  line.append(
    element('span', isIndex ? 'index' : 'name', isIndex ? row.name.slice(1, -1) : row.name),
  );
  if (type !== undefined) line.append(element('span', 'type', type));
  if (color !== undefined) {
    line.appendChild(element('span', 'swatch')).style.background = color;
  }
  line.appendChild(element('span', 'value', text)).title = text;
  if (isWhole) line.append(element('span', 'size', sizeText((row.end - row.start) / 8)));
  return line;
};
