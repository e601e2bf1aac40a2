// A field's value as the text that is edited, and back.
import { isBytes } from '../../combinators/index.js';
import { quote } from '../../combinators/internal.js';

/** The longest payload that is offered for editing as hex. */
const MAX_BYTES = 1024;

const DECIMAL = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity)$|^NaN$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;

/** Bytes as pairs of hex digits. */
export const hexOf = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

/** A value as one line of text, or nothing for a record, a list or a long payload. */
export const valueToText = (value: unknown): string | undefined => {
  if (isBytes(value)) return value.length <= MAX_BYTES ? hexOf(value) : undefined;
  if (typeof value === 'string') {
    // A line of input cannot show a line break, so such text is edited in quotes, with escapes.
    return /^"|[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Surrogate}]/u.test(value) ? quote(value) : value;
  }
  if (Object.is(value, -0)) return '-0';
  return ['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : undefined;
};

const unquoted = (text: string): string => {
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : text;
  } catch {
    return text;
  }
};

const parsed = (word: string, old: unknown): unknown => {
  if (isBytes(old)) {
    const digits = word.replace(/\s/g, '');
    if (!/^([\da-f]{2})*$/i.test(digits)) return undefined;
    return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }
  if (typeof old === 'bigint' && (/^-?\d+$/.test(word) || HEXADECIMAL.test(word)))
    return BigInt(word);
  if (word === 'true' || word === 'false') return word === 'true';
  const isNumber = DECIMAL.test(word) || HEXADECIMAL.test(word);
  return isNumber && (word === 'NaN' || !Number.isNaN(Number(word))) ? Number(word) : undefined;
};

/**
 * What some typed text may mean in a field that holds `old`, the likeliest first. An enumeration
 * takes names and numbers alike, so only the encoder can tell which fits.
 */
export const valuesFromText = (text: string, old: unknown): readonly unknown[] => {
  const other = parsed(text.trim(), old);
  if (other === undefined) return [unquoted(text)];
  return typeof old === 'string' ? [unquoted(text), other] : [other];
};
