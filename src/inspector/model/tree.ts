// The rows of a file. Tags are found by their headers alone, so that a large movie opens at once.
import {
  byteMap,
  bytes,
  declared,
  rest,
  struct,
  u16,
  u32,
  u8,
  type ByteMapEntry,
  type Codec,
  type Typed,
} from '../../combinators/index.js';
import { LONG, LONG_SIZE, SHORT_SIZE, once, property } from '../../combinators/internal.js';
import { stageFields } from '../../movie/body.js';
import type { Movie } from '../../movie/model.js';
import { fieldRows } from './fields.js';
import type { Row } from './rows.js';

/** What rows are read from. */
export interface TreeSource {
  /** The file's first 8 bytes, then its inflated body. */
  readonly bytes: Uint8Array;
  /** The byte map of one tag, with its header. */
  readonly mapTag: (bytes: Uint8Array) => readonly ByteMapEntry[];
}

/** The bytes of a sprite's id and number of frames. */
const SPRITE_FIELDS = 4;

/** More than any file's header takes, up to its first tag. */
const LONGEST_HEADER = 32;

const HEADER: Codec<unknown> = struct({
  signature: bytes(3),
  version: u8,
  fileLength: declared(u32, () => 0),
  ...stageFields,
  frameCount: declared(u16, () => 0),
  tags: rest,
});

const uint = (file: Uint8Array, at: number, size: number): number =>
  file.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0);

/** Where the body of the tag at an offset starts, and where the tag ends. */
const tagSpan = (
  file: Uint8Array,
  at: number,
  limit: number,
): { readonly body: number; readonly end: number } => {
  const short = (file[at] ?? 0) & LONG;
  const body = at + (short === LONG ? LONG_SIZE : SHORT_SIZE);
  const length = short === LONG ? uint(file, at + SHORT_SIZE, 4) : short;
  return { body, end: Math.min(body + length, limit) };
};

const bytesRow = (
  parent: Row,
  fields: Pick<Row, 'name' | 'role' | 'value'>,
  start: number,
  end: number,
): Row => ({ parent, path: parent.path, ...fields, start: start * 8, end: end * 8 });

/** The tags of a timeline, from an offset on, and what follows them. */
const timelineRows = (source: TreeSource, parent: Row, tags: readonly Typed[], from: number) => {
  const [file, limit] = [source.bytes, parent.end / 8];
  let [at, frame] = [from, 1];
  const rows = tags.map((value, index): Row => {
    const [start, { body, end }] = [at, tagSpan(file, at, limit)];
    const row: Row = {
      parent,
      name: `[${index}]`,
      path: [...parent.path, 'tags', index],
      role: 'value',
      start: start * 8,
      end: end * 8,
      value,
      frame: value.type === 'ShowFrame' ? frame++ : frame,
      children: once(() =>
        value.type === 'DefineSprite'
          ? spriteRows(source, row, body)
          : fieldRows(file, row, source.mapTag(file.subarray(start, end))),
      ),
    };
    at = end;
    return row;
  });
  const isClosed = at + SHORT_SIZE <= limit && uint(file, at, SHORT_SIZE) <= LONG;
  const end = isClosed ? tagSpan(file, at, limit).end : at;
  if (isClosed)
    rows.push(bytesRow(parent, { name: 'End', role: 'terminator', value: undefined }, at, end));
  const surplus = { name: '(surplus)', role: 'surplus', value: file.subarray(end, limit) } as const;
  if (end < limit) rows.push(bytesRow(parent, surplus, end, limit));
  return rows;
};

const spriteRows = (source: TreeSource, sprite: Row, body: number): readonly Row[] => {
  const number = (name: string, role: Row['role'], start: number, end: number): Row =>
    bytesRow(sprite, { name, role, value: uint(source.bytes, start, end - start) }, start, end);
  const field = (name: string, role: Row['role'], start: number): Row => ({
    ...number(name, role, start, start + 2),
    path: [...sprite.path, name],
  });
  const afterCode = sprite.start / 8 + SHORT_SIZE;
  const tags = property(sprite.value, 'tags') as readonly Typed[];
  return [
    number('(code)', 'code', sprite.start / 8, afterCode),
    ...(body > afterCode ? [number('(length)', 'length', afterCode, body)] : []),
    field('id', 'value', body),
    field('frameCount', 'derived', body + 2),
    ...timelineRows(source, sprite, tags, body + SPRITE_FIELDS),
  ];
};

const headerRow = (file: Uint8Array, root: Row, { compression }: Movie<Typed>): Row => {
  const signature = String.fromCharCode(...file.subarray(0, 3));
  const entries = byteMap(HEADER)(file.subarray(0, LONGEST_HEADER))
    .entries.filter(({ path }) => path[0] !== 'tags')
    .map((entry): ByteMapEntry =>
      entry.path[0] === 'signature' ? { ...entry, role: 'constant', value: signature } : entry,
    );
  const header: Row = {
    ...root,
    parent: root,
    name: 'Header',
    end: entries.at(-1)?.end ?? 0,
    value: { compression },
    children: once(() => fieldRows(file, header, entries)),
  };
  return header;
};

/** The row of a whole file: its children are the header and the tags. */
export const treeOf = (source: TreeSource, movie: Movie<Typed>): Row => {
  const root: Row = {
    parent: undefined,
    name: 'File',
    path: [],
    role: 'value',
    start: 0,
    end: source.bytes.length * 8,
    value: movie,
    children: once(() => {
      const header = headerRow(source.bytes, root, movie);
      return [header, ...timelineRows(source, root, movie.tags, header.end / 8)];
    }),
  };
  return root;
};
