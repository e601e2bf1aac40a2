import { blossom, checkedPoint, type Contour, type Point, type Segment } from '../outline.js';
import type { Meter } from './limits.js';

/** How far the chords of a curve may stray from it, in twips. */
export const FLATNESS = 0.25;

/** The part of a line or curve between two times. */
export interface Span {
  /** Its start, its control points and its end. */
  readonly curve: readonly Point[];
  readonly from: number;
  readonly to: number;
}

/** The point of a curve at a time. */
export const pointAt = (curve: readonly Point[], time: number): Point => {
  if (time === 0 || time === 1) return curve.at(-time)!;
  let [x, y, ways] = [0, 0, 1];
  const degree = curve.length - 1;
  curve.forEach((point, index) => {
    const weight = ways * time ** index * (1 - time) ** (degree - index);
    x += point[0] * weight;
    y += point[1] * weight;
    ways *= (degree - index) / (index + 1);
  });
  return [x, y];
};

/** Chords over 1/n of the time stray by at most an eighth of the second derivative over n². */
const chordCount = (curve: readonly Point[]): number => {
  const bends = curve.slice(2).map(([x, y], index) => {
    const [a, b] = [curve[index]!, curve[index + 1]!];
    return Math.hypot(a[0] - 2 * b[0] + x, a[1] - 2 * b[1] + y);
  });
  const degree = curve.length - 1;
  const most = degree * (degree - 1) * Math.max(0, ...bends);
  return Math.max(Math.ceil(Math.sqrt(most / 8 / FLATNESS)), 1);
};

/** A contour in twips as spans that are as good as straight. */
export const spansOf = ({ start, segments }: Contour, spend: Meter): Span[] => {
  const spans: Span[] = [];
  let pen = start;
  for (const segment of segments) {
    const curve = [pen, ...segment].map(checkedPoint);
    const count = chordCount(curve);
    spend(count);
    for (let at = 0; at < count; at++)
      spans.push({ curve, from: at / count, to: (at + 1) / count });
    pen = segment.at(-1)!;
  }
  return spans;
};

/** The corners of a contour once its curves are chords. */
export const cornersOf = (contour: Contour, spend: Meter): Point[] => [
  contour.start,
  ...spansOf(contour, spend).map(({ curve, to }) => pointAt(curve, to)),
];

const segmentOf = ({ curve, from, to }: Span): Segment => {
  const end = pointAt(curve, to);
  if (curve.length === 2) return [end];
  if (curve.length === 3) return [blossom(curve, [from, to]), end];
  return [blossom(curve, [from, from, to]), blossom(curve, [from, to, to]), end];
};

/** The contour along some spans. Those that follow one another on a curve become one curve again. */
export const joinSpans = (spans: readonly Span[]): Contour => {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last?.curve !== span.curve || last.to !== span.from) joined.push(span);
    else joined[joined.length - 1] = { ...last, to: span.to };
  }
  return { start: pointAt(spans[0]!.curve, spans[0]!.from), segments: joined.map(segmentOf) };
};
