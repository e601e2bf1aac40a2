/**
 * Turns bytes into text and back without loss. A byte that has no character of its own is read as
 * the lone surrogate U+DC00 + byte, and is written back as that byte.
 */
export interface TextCoder {
  /** The text of the bytes from `start` up to `end`. */
  decode(bytes: Uint8Array, start: number, end: number): string;
  /** The bytes of a text, or the first character that would not read back as itself. */
  encode(text: string): Uint8Array | { readonly unencodable: string };
}

/** What sets one charset apart from another: the characters beyond ASCII. */
export interface Mapping {
  /** The most bytes that one UTF-16 unit can take. */
  readonly widest: number;
  /** Adds the code points at `at` to `points`, and gives the position after them. */
  read(bytes: Uint8Array, at: number, end: number, points: number[]): number;
  /** Writes a code point at `at`, and gives the position after it, or nothing if it is lacking. */
  write(point: number, bytes: Uint8Array, at: number): number | undefined;
}

/** Added to a byte, gives the lone surrogate that stands for it. */
export const ESCAPE = 0xdc00;

/** Up to this many bytes, a loop is quicker than a call to the platform's decoder. */
export const SHORT_TEXT = 64;

const POINTS_PER_CALL = 4096;

// One reusable argument list for each length: the string comes out flat, with no other garbage.
const argumentLists: number[][] = [];

const shortAscii = (bytes: Uint8Array, start: number, end: number): string | undefined => {
  const length = end - start;
  const units = (argumentLists[length] ??= Array.from({ length }, () => 0));
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index]!;
    if (byte >= 0x80) return undefined;
    units[index] = byte;
  }
  return String.fromCharCode(...units);
};

const decodeWith = (mapping: Mapping, bytes: Uint8Array, start: number, end: number): string => {
  const pieces: string[] = [];
  for (let at = start; at < end;) {
    const points: number[] = [];
    while (at < end && points.length < POINTS_PER_CALL) {
      if (bytes[at]! < 0x80) points.push(bytes[at++]!);
      else at = mapping.read(bytes, at, end, points);
    }
    pieces.push(String.fromCodePoint(...points));
  }
  return pieces.join('');
};

const asciiBytes = (text: string): Uint8Array | undefined => {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) return undefined;
    bytes[index] = unit;
  }
  return bytes;
};

const firstDifference = (text: string, other: string): string => {
  let at = 0;
  for (const character of text) {
    if (!other.startsWith(character, at)) return character;
    at += character.length;
  }
  return text;
};

const encodeWith = (mapping: Mapping, text: string): ReturnType<TextCoder['encode']> => {
  const bytes = new Uint8Array(text.length * mapping.widest);
  let length = 0;
  let hasEscapes = false;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index)!;
    if (point > 0xffff) index++;
    if (point < 0x80) {
      bytes[length++] = point;
    } else if (point >= ESCAPE + 0x80 && point <= ESCAPE + 0xff) {
      bytes[length++] = point - ESCAPE;
      hasEscapes = true;
    } else {
      const next = mapping.write(point, bytes, length);
      if (next === undefined) return { unencodable: String.fromCodePoint(point) };
      length = next;
    }
  }
  // An escaped byte may be valid where it now stands, alone or with its neighbours.
  const readBack = hasEscapes ? decodeWith(mapping, bytes, 0, length) : text;
  return readBack === text
    ? bytes.slice(0, length)
    : { unencodable: firstDifference(text, readBack) };
};

/** The coder of a charset that extends ASCII. */
export const coderOf = (mapping: Mapping): TextCoder => ({
  decode: (bytes, start, end) => {
    if (end <= start) return '';
    const ascii = end - start <= SHORT_TEXT ? shortAscii(bytes, start, end) : undefined;
    return ascii ?? decodeWith(mapping, bytes, start, end);
  },
  encode: (text) => asciiBytes(text) ?? encodeWith(mapping, text),
});
