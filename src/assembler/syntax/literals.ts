// How strings, numbers and bytes are written.
import type { Bytes } from '../../combinators/index.js';

/** What a terminal would obey, what cannot be seen, and what an editor might change. */
const UNSAFE = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]|[^\S ]/gu;
const PLAIN = /^[ !#-[\]-~]*$/;

/** The letters that may follow a backslash, and what they stand for. */
export const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '\\': '\\',
};
const ESCAPE_OF = new Map(
  Object.entries(SHORT_ESCAPES).map(([letter, meant]) => [meant, `\\${letter}`]),
);

/** A byte that is not text is held as this plus the byte. */
export const STRAY_BYTE = 0xdc00;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

const inUnits = (character: string): string =>
  character
    .split('')
    .map((unit) => `\\u${hex(unit.charCodeAt(0), 4)}`)
    .join('');

const escapeOf = (character: string): string => {
  const byte = character.charCodeAt(0) - STRAY_BYTE;
  return (
    ESCAPE_OF.get(character) ??
    (byte >= 0x80 && byte <= 0xff ? `\\x${hex(byte, 2)}` : inUnits(character))
  );
};

/** A string in quotes, on one line and in visible characters only. */
export const stringText = (text: string): string =>
  PLAIN.test(text) ? `"${text}"` : `"${text.replace(/["\\]/g, '\\$&').replace(UNSAFE, escapeOf)}"`;

/** A JSON value, in visible characters only. */
export const jsonText = (json: unknown): string => JSON.stringify(json).replace(UNSAFE, inUnits);

/** A number that reads back as itself. */
export const numberText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/** The same, so that it cannot be taken for an integer. */
export const doubleText = (value: number): string => numberText(value).replace(/^-?\d+$/, '$&.0');

/** A 32-bit float in the fewest digits that read back as it. */
export const floatText = (value: number): string => {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return numberText(short);
  }
  return numberText(value);
};

/** Bytes, as a string of hexadecimal digits. */
export const bytesText = (bytes: Bytes): string =>
  `"${Array.from(bytes, (byte) => hex(byte, 2)).join('')}"`;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A name: bare if it is an identifier, and else in quotes. */
export const nameText = (name: string): string => (IDENTIFIER.test(name) ? name : stringText(name));
