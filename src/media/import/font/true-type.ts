// fontkit reads these outlines too, but not components that are placed by points, nor side bearings.
import type { PathCommand } from 'fontkit/core';
import type { Tables } from '../../sfnt/file.js';
import {
  readComponents,
  readContours,
  type Component,
  type Contours,
  type GlyphPoint,
} from '../../sfnt/glyph-data.js';
import { Reader } from '../../sfnt/numbers.js';
import { refusal } from '../refusal.js';
import { tooMuchWork } from './limits.js';

/** Where `head` says that offsets are long, and where `hhea` counts the advances. */
export const [LONG_OFFSETS_AT, ADVANCE_COUNT_AT] = [50, 34];

const STEPS_PER_GLYPH = 200_000;
const DEEPEST = 32;

/** An outline, and how far right its side bearing moves it. */
interface Loaded {
  readonly contours: Contours;
  readonly shift: number;
}

const placed = (component: Component, own: Contours, earlier: Contours): Contours => {
  const { matrix, place, byPoints, scalesOffset } = component;
  const [a, b, c, d] = matrix;
  const turned = own.map((points) =>
    points.map(({ x, y, onCurve }) => ({ x: x * a + y * c, y: x * b + y * d, onCurve })),
  );
  let [dx, dy] = place;
  if (byPoints) {
    const [target, anchor] = [earlier.flat()[dx], turned.flat()[dy]];
    if (!target || !anchor) {
      throw refusal('invalid', 'a component placed by points that exist', `${dx} and ${dy}`);
    }
    [dx, dy] = [target.x - anchor.x, target.y - anchor.y];
  } else if (scalesOffset) [dx, dy] = [dx * Math.hypot(a, c), dy * Math.hypot(b, d)];
  return turned.map((points) =>
    points.map(({ x, y, onCurve }) => ({ x: x + dx, y: y + dy, onCurve })),
  );
};

const between = (a: GlyphPoint, b: GlyphPoint): GlyphPoint => ({
  x: (a.x + b.x) / 2,
  y: (a.y + b.y) / 2,
  onCurve: true,
});

const commandsOf = (points: readonly GlyphPoint[], shift: number): PathCommand[] => {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return [];
  const start = first.onCurve ? first : last.onCurve ? last : between(first, last);
  const at = ({ x, y }: GlyphPoint): number[] => [x + shift, y];
  const edges = points.flatMap((point, index): PathCommand[] => {
    if (point.onCurve) {
      return points[index - 1]?.onCurve ? [{ command: 'lineTo', args: at(point) }] : [];
    }
    const next = points[index + 1] ?? first;
    const end = next.onCurve ? next : between(point, next);
    return [{ command: 'quadraticCurveTo', args: [...at(point), ...at(end)] }];
  });
  return [{ command: 'moveTo', args: at(start) }, ...edges, { command: 'closePath', args: [] }];
};

/** Gives the outline of each glyph in a font's `glyf` table, as FreeType places it. */
export const trueTypeOutlines = (tables: Tables): ((glyph: number) => PathCommand[]) => {
  const readerOf = (name: string, position: number): Reader =>
    new Reader(tables.get(name)!, `the font table "${name}"`, position);
  const hasLongOffsets = readerOf('head', LONG_OFFSETS_AT).u16() !== 0;
  const advanceCount = readerOf('hhea', ADVANCE_COUNT_AT).u16();
  const offsetOf = (glyph: number): number =>
    hasLongOffsets ? readerOf('loca', glyph * 4).u32() : readerOf('loca', glyph * 2).u16() * 2;
  const bearingOf = (glyph: number): number | undefined => {
    const position = glyph < advanceCount ? glyph * 4 + 2 : (advanceCount + glyph) * 2;
    return position + 2 <= tables.get('hmtx')!.length
      ? readerOf('hmtx', position).s16()
      : undefined;
  };

  return (wanted) => {
    let steps = STEPS_PER_GLYPH;
    const load = (glyph: number, depth: number): Loaded => {
      if ((steps -= 20) < 0 || depth > DEEPEST) throw tooMuchWork();
      if (offsetOf(glyph) === offsetOf(glyph + 1)) return { contours: [], shift: 0 };
      const reader = readerOf('glyf', offsetOf(glyph));
      const [count, left] = [reader.s16(), reader.s16()];
      reader.skip(6);
      let shift = (bearingOf(glyph) ?? left) - left;
      let contours = count > 0 ? readContours(reader, count) : [];
      for (const component of count < 0 ? readComponents(reader) : []) {
        const part = load(component.glyph, depth + 1);
        contours = [...contours, ...placed(component, part.contours, contours)];
        steps -= contours.reduce((sum, { length }) => sum + length + 1, 0);
        if (component.givesMetrics) shift = part.shift;
      }
      return { contours, shift };
    };
    const { contours, shift } = load(wanted, 0);
    return contours.flatMap((points) => commandsOf(points, shift));
  };
};
