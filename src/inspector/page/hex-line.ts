import { categoryOf, tagAtBit, type Snapshot } from '#inspector';
import { element } from './dom.js';

/** A run of bits: its first, and the one after its last. */
export interface Bits {
  readonly start: number;
  readonly end: number;
}

/** What stands out in the hex. */
export interface Marks {
  readonly lit: Bits;
  /** The tag around the lit bits. */
  readonly tag: Bits;
  /** The byte that the keys move from. */
  readonly cursor: number;
}

/** A longer run is lit more softly. */
const BROAD_BITS = 32 * 8;

/** A number in hex, with zeros in front. */
export const hexDigits = (value: number, width: number): string =>
  value.toString(16).padStart(width, '0');

const light = (cell: HTMLElement, bit: number, { start, end }: Bits): void => {
  if (start === end || end <= bit || start >= bit + 8) return;
  cell.classList.add('lit');
  cell.classList.toggle('broad', end - start > BROAD_BITS);
  cell.style.setProperty('--from', `${(Math.max(start - bit, 0) / 8) * 100}%`);
  cell.style.setProperty('--to', `${(Math.min(end - bit, 8) / 8) * 100}%`);
};

/** Bytes as letters, in three runs: an element for each would make a selection far slower to paint. */
const lettersOf = (bytes: Uint8Array, from: number, { start, end }: Bits): HTMLElement => {
  const isLetter = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
  const text = Array.from(bytes, (byte) => (isLetter(byte) ? String.fromCharCode(byte) : '·')).join(
    '',
  );
  const first = Math.max(Math.floor(start / 8) - from, 0);
  const last = start === end ? first : Math.max(Math.ceil(end / 8) - from, 0);
  const lit = element(
    'span',
    end - start > BROAD_BITS ? 'lit broad' : 'lit',
    text.slice(first, last),
  );
  const letters = element('span', 'letters', text.slice(0, first), lit, text.slice(last));
  letters.ariaHidden = 'true';
  letters.dataset.letters = String(from);
  return letters;
};

/** One line of the hex: an offset, `width` bytes, and the same as letters. */
export const hexLine = (
  { file, root }: Snapshot,
  from: number,
  width: number,
  marks: Marks,
): HTMLElement => {
  const cells: HTMLElement[] = [];
  let tag = tagAtBit(root, from * 8);
  for (let at = from; at < from + width; at++) {
    const [byte, bit] = [file.bytes[at], at * 8];
    const cell = element('span', 'byte', byte === undefined ? '' : hexDigits(byte, 2));
    cells.push(cell);
    if (byte === undefined) continue;
    if (bit >= tag.end) tag = tagAtBit(root, bit);
    cell.role = 'gridcell';
    cell.dataset.offset = String(at);
    cell.dataset.category = categoryOf(tag);
    // A sprite's own bytes are rows of their own, of which its code comes first.
    const startsTag = bit === tag.start && (tag.frame !== undefined || tag.role === 'code');
    cell.classList.toggle('first', startsTag);
    cell.classList.toggle('outside', bit < marks.tag.start || bit >= marks.tag.end);
    if (at === marks.cursor) cell.classList.add((cell.id = 'cursor'));
    light(cell, bit, marks.lit);
  }
  const letters = lettersOf(file.bytes.subarray(from, from + width), from, marks.lit);
  const offset = element('span', 'offset', hexDigits(from, file.bytes.length > 1 << 24 ? 8 : 6));
  offset.role = 'rowheader';
  const line = element('div', 'line', offset, ...cells, letters);
  line.role = 'row';
  return line;
};
