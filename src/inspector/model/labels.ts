// The words on a row. Text from the file comes out with its control characters escaped.
import { isBytes } from '../../combinators/index.js';
import { LONG, counted, property, quote } from '../../combinators/internal.js';
import { typeOf, type Row } from './rows.js';
import type { Snapshot } from './snapshot.js';
import { hexOf } from './typed-values.js';

const LONGEST_TEXT = 200;
const PARTS_SHOWN = 5;
const BYTES_SHOWN = 8;

/** Text with every invisible character, such as one that reverses the writing direction, escaped. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => quote(character).slice(1, -1));

/** A number of bytes for people: `512 B`, `4.2 kB`, `3.9 MB`. */
export const sizeText = (bytes: number): string => {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
};

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** One value in a few words. Records show only their first plain fields. */
export const valueText = (value: unknown): string => {
  if (value === undefined) return '';
  if (typeof value === 'string')
    return quote(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}…` : value);
  if (isScalar(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (isBytes(value)) {
    const isShort = value.length > 0 && value.length <= BYTES_SHOWN;
    return isShort ? hexOf(value) : counted(value.length, 'byte');
  }
  if (Array.isArray(value)) return counted(value.length, 'item');
  return fieldsText(value, ['type']);
};

const fieldsText = (record: unknown, without: readonly string[]): string =>
  Object.entries(record as object)
    .filter(([key, part]) => isScalar(part) && part !== false && !without.includes(key))
    .slice(0, PARTS_SHOWN)
    .map(([key, part]) => (part === true ? key : `${key} ${valueText(part)}`))
    .join(', ');

/** The id that a tag defines, places or adds to. */
export const idOf = ({ value }: Row): number | undefined => {
  const id = property(value, 'id');
  return typeof id === 'number' ? id : undefined;
};

/** A tag's type, then the id and name of its character: `DefineSprite #12 "Hero"`. */
export const titleOf = ({ nameOf }: Snapshot, tag: Row): string => {
  const id = idOf(tag);
  const name = id === undefined ? undefined : nameOf(id);
  return [typeOf(tag) ?? tag.name, id !== undefined && `#${id}`, name && valueText(name)]
    .filter(Boolean)
    .join(' ');
};

const tagDetails = (snapshot: Snapshot, tag: Row): string => {
  const type = typeOf(tag) ?? '';
  if (type === 'ShowFrame') return `frame ${tag.frame}`;
  const character = titleOf(snapshot, tag).slice(type.length + 1);
  return `${character} ${fieldsText(tag.value, ['type', 'id'])}`.trim();
};

/** What a row shows after its name. */
export interface RowDescription {
  /** Of a tag, an action or another record that has one. */
  readonly type: string | undefined;
  readonly text: string;
  /** For CSS, if the value is a colour. */
  readonly color?: string;
}

/** What to show for a row. */
export const describeRow = (snapshot: Snapshot, row: Row): RowDescription => {
  const { value, role, parent, frame } = row;
  const type = typeOf(row);
  if (frame !== undefined) return { type, text: tagDetails(snapshot, row) };
  if (role === 'code' && parent?.frame !== undefined && row.start === parent.start) {
    const length = Number(value) & LONG;
    const form = length === LONG ? 'long header' : `length ${length}`;
    return { type, text: `${Number(value) >> 6}, ${form}` };
  }
  const [red, green, blue] = ['red', 'green', 'blue'].map((key) => property(value, key));
  if ([red, green, blue].every((part) => typeof part === 'number'))
    return { type, text: valueText(value), color: `rgb(${red} ${green} ${blue})` };
  const pushed = type === 'Push' ? property(value, 'values') : undefined;
  if (!Array.isArray(pushed)) return { type, text: valueText(value) };
  const shown = pushed.slice(0, PARTS_SHOWN).map((item) => valueText(item) || item.type);
  return { type, text: shown.join('; ') };
};

/** Where a row's bits are: `0x1a, bit 3 · 15 bits`. */
export const placeOf = ({ start, end }: Row): string => {
  if (start === end) return 'no bits of its own';
  const offset = `0x${Math.floor(start / 8).toString(16)}${start % 8 ? `, bit ${start % 8}` : ''}`;
  const bits = end - start;
  return `${offset} · ${bits % 8 || start % 8 ? counted(bits, 'bit') : counted(bits / 8, 'byte')}`;
};
