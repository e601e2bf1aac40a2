// WOFF2 takes the tables `glyf`, `loca` and `hmtx` apart so that they pack better. This rebuilds them.
import { concatenate, fieldsOf } from '../../../movie/envelope/bytes.js';
import { glyphData, readComponents, type GlyphPoint } from '../../sfnt/glyph-data.js';
import { Reader, words } from '../../sfnt/numbers.js';
import { inRange } from '../refusal.js';

/** Reads a number up to 65535 from one, two or three bytes. */
export const readShortNumber = (reader: Reader): number => {
  const lead = reader.u8();
  if (lead < 253) return lead;
  return lead === 253 ? reader.u16() : reader.u8() + (lead === 255 ? 253 : 506);
};

/** The sizes of a step along x and y. Its kind holds their high bits, and says how many bytes follow. */
const readStep = (kind: number, { u8, u16 }: Reader): [number, number] => {
  if (kind < 10) return [0, (kind >> 1) * 256 + u8()];
  if (kind < 20) return [((kind - 10) >> 1) * 256 + u8(), 0];
  if (kind < 84) {
    const [high, low] = [kind - 20, u8()];
    return [1 + (high & 0x30) + (low >> 4), 1 + (high & 0x0c) * 4 + (low & 15)];
  }
  if (kind < 120) {
    const high = (kind - 84) >> 2;
    return [1 + Math.floor(high / 3) * 256 + u8(), 1 + (high % 3) * 256 + u8()];
  }
  if (kind >= 124) return [u16(), u16()];
  const both = u16() * 256 + u8();
  return [both >> 12, both & 0xfff];
};

const readPoints = (sizes: readonly number[], flags: Reader, steps: Reader): GlyphPoint[][] => {
  let [x, y] = [0, 0];
  return sizes.map((size) =>
    Array.from(flags.bytes(size), (flag) => {
      const kind = flag & 0x7f;
      const [dx, dy] = readStep(kind, steps);
      x += kind & 1 ? dx : -dx;
      y += kind & (kind < 10 ? 1 : 2) ? dy : -dy;
      return { x, y, onCurve: flag < 0x80 };
    }),
  );
};

/** The bytes of each glyph, without hints, from a transformed `glyf` table. */
export const unpackedGlyphs = (table: Uint8Array): Uint8Array[] => {
  const what = 'the font table "glyf"';
  const header = new Reader(table, what, 4);
  const glyphCount = header.u16();
  header.skip(2);
  const lengths = Array.from({ length: 7 }, header.u32);
  const stream = (): Reader => new Reader(header.bytes(lengths.shift()!), what);
  const [contourCounts, pointCounts, flags, steps] = [stream(), stream(), stream(), stream()];
  const [components, boxes] = [stream(), stream()];
  const hasBox = boxes.bytes(Math.ceil(glyphCount / 32) * 4);

  return Array.from({ length: glyphCount }, (_, glyph) => {
    const count = contourCounts.s16();
    const isBoxed = hasBox[glyph >> 3]! & (0x80 >> (glyph & 7));
    const box = isBoxed ? Array.from({ length: 4 }, boxes.s16) : undefined;
    if (count < 0) {
      const start = components.position;
      if (readComponents(components).some(({ hasHints }) => hasHints)) readShortNumber(steps);
      const length = components.position - start;
      components.position = start;
      return concatenate([
        words([-1, ...(box ?? [0, 0, 0, 0])]),
        components.bytes(length),
        words([0]),
      ]);
    }
    const sizes = Array.from({ length: count }, () => readShortNumber(pointCounts));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    inRange("a glyph's number of points", total, 0, 0xffff);
    const contours = readPoints(sizes, flags, steps);
    // The length of its hints.
    if (count > 0) readShortNumber(steps);
    return glyphData(contours, box);
  });
};

/** An `hmtx` table from a transformed one, which may leave out bearings that are the glyphs' left edges. */
export const unpackedMetrics = (
  table: Uint8Array,
  advanceCount: number,
  glyphs: readonly Uint8Array[],
): Uint8Array => {
  const reader = new Reader(table, 'the font table "hmtx"');
  const leftOut = reader.u8();
  const advances = Array.from({ length: advanceCount }, reader.u16);
  return words(
    glyphs.flatMap((glyph, index) => {
      const edge = glyph.length > 0 ? fieldsOf(glyph).getInt16(2) : 0;
      const bearing = leftOut & (index < advanceCount ? 1 : 2) ? edge : reader.s16();
      return [...advances.slice(index, index + 1), bearing];
    }),
  );
};
