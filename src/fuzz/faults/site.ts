// A site is a field of a file, as its byte map gives it: a place where a fault can go.
import type { ByteMapEntry } from '../../combinators/index.js';
import { LONG, LONG_SIZE, property, SHORT_SIZE } from '../../combinators/internal.js';

/** Where a tag lies, in bytes. */
export interface Frame {
  readonly type: string;
  readonly start: number;
  readonly body: number;
  readonly end: number;
  /** How many steps the tag's own path has. */
  readonly depth: number;
  readonly parent: Frame | undefined;
}

/** A run of bits with no parts, and what lies around it. */
export interface Site {
  readonly entry: ByteMapEntry;
  /** The innermost tag. */
  readonly frame: Frame | undefined;
  /** The `type` of the innermost record that has one. */
  readonly owner: string | undefined;
}

/** The size of a record's header, if it starts with a code and a length as a tag does. */
const headerSize = (record: ByteMapEntry, first: ByteMapEntry | undefined): number | undefined => {
  if (first?.role !== 'code' || first.start !== record.start || first.end - first.start !== 16)
    return undefined;
  const length = Number(first.value) & LONG;
  if (length === LONG) return LONG_SIZE;
  return (SHORT_SIZE + length) * 8 === record.end - record.start ? SHORT_SIZE : undefined;
};

/** The sites among the entries of a byte map. */
export const sitesOf = (entries: readonly ByteMapEntry[]): Site[] => {
  const sites: Site[] = [];
  const owners: { readonly type: string; readonly end: number }[] = [];
  let frame: Frame | undefined;
  entries.forEach((entry, index) => {
    while (frame && frame.end * 8 <= entry.start) frame = frame.parent;
    while (owners.length > 0 && owners.at(-1)!.end <= entry.start) owners.pop();
    if (entry.leaf) return void sites.push({ entry, frame, owner: owners.at(-1)?.type });
    const type = property(entry.value, 'type');
    if (typeof type !== 'string') return;
    owners.push({ type, end: entry.end });
    const size = headerSize(entry, entries[index + 1]);
    if (size === undefined) return;
    const [start, end] = [entry.start / 8, entry.end / 8];
    frame = { type, start, body: start + size, end, depth: entry.path.length, parent: frame };
  });
  return sites;
};

/** An entry of a part that was mapped on its own, as it is in the whole. */
export const moved = (entry: ByteMapEntry, bits: number, path = entry.path): ByteMapEntry => {
  const { role, start, end, value, leaf, mark } = entry;
  return { path, role, start: start + bits, end: end + bits, value, leaf, mark };
};

/**
 * What a site has in common with the same field of every other record of its kind. Faults are
 * spread evenly over these, and keep theirs while the movie around them shrinks.
 */
export const fieldOf = ({ entry: { path, role }, frame, owner }: Site): string => {
  let keys = '';
  for (let at = path.length - 1, wanted = 2; wanted > 0 && at >= (frame?.depth ?? 0); at--) {
    if (typeof path[at] !== 'string') continue;
    keys = `,${path[at]}${keys}`;
    wanted--;
  }
  return `${frame?.type} ${owner}\n${role}${keys}`;
};

/** Whether two results of `fieldOf` differ at most in their tag, as the headers of two tags do. */
export const isSameInAnyTag = (a: string, b: string): boolean =>
  a.slice(a.lastIndexOf('\n')) === b.slice(b.lastIndexOf('\n'));
