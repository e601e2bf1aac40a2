// Glyphs as the `glyf` table of a TrueType font stores them.
import { concatenate } from '../../movie/envelope/bytes.js';
import { boundsOf } from '../import/outline.js';
import { long, words, type Reader } from './numbers.js';

/** A point of an outline, with y upwards. Two that are off the curve imply one between them. */
export interface GlyphPoint {
  readonly x: number;
  readonly y: number;
  readonly onCurve: boolean;
}

/** The closed contours of a glyph. */
export type Contours = readonly (readonly GlyphPoint[])[];

const [ON_CURVE, SHORT_X, SHORT_Y, REPEATS, SAME_X, SAME_Y] = [1, 2, 4, 8, 16, 32];

/** Reads the contours of a glyph that has no components, from after its bounds. */
export const readContours = (reader: Reader, count: number): Contours => {
  const ends = Array.from({ length: count }, () => reader.u16() + 1);
  reader.skip(reader.u16());
  const flags: number[] = [];
  while (flags.length < (ends.at(-1) ?? 0)) {
    const flag = reader.u8();
    for (let left = flag & REPEATS ? reader.u8() : 0; left >= 0; left--) flags.push(flag);
  }
  flags.length = ends.at(-1) ?? 0;
  const coordinates = (short: number, same: number): number[] => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) return (value += flag & same ? reader.u8() : -reader.u8());
      return flag & same ? value : (value += reader.s16());
    });
  };
  const [xs, ys] = [coordinates(SHORT_X, SAME_X), coordinates(SHORT_Y, SAME_Y)];
  const points = flags.map((flag, at) => ({
    x: xs[at]!,
    y: ys[at]!,
    onCurve: !!(flag & ON_CURVE),
  }));
  let start = 0;
  return ends.map((end) => points.slice(start, (start = Math.max(start, end))));
};

/** The box around some points, in the order of a font's tables: left, bottom, right, top. */
export const boxOf = (points: readonly GlyphPoint[]): [number, number, number, number] => {
  const { xMin, yMin, xMax, yMax } = boundsOf(points.map(({ x, y }) => [x, y]));
  return [xMin, yMin, xMax, yMax];
};

/** The bytes of a glyph that has no components and no hints. */
export const glyphData = (contours: Contours, box?: readonly number[]): Uint8Array => {
  const points = contours.flat();
  if (points.length === 0) return new Uint8Array(0);
  let count = 0;
  const ends = contours.map(({ length }) => (count += length) - 1);
  const steps = (axis: 'x' | 'y'): number[] =>
    points.map((point, index) => point[axis] - (points[index - 1]?.[axis] ?? 0));
  return concatenate([
    words([contours.length, ...(box ?? boxOf(points)), ...ends, 0]),
    Uint8Array.from(points, ({ onCurve }) => (onCurve ? ON_CURVE : 0)),
    words([...steps('x'), ...steps('y')]),
    new Uint8Array(points.length % 2),
  ]);
};

/** The tables `glyf` and `loca` of some glyphs. The offsets are long ones. */
export const glyphTables = (glyphs: readonly Uint8Array[]): [string, Uint8Array][] => {
  let end = 0;
  const offsets = [0, ...glyphs.map(({ length }) => (end += length))];
  // Browsers refuse an empty table.
  return [
    ['glyf', end > 0 ? concatenate(glyphs) : new Uint8Array(4)],
    ['loca', words(offsets.flatMap(long))],
  ];
};

/** Another glyph as part of one. */
export interface Component {
  readonly glyph: number;
  /** Takes (x, y) to (x·a + y·c, x·b + y·d). */
  readonly matrix: readonly [a: number, b: number, c: number, d: number];
  /** An offset or, `byPoints`, the numbers of an earlier point and of its own point that meets it. */
  readonly place: readonly [number, number];
  readonly byPoints: boolean;
  readonly scalesOffset: boolean;
  readonly givesMetrics: boolean;
  readonly hasHints: boolean;
}

const [WIDE, BY_OFFSET, ONE_SCALE, MORE, TWO_SCALES, MATRIX] = [1, 2, 8, 0x20, 0x40, 0x80];
const [HAS_HINTS, GIVES_METRICS, SCALES_OFFSET] = [0x100, 0x200, 0x800];

const readMatrix = (reader: Reader, flags: number): Component['matrix'] => {
  const next = (): number => reader.s16() / 0x4000;
  if (flags & ONE_SCALE) {
    const scale = next();
    return [scale, 0, 0, scale];
  }
  if (flags & TWO_SCALES) return [next(), 0, 0, next()];
  return flags & MATRIX ? [next(), next(), next(), next()] : [1, 0, 0, 1];
};

/** Reads the components of a glyph, from after its bounds. */
export const readComponents = (reader: Reader): Component[] => {
  const components: Component[] = [];
  for (let flags = MORE; flags & MORE;) {
    flags = reader.u16();
    const [glyph, byPoints] = [reader.u16(), !(flags & BY_OFFSET)];
    const [narrow, wide] = byPoints ? [reader.u8, reader.u16] : [reader.s8, reader.s16];
    const next = flags & WIDE ? wide : narrow;
    components.push({
      glyph,
      place: [next(), next()],
      matrix: readMatrix(reader, flags),
      byPoints,
      scalesOffset: !!(flags & SCALES_OFFSET),
      givesMetrics: !!(flags & GIVES_METRICS),
      hasHints: !!(flags & HAS_HINTS),
    });
  }
  return components;
};
