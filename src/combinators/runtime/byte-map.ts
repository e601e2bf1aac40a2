import { isLeft } from 'fp-ts/lib/Either.js';
import { none, some, type Option } from 'fp-ts/lib/Option.js';
import type { Codec } from '../model/codec.js';
import type { Description, Role } from '../model/description.js';
import type { DecodeError, Path } from '../model/errors.js';
import { isBytes, type Bytes } from '../model/payload.js';
import { Pending } from '../model/pending.js';
import { property } from '../model/values.js';
import { standalone } from './choices.js';
import { readersOf, type Compiler, type Read } from './define.js';
import { Reader } from './reader.js';
import { guarded, openReader, readWhole, type RunOptions } from './run.js';

/** Where one field lies. */
export interface ByteMapEntry {
  /** A count, length, code or terminator that has no name of its own has the path of its owner. */
  readonly path: Path;
  /** What these bits are for: a value, or a count, flag, padding and so on. */
  readonly role: Role;
  /** Its first bit, counted from the start of the bytes. */
  readonly start: number;
  /** The bit after its last. */
  readonly end: number;
  /** Undefined for a record or list in which decoding stopped, and for the bytes left unread. */
  readonly value: unknown;
  /** False for a record or list, whose parts are the entries that follow it. */
  readonly leaf: boolean;
  /** The mark of a `marked` codec. */
  readonly mark?: string;
}

/** Every field in file order, as far as decoding got. */
export interface ByteMap {
  /** One for each field, record and list, in file order. */
  readonly entries: readonly ByteMapEntry[];
  /** Why decoding stopped early, if it did. */
  readonly error: Option<DecodeError>;
}

interface Node {
  readonly key: string | number | undefined;
  readonly role: Role;
  readonly description: Description | undefined;
  readonly start: number;
  readonly children: Node[];
  end: number;
  value: unknown;
  failed: boolean;
}

/** The innermost open node of each reader that is being traced. */
const open = new WeakMap<Reader, Node>();

const node = (
  key: Node['key'],
  role: Role,
  description: Description | undefined,
  start: number,
): Node => ({
  key,
  role,
  description,
  start,
  children: [],
  end: start,
  value: undefined,
  failed: true,
});

const traced =
  <A>(
    read: Read<A>,
    role: Role,
    key: (reader: Reader) => Node['key'],
    description?: Description,
  ): Read<A> =>
  (reader) => {
    const parent = open.get(reader)!;
    const own = node(key(reader), role, description, reader.bitPos);
    // What reaches past this point was read by an attempt that has been given up.
    while ((parent.children.at(-1)?.end ?? 0) > own.start) parent.children.pop();
    parent.children.push(own);
    open.set(reader, own);
    try {
      const value = read(reader);
      own.value = role === 'surplus' ? (value ?? reader.choice) : value;
      own.failed = false;
      return value;
    } finally {
      own.end = reader.bitPos;
      open.set(reader, parent);
    }
  };

const TRACING: Compiler = {
  tracing: true,
  read: readersOf(() => TRACING),
  part: (read, role, key, description) => traced(read, role, () => key, description),
  item: (read, description) => traced(read, 'value', (reader) => reader.index, description),
};

/** The parts of a node that show, each under the key that it has in the finished value. */
const partsOf = ({ children, value, end, failed }: Node): readonly Node[] => {
  if (children.length === 0) return children;
  const parts: Node[] = [];
  const [isList, isPayload] = [Array.isArray(value), isBytes(value)];
  let indexes: Map<unknown, number> | undefined;
  for (const child of children) {
    if (child.start === child.end || (child.failed && child.children.length === 0)) continue;
    if (!failed && child.end > end) continue;
    if (isPayload && (child.key !== undefined || child.role !== 'length')) continue;
    if (!isList || typeof child.key !== 'number' || property(value, child.key) === child.value) {
      parts.push(child);
    } else if (!child.failed) {
      // Labels have shifted the instructions, or an `imap` has made another list.
      indexes ??= new Map((value as unknown[]).map((item, index) => [item, index]));
      const isRecord = typeof child.value === 'object' && !(child.value instanceof Pending);
      parts.push({ ...child, key: (isRecord ? indexes.get(child.value) : undefined) ?? child.key });
    }
  }
  return parts;
};

const flatten = (nodes: readonly Node[], parentPath: Path, entries: ByteMapEntry[]): void => {
  for (const child of nodes) {
    const { key, role, description, start, end } = child;
    const path = key === undefined ? parentPath : [...parentPath, key];
    const value = child.value instanceof Pending ? child.value.resolved : child.value;
    const mark = description?.kind === 'marked' && { mark: description.mark };
    const parts = partsOf(child);
    // A value without a description is only the first part of its owner, which has the entry.
    if (parts.length === 0 || (role === 'value' && description)) {
      const entry = { path, role, start, end, value, leaf: parts.length === 0 && !child.failed };
      entries.push(mark ? { ...entry, ...mark } : entry);
    }
    if (parts.length === 0) continue;
    flatten(parts, path, entries);
    if (child.failed) continue;
    // What no part accounts for: a string after its length, or the unread end of a malformed record.
    const from = Math.max(start, entries.findLast(({ leaf }) => leaf)?.end ?? start);
    if (from === end) continue;
    const rest = { path, start: from, end, leaf: true };
    const scalar = role === 'value' && (typeof value !== 'object' || isBytes(value));
    entries.push(
      scalar ? { ...rest, role, value, ...mark } : { ...rest, role: 'surplus', value: undefined },
    );
  }
};

/** Adds an entry for the zero bits after a field that only lead to the next byte. */
const withFill = (entries: readonly ByteMapEntry[], last?: number): readonly ByteMapEntry[] => {
  const filled: ByteMapEntry[] = [];
  let before: ByteMapEntry | undefined;
  const fillUpTo = (end: number | undefined): void => {
    if (!before || end === before.end || end !== Math.ceil(before.end / 8) * 8) return;
    const { path, end: start } = before;
    filled.push((before = { path, role: 'padding', start, end, value: 0, leaf: true }));
  };
  for (const entry of entries) {
    fillUpTo(entry.start);
    filled.push(entry);
    if (entry.leaf) before = entry;
  }
  fillUpTo(last);
  return filled;
};

/** Decodes bytes and tells where every field lies. Plain decoding pays nothing for this. */
export const byteMap =
  <A>(codec: Codec<A>, options?: RunOptions) =>
  (bytes: Bytes): ByteMap => {
    const root = node(undefined, 'value', undefined, 0);
    const result = guarded(() => {
      const reader = openReader(bytes, options);
      open.set(reader, root);
      const whole = {
        ...standalone(codec),
        reader: () => TRACING.part(TRACING.read(codec), 'value', undefined, codec.description),
      };
      return readWhole(TRACING, whole, reader);
    });
    const entries: ByteMapEntry[] = [];
    flatten(partsOf(root), [], entries);
    if (isLeft(result)) return { entries: withFill(entries), error: some(result.left) };
    return { entries: withFill(entries, bytes.length * 8), error: none };
  };
