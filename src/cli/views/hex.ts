import { isBytes, type ByteMapEntry } from '../../combinators/index.js';
import { counted, LONG, property, viewOf } from '../../combinators/internal.js';
import type { MovieByteMap } from '../../movie/byte-map.js';
import { recordShow } from '../../movie/inspect/describe.js';
import { styled, type Line } from '../terminal.js';

const ROW = 8;

/** The first 8 bytes, which come before the byte map starts. */
const headerEntries = (bytes: Buffer): ByteMapEntry[] => {
  const entry = (key: string, start: number, end: number, value: unknown): ByteMapEntry => ({
    path: [key],
    role: 'value',
    start: start * 8,
    end: end * 8,
    value,
    leaf: true,
  });
  return [
    entry('signature', 0, 3, bytes.toString('latin1', 0, 3)),
    entry('version', 3, 4, bytes[3]),
    entry('fileLength', 4, 8, bytes.readUint32LE(4)),
  ];
};

/** An entry of the byte map, with its place in the tree. */
export interface Field extends ByteMapEntry {
  /** Whether its parts are left out, being too deep. */
  readonly cut: boolean;
  /** Whether it is a count, length, code or terminator of the record or list that has its path. */
  readonly nameless: boolean;
}

const bufferOf = ({ bytes }: MovieByteMap): Buffer => {
  const { buffer, byteOffset, length } = viewOf(bytes);
  return Buffer.from(buffer, byteOffset, length);
};

/** The fields of a whole file, in the first `depth` levels of records. */
export function* fieldsOf(map: MovieByteMap, depth: number): Generator<Field> {
  // The last key seen at each level, for as long as the keys above it stay the same.
  const open: (string | number)[] = [];
  for (const entry of [...headerEntries(bufferOf(map)), ...map.entries]) {
    const { path, role, leaf } = entry;
    if (path.length === 0 && !leaf) continue;
    const nameless = role !== 'value' && path.every((key, index) => key === open[index]);
    if (!nameless) open.splice(0, open.length, ...path);
    const opensRecord = nameless && (role === 'code' || role === 'length');
    const level = path.filter((key) => typeof key === 'string').length + (opensRecord ? 1 : 0);
    const cut = !leaf && level === depth && !Array.isArray(entry.value);
    if (level <= depth) yield { ...entry, cut, nameless };
  }
}

/** A tag's first word holds its code and its length. */
const tagHeader = (word: number): string => {
  const length = word & LONG;
  return `(code) = ${word >> 6}, ${length === LONG ? 'long header' : `(length) = ${length}`}`;
};

const labelOf = ({ path, role, value, leaf, nameless, start, end }: Field): Line => {
  const key = path.at(-1);
  const name = nameless ? `(${role})` : typeof key === 'number' ? `[${key}]` : String(key);
  const type = property(value, 'type');
  if (!leaf) return typeof type === 'string' ? [`${name} `, styled('bold', type)] : [name];
  if (role === 'code' && path.at(-2) === 'tags') return [styled('dim', tagHeader(Number(value)))];
  const shown = isBytes(value) ? counted(value.length, 'byte') : recordShow.show(value);
  const whole = start % 8 === 0 && end % 8 === 0;
  return [
    role === 'value' ? `${name} = ${shown}` : styled('dim', `${name} = ${shown}`),
    styled('dim', whole ? '' : `  (${counted(end - start, 'bit')})`),
  ];
};

const columns = (bytes: Buffer, bit: number, end: number, more: boolean): Line => {
  const start = Math.floor(bit / 8);
  const offset = start.toString(16).padStart(8, '0') + (bit % 8 === 0 ? '  ' : `.${bit % 8}`);
  const hex = bytes.toString('hex', start, end).replace(/..(?!$)/g, '$& ') + (more ? ' ..' : '');
  return [styled('dim', offset), ' ', styled('cyan', hex), ' '.repeat(ROW * 3 + 3 - hex.length)];
};

/** Each field beside its bytes. A record that `depth` cuts off shows its first few. */
export function* hexLines(map: MovieByteMap, depth: number): Generator<Line> {
  const bytes = bufferOf(map);
  for (const field of fieldsOf(map, depth)) {
    const { start, leaf, cut, path, nameless } = field;
    const [first, end] = [Math.floor(start / 8), Math.ceil(field.end / 8)];
    const rowEnd = leaf || cut ? Math.min(end, first + ROW) : first;
    const left = columns(bytes, start, rowEnd, cut && rowEnd < end);
    yield [...left, '  '.repeat(path.length - (nameless ? 0 : 1)), ...labelOf(field)];
    for (let row = rowEnd; leaf && row < end; row += ROW) {
      yield columns(bytes, row * 8, Math.min(end, row + ROW), false).slice(0, 3);
    }
  }
}
