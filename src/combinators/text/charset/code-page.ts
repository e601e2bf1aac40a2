import { coderOf, ESCAPE, type TextCoder } from './coder.js';

/** Code points by code, which is one byte or `lead << 8 | trail`; 0 where there is none. */
export type CodeTable = Uint32Array;

/**
 * The coder of a code page. Of several codes for one character, the first is the one written,
 * unless `prefersLater` says otherwise; the others are read as escapes, so that they come back.
 */
export const codePageCoder = (
  table: CodeTable,
  prefersLater: (earlier: number, point: number) => boolean = () => false,
): TextCoder => {
  const codes = new Map<number, number>();
  table.forEach((point, code) => {
    if (point < 0x80) return;
    const earlier = codes.get(point);
    if (earlier === undefined || prefersLater(earlier, point)) codes.set(point, code);
  });
  const pointOf = new Uint32Array(table.length);
  codes.forEach((code, point) => (pointOf[code] = point));

  return coderOf({
    widest: 2,
    read: (bytes, at, end, points) => {
      const lead = bytes[at]!;
      const single = pointOf[lead];
      if (single) {
        points.push(single);
        return at + 1;
      }
      const trail = at + 1 < end ? bytes[at + 1]! : 0;
      const code = (lead << 8) | trail;
      const double = pointOf[code];
      if (double) {
        points.push(double);
        return at + 2;
      }
      points.push(ESCAPE + lead);
      if (trail < 0x80 || !table[code]) return at + 1;
      // The trail of a duplicate must not be taken for a lead, or the text after it is garbled.
      points.push(ESCAPE + trail);
      return at + 2;
    },
    write: (point, bytes, at) => {
      const code = codes.get(point);
      if (code === undefined) return undefined;
      if (code > 0xff) bytes[at++] = code >> 8;
      bytes[at++] = code;
      return at;
    },
  });
};
