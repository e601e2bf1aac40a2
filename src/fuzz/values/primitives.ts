import { charset, type Charset } from '../../combinators/index.js';
import {
  bitRange,
  dependency,
  textCoder,
  type NumberDescription,
  type TextDescription,
} from '../../combinators/internal.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import type { Setting } from './setting.js';

/** A number that fits its range and the width in scope. */
export const drawNumber = (
  description: NumberDescription,
  draws: Draws,
  { scope }: Setting,
): number => {
  const { min, max, scale, width } = description;
  if (width === undefined) return draws.integer(min, max) / scale;
  const bits = dependency<number>(width).get(scope) ?? 0;
  if (!Number.isInteger(bits) || bits < 0) throw new DeadEnd(`a width of ${bits} is of no use`);
  const [least, most] = bitRange(Math.min(bits, 32), min < 0);
  return draws.integer(Math.max(min, least), Math.min(max, most)) / scale;
};

const WORD = 0xffff_ffff;
const SPECIAL_FLOATS = [0.5, -0, NaN, Infinity, -Infinity, 0.1, 2 ** 31, 2 ** 53, 2 ** -149];
const SPECIAL_DOUBLES = [...SPECIAL_FLOATS, Number.MIN_VALUE, Number.MAX_VALUE];

/** A float: a whole number, a special one, or any bits. */
export const drawFloat = (bits: 32 | 64, draws: Draws): number => {
  const way = draws.uniform(0, 2);
  if (way === 0) return draws.integer(-0x8000, 0x7fff);
  if (way === 1) {
    return bits === 32 ? Math.fround(draws.oneOf(SPECIAL_FLOATS)) : draws.oneOf(SPECIAL_DOUBLES);
  }
  const view = new DataView(new ArrayBuffer(8));
  view.setUint32(0, draws.uniform(0, WORD));
  view.setUint32(4, draws.uniform(0, WORD));
  const value = bits === 32 ? view.getFloat32(0) : view.getFloat64(0);
  return Number.isNaN(value) ? NaN : value;
};

/** A big integer of up to 64 bits, counted from either end of its range. */
export const drawBigInt = (min: bigint, max: bigint, draws: Draws): bigint => {
  const low = BigInt(draws.integer(0, WORD));
  const high = draws.chance(0.5) ? BigInt(draws.at('high').integer(0, WORD)) : 0n;
  const distance = ((high << 32n) | low) % (max - min + 1n);
  return draws.chance(0.2) ? max - distance : min + distance;
};

const USUAL_BYTES = 8;
const MOST_BYTES = 256;

/** One byte for each of some choices. */
export const bytesFrom = (items: readonly Draws[]): Uint8Array<ArrayBuffer> => {
  const bytes = new Uint8Array(items.length);
  items.forEach((item, index) => (bytes[index] = item.integer(0, 0xff)));
  return bytes;
};

/** A payload of any length. */
export const drawBytes = (draws: Draws): Uint8Array<ArrayBuffer> =>
  bytesFrom(draws.items(0, USUAL_BYTES, MOST_BYTES));

const ASCII = [...'abcxyzABZ019 _./:-<>&"\'\\%\n\t\x01\x7f'];
// Two, three and four bytes in UTF-8; the last two of the CJK ones end in a backslash in some charsets.
const BEYOND_ASCII = [...'éÿ€“Ωあ中한表功😀\ufeff\ufffd'];
const INVALID_BYTES = ['\udc80', '\udc81', '\udcc3', '\udcff'];
const MOST_CHARACTERS = 63;

const sizeOf = (name: Charset, text: string): number => {
  const encoded = textCoder(name)?.encode(text);
  return encoded === undefined || 'unencodable' in encoded ? NaN : encoded.length;
};

const holds = (name: Charset, text: string): boolean => sizeOf(name, text) >= 0;

/** A string that the charset in scope holds. */
export const drawText = (
  { nul, maxBytes = Infinity }: TextDescription,
  draws: Draws,
  { scope, policy }: Setting,
): string => {
  const name = charset.get(scope);
  const rare = policy.conventional
    ? BEYOND_ASCII
    : [...BEYOND_ASCII, ...INVALID_BYTES, ...(nul === 'never' ? [] : ['\0', '\0'])];
  let text = '';
  for (const item of draws.items(0, USUAL_BYTES, MOST_CHARACTERS)) {
    if (!item.chance(0.1)) text += item.oneOf(ASCII);
    else {
      const character = item.oneOf(rare);
      if (holds(name, text + character)) text += character;
    }
  }
  // An invalid byte can join the character after it into a valid one.
  if (!policy.conventional && !holds(name, text)) text = text.replace(/\p{Cs}/gu, '');
  if (nul === 'notLast' && text.endsWith('\0')) text += 'a';
  while (maxBytes < Infinity && (text.endsWith('\0') || sizeOf(name, text) > maxBytes))
    text = [...text].slice(0, -1).join('');
  return text;
};
