import {
  array,
  imap,
  lowBitFirst,
  sbN,
  u8,
  ubN,
  union,
  variant,
  type Codec,
} from '../combinators/index.js';

/** A straight edge, from where the last one ended. */
export interface CompactedLine {
  readonly type: 'Line';
  /** How far the pen moves to the right, in the font's units. */
  readonly dx: number;
  /** How far the pen moves down, in the font's units. */
  readonly dy: number;
}

/** A quadratic curve. The control point counts from where the last edge ended, the anchor from that. */
export interface CompactedCurve {
  readonly type: 'Curve';
  /** How far the control point is to the right of the pen, in the font's units. */
  readonly controlX: number;
  /** How far the control point is below the pen, in the font's units. */
  readonly controlY: number;
  /** How far the curve's end is to the right of the control point, in the font's units. */
  readonly anchorX: number;
  /** How far the curve's end is below the control point, in the font's units. */
  readonly anchorY: number;
}

/** One edge of a contour, in the units of its font. */
export type CompactedEdge = CompactedLine | CompactedCurve;

const DELTAS = { horizontal: 1, vertical: 1, line: 2, curve: 4 };

type Course = keyof typeof DELTAS;

const kindsOf = (course: Course, ...widths: readonly number[]) =>
  widths.map((bits) => ({ course, bits, type: `${course}${bits}` }));

/** The sixteen ways to store an edge, by their codes. */
const KINDS = [
  ...kindsOf('horizontal', 12, 20),
  ...kindsOf('vertical', 12, 20),
  ...kindsOf('line', 6, 10, 14, 18),
  ...kindsOf('curve', 5, 7, 9, 11, 13, 15, 17, 19),
];

interface StoredEdge {
  readonly type: string;
  readonly deltas: readonly number[];
}

const cases: Readonly<Record<number, Codec<StoredEdge>>> = KINDS.map(({ type, course, bits }) =>
  variant(type, { deltas: array(DELTAS[course], sbN(bits)) }),
);

const toEdge = ({ type, deltas: [a = 0, b = 0, c = 0, d = 0] }: StoredEdge): CompactedEdge => {
  if (type.startsWith('curve'))
    return { type: 'Curve', controlX: a, controlY: b, anchorX: c, anchorY: d };
  return type.startsWith('vertical')
    ? { type: 'Line', dx: 0, dy: a }
    : { type: 'Line', dx: a, dy: b };
};

/** The first kind that holds the deltas, or else the widest, which then reports the one at fault. */
const shortest = (course: Course, ...deltas: readonly number[]): StoredEdge => {
  const size = Math.max(...deltas.map((delta) => (delta < 0 ? -delta - 1 : delta)));
  const { type } = KINDS.filter((kind) => kind.course === course).reduce((chosen, wider) =>
    size < 2 ** (chosen.bits - 1) ? chosen : wider,
  );
  return { type, deltas };
};

const fromEdge = (edge: CompactedEdge): StoredEdge => {
  if (edge.type === 'Curve')
    return shortest('curve', edge.controlX, edge.controlY, edge.anchorX, edge.anchorY);
  if (edge.dy === 0) return shortest('horizontal', edge.dx);
  return edge.dx === 0 ? shortest('vertical', edge.dy) : shortest('line', edge.dx, edge.dy);
};

/** An edge in its shortest form; `wire` keeps a longer one. */
export const compactedEdge: Codec<CompactedEdge> = imap(
  lowBitFirst(union(ubN(4), cases)),
  toEdge,
  fromEdge,
  {
    json: union(u8, {
      0: variant('Line', { dx: sbN(20), dy: sbN(20) }),
      1: variant('Curve', {
        controlX: sbN(19),
        controlY: sbN(19),
        anchorX: sbN(19),
        anchorY: sbN(19),
      }),
    }),
  },
);
