// Turns the flat byte map of a record into rows.
import { isBytes, type ByteMapEntry, type Path } from '../../combinators/index.js';
import { once, property } from '../../combinators/internal.js';
import type { Row } from './rows.js';
import { glyphMap } from './tag-map.js';

/** An entry of a byte map, with the entries that are its parts. */
interface Nested {
  readonly entry: ByteMapEntry;
  readonly parts: Nested[];
}

const holds = ({ path, end }: ByteMapEntry, part: ByteMapEntry): boolean =>
  part.start < end && path.every((step, index) => step === part.path[index]);

const nest = (entries: readonly ByteMapEntry[]): readonly Nested[] => {
  const top: Nested[] = [];
  const open: Nested[] = [];
  for (const entry of entries) {
    while (open.length > 0 && !holds(open.at(-1)!.entry, entry)) open.pop();
    const holder = open.at(-1);
    // A codec that wraps another repeats its entry.
    if (!entry.leaf && entry.path.length === (holder?.entry.path.length ?? 0)) continue;
    const nested = { entry, parts: [] };
    (holder?.parts ?? top).push(nested);
    if (!entry.leaf) open.push(nested);
  }
  return top;
};

const nameOf = (key: string | number): string => (typeof key === 'number' ? `[${key}]` : key);

const keysOf = (value: unknown): readonly (string | number)[] => {
  if (typeof value !== 'object' || value === null || isBytes(value)) return [];
  if (Array.isArray(value)) return [...value.keys()];
  return Object.keys(value).filter((key) => key !== 'type' && key !== 'wire');
};

const rowWithParts = (
  fields: Omit<Row, 'children'>,
  parts: readonly Nested[],
  origin: Origin,
): Row => {
  const hasParts = parts.length > 0 || keysOf(fields.value).length > 0;
  const isGlyph =
    parts.length === 0 && fields.parent?.name === 'glyphs' && property(fields.value, 'records');
  const read = () => (isGlyph ? glyphRows(origin.file, row) : childrenOf(row, parts, origin));
  const row: Row = { ...fields, children: hasParts ? once(read) : undefined };
  return row;
};

/** A font's byte map leaves the insides of its glyphs out. */
const glyphRows = (file: Uint8Array, row: Row): readonly Row[] => {
  const entries = glyphMap(file.subarray(row.start / 8, Math.ceil(row.end / 8)));
  return fieldRows(
    file,
    row,
    entries.filter(({ start }) => row.start + start < row.end),
  );
};

/** Where a byte map's own first bit and empty path lie in the movie. */
interface Origin extends Pick<Row, 'path' | 'start'> {
  readonly file: Uint8Array;
}

/** The key that a part has in its parent's value, unless it only frames the parent. */
const keyIn = (parent: Row, path: Path, role: Row['role']): string | number | undefined =>
  path.length > parent.path.length && role !== 'padding' ? path.at(-1) : undefined;

/** A part of a value that takes no bits of its own: a label, a default, or one flag of a set. */
const impliedRow = (parent: Row, key: string | number, at: number, origin: Origin): Row => {
  const isError = key === 'error' && property(parent.value, 'type') === 'Malformed';
  const role = isError ? 'derived' : parent.role;
  const [path, value] = [[...parent.path, key], property(parent.value, key)];
  const fields = { parent, name: nameOf(key), path, role, start: at, end: at, value };
  return rowWithParts(fields, [], origin);
};

const childrenOf = (parent: Row, parts: readonly Nested[], origin: Origin): readonly Row[] => {
  const stored = parts.map(({ entry, parts: inner }) => {
    const path = [...origin.path, ...entry.path];
    const key = keyIn(parent, path, entry.role);
    const isUnmapped = entry.role === 'surplus' && entry.value === undefined;
    const name = key === undefined ? `(${isUnmapped ? 'unmapped' : entry.role})` : nameOf(key);
    const [start, end] = [origin.start + entry.start, origin.start + entry.end];
    const fields = { parent, name, path, role: entry.role, start, end, value: entry.value };
    // The bits that frame a record have its path, but none of its fields.
    return { key, row: key === undefined ? fields : rowWithParts(fields, inner, origin) };
  });
  const taken = new Set(stored.map(({ key }) => key));
  const implied = keysOf(parent.value).filter((key) => !taken.has(key));
  const rows: Row[] = [];
  let next = 0;
  for (const { key, row } of stored) {
    // A label keeps its place among the instructions.
    while (typeof key === 'number' && Number(implied[next]) < key)
      rows.push(impliedRow(parent, implied[next++]!, row.start, origin));
    rows.push(row);
  }
  const end = rows.at(-1)?.end ?? parent.start;
  return [...rows, ...implied.slice(next).map((key) => impliedRow(parent, key, end, origin))];
};

/** The rows of a record's fields, from a byte map that starts where the record does. */
export const fieldRows = (
  file: Uint8Array,
  record: Row,
  entries: readonly ByteMapEntry[],
): readonly Row[] =>
  childrenOf(record, nest(entries), { file, path: record.path, start: record.start });
