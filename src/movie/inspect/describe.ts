import type { Show } from 'fp-ts/lib/Show.js';
import { formatPath, isBytes, type Bytes } from '../../combinators/index.js';
import { counted, quote, summarize } from '../../combinators/internal.js';

/** Options for `describeRecord`. */
export interface DescribeOptions {
  /** How many levels of records to open; lists do not count. All of them by default, up to 256. */
  readonly depth?: number;
  /** The line length past which a record or list gets a line for each part; 100 by default. */
  readonly width?: number;
  /** Whether to show `wire`. */
  readonly wire?: boolean;
}

const MAX_LEVELS = 256;
const BYTES_SHOWN = 16;
const INDENT = '  ';

/** A value as text on one line, and in parts for when that is too long. */
interface Piece {
  readonly line: string;
  readonly open?: string;
  readonly parts?: readonly Piece[];
  readonly close?: string;
}

const describeBytes = (bytes: Bytes): string => {
  const shown = Array.from(bytes.slice(0, BYTES_SHOWN), (byte) =>
    byte.toString(16).padStart(2, '0'),
  );
  const more = bytes.length > BYTES_SHOWN ? ' ...' : '';
  return `<${counted(bytes.length, 'byte')}${shown.length > 0 ? ': ' : ''}${shown.join(' ')}${more}>`;
};

const describeAtom = (value: unknown): string => {
  if (typeof value === 'string') return quote(value);
  if (value === undefined) return 'undefined';
  return Object.is(value, -0) ? '-0' : summarize(value);
};

const group = (open: string, parts: readonly Piece[], close: string, gap: string): Piece => {
  // Strings are joined with +, which does not copy them at every level.
  const inside = parts.reduce((text, { line }) => (text === '' ? line : `${text}, ${line}`), '');
  if (parts.length === 0) return { line: open + close };
  return { line: open + gap + inside + gap + close, open, parts, close };
};

const labelled = (key: string, { line, open = '', ...others }: Piece): Piece => {
  const label = `${formatPath([key])}: `;
  return { line: label + line, open: label + open, ...others };
};

const pieceOf = (value: unknown, depth: number, wire: boolean, outer: Set<unknown>): Piece => {
  if (typeof value !== 'object' || value === null) return { line: describeAtom(value) };
  if (isBytes(value)) return { line: describeBytes(value) };
  if (outer.has(value)) return { line: '<circular>' };
  const closed = depth <= 0 || outer.size >= MAX_LEVELS;
  const inside = (part: unknown, levels: number): Piece => {
    outer.add(value);
    const piece = pieceOf(part, levels, wire, outer);
    outer.delete(value);
    return piece;
  };
  if (Array.isArray(value)) {
    if (closed && value.length > 0) return { line: `[${counted(value.length, 'item')}]` };
    const items = Array.from(value, (item) => inside(item, depth));
    return group('[', items, ']', '');
  }
  const type = 'type' in value && typeof value.type === 'string' ? value.type : undefined;
  const name = type === undefined ? '' : formatPath([type]);
  const fields = Object.entries(value).filter(
    ([key, part]) => part !== undefined && !(key === 'type' && name) && (wire || key !== 'wire'),
  );
  if (fields.length === 0) return { line: name || '{}' };
  const open = name ? `${name} {` : '{';
  if (closed) return { line: `${open} ... }` };
  const parts = fields.map(([key, part]) => labelled(key, inside(part, depth - 1)));
  return group(open, parts, '}', ' ');
};

const layOut = (piece: Piece, indent: string, width: number, lines: string[]): string[] => {
  const { line, open, parts, close } = piece;
  if (!parts || indent.length + line.length <= width) lines.push(indent + line);
  else {
    lines.push(indent + open);
    for (const part of parts) layOut(part, indent + INDENT, width, lines);
    lines.push(indent + close);
  }
  return lines;
};

/** A movie, tag, action or other record as text that is safe to print: control characters are escaped. */
export const describeRecord = (
  value: unknown,
  { depth = Infinity, width = 100, wire = false }: DescribeOptions = {},
): string => layOut(pieceOf(value, depth, wire, new Set()), '', width, []).join('\n');

/** Shows any record, whole, on one line. */
export const recordShow: Show<unknown> = {
  show: (value) => describeRecord(value, { width: Infinity }),
};
