import { coderOf, ESCAPE, SHORT_TEXT, type Mapping, type TextCoder } from './coder.js';

/** The length of the shortest form, which is the only valid one; 0 for what has no form. */
const lengthOf = (point: number): number => {
  if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return 0;
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
};

const mapping: Mapping = {
  widest: 3,
  read: (bytes, at, end, points) => {
    const lead = bytes[at]!;
    const length = Math.clz32(~(lead << 24));
    const last = Math.min(at + length, end);
    let point = lead & (0x7f >> length);
    let next = at + 1;
    while (next < last && bytes[next]! >> 6 === 2) point = (point << 6) | (bytes[next++]! & 0x3f);
    const valid = length > 1 && next === at + length && lengthOf(point) === length;
    points.push(valid ? point : ESCAPE + lead);
    return valid ? next : at + 1;
  },
  write: (point, bytes, at) => {
    const length = lengthOf(point);
    if (length === 0) return undefined;
    let shift = 6 * (length - 1);
    bytes[at++] = (0xff00 >> length) | (point >> shift);
    while ((shift -= 6) >= 0) bytes[at++] = 0x80 | ((point >> shift) & 0x3f);
    return at;
  },
};

/** UTF-8. A byte order mark is a character like any other. */
export const utf8Coder = (): TextCoder => {
  const { decode, encode } = coderOf(mapping);
  const platform = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    decode: (bytes, start, end) => {
      if (end - start <= SHORT_TEXT) return decode(bytes, start, end);
      // A copy, because browsers refuse a view of a shared or resizable buffer.
      const text = platform.decode(bytes.slice(start, end));
      return text.includes('\ufffd') ? decode(bytes, start, end) : text;
    },
    encode,
  };
};
