import { MAX_ID } from '../../../movie/walk/ids.js';
import type { BitmapFill, FillStyle } from '../../../records/fill-styles.js';
import { IDENTITY_MATRIX, type Rect } from '../../../records/geometry.js';
import type { Outline, ShapeRecord, StyleChange } from '../../../records/shape-records.js';
import type { DefineMorphShape, DefineMorphShape2 } from '../../../tags/shapes.js';
import { clamp } from '../../draws/bias.js';
import type { Draws } from '../../draws/draws.js';
import { edgeBoundsOf, withStrokes, type Stroke } from '../../payloads/bounds.js';
import { without, type Repairs } from './repair.js';

interface StyleLists {
  readonly fillStyles: readonly unknown[];
  readonly lineStyles: readonly unknown[];
}

interface Shape {
  readonly bounds: Rect;
  readonly fillStyles: readonly FillStyle[];
  readonly lineStyles: readonly Stroke[];
  readonly records: readonly ShapeRecord<Stroke>[];
}

const STYLE_FIELDS = ['fillStyle0', 'fillStyle1', 'lineStyle'] as const;
const TWIPS_PER_PIXEL = 20;

/** A rectangle holds 31 bits, and needs room for the edges and strokes that follow a move. */
const FURTHEST_MOVE = 2 ** 30 - 2 ** 26;

/** Readers disagree on what a count of 255 means in DefineShape. */
const MOST_STYLES_IN_SHAPE_1 = 254;

const doesSomething = <L>(change: StyleChange<L>): StyleChange<L> =>
  (change.moveTo ??
    change.fillStyle0 ??
    change.fillStyle1 ??
    change.lineStyle ??
    change.newStyles) === undefined
    ? { ...change, moveTo: { x: 0, y: 0 } }
    : change;

const withinReach = <L>(record: ShapeRecord<L>): ShapeRecord<L> => {
  if (record.type !== 'StyleChange' || !record.moveTo) return record;
  const near = (twips: number): number => clamp(twips, -FURTHEST_MOVE, FURTHEST_MOVE);
  const { moveTo } = record;
  return { ...record, moveTo: { ...moveTo, x: near(moveTo.x), y: near(moveTo.y) } };
};

/**
 * Brings each style index within the current lists. Ruffle panics on one left over from replaced
 * lists.
 */
const styled = <L>(
  records: readonly ShapeRecord<L>[],
  first: StyleLists,
  mayRestyle: boolean,
): readonly ShapeRecord<L>[] => {
  let styles = first;
  const chosen = new Set<(typeof STYLE_FIELDS)[number]>();
  return records.map((record) => {
    if (record.type !== 'StyleChange') return record;
    let change = mayRestyle ? record : without(record, 'newStyles');
    for (const field of STYLE_FIELDS) {
      if (change.newStyles && chosen.has(field))
        change = { ...change, [field]: change[field] ?? 0 };
      if (change[field]) chosen.add(field);
    }
    styles = change.newStyles ?? styles;
    const { fillStyle0, fillStyle1, lineStyle } = change;
    const [fills, lines] = [styles.fillStyles.length + 1, styles.lineStyles.length + 1];
    return doesSomething({
      ...change,
      ...(fillStyle0 && { fillStyle0: fillStyle0 % fills }),
      ...(fillStyle1 && { fillStyle1: fillStyle1 % fills }),
      ...(lineStyle && { lineStyle: lineStyle % lines }),
    });
  });
};

const onlyMoving = (record: ShapeRecord): ShapeRecord =>
  record.type === 'StyleChange'
    ? doesSomething(without(record, 'fillStyle0', 'fillStyle1', 'lineStyle', 'newStyles'))
    : record;

/** A glyph has one fill, chosen by its first record, and no lines. */
export const validGlyph = (glyph: Outline): Outline => {
  const [first, ...others] = glyph.records.map(onlyMoving);
  if (!first) return glyph;
  const opening: readonly ShapeRecord[] =
    first.type === 'StyleChange'
      ? [{ ...first, fillStyle0: 1 }]
      : [{ type: 'StyleChange', fillStyle0: 1 }, first];
  return { ...glyph, records: [...opening, ...others] };
};

/** Now and then adds a fill of no bitmap, which Flash writes in front of the fills of an image. */
const withMissingBitmap = (fills: readonly FillStyle[], draws: Draws): readonly FillStyle[] => {
  if (!draws.chance(0.05)) return fills;
  const missing: BitmapFill = {
    type: 'Bitmap',
    smoothed: true,
    tiled: false,
    bitmapId: MAX_ID,
    matrix: { ...IDENTITY_MATRIX, scaleX: TWIPS_PER_PIXEL, scaleY: TWIPS_PER_PIXEL },
  };
  return [missing, ...fills];
};

const shape = <S extends Shape>(tag: S, draws: Draws, isShape1 = false): S => {
  const most = isShape1 ? MOST_STYLES_IN_SHAPE_1 : Infinity;
  const lists = {
    fillStyles: withMissingBitmap(tag.fillStyles, draws).slice(0, most),
    lineStyles: tag.lineStyles.slice(0, most),
  };
  const records = styled(tag.records, lists, !isShape1).map(withinReach);
  const laterLines = records.flatMap(
    (record) => (record.type === 'StyleChange' && record.newStyles?.lineStyles) || [],
  );
  const edgeBounds = edgeBoundsOf(records);
  return {
    ...tag,
    ...lists,
    records,
    bounds: withStrokes(edgeBounds, lists.lineStyles.concat(laterLines)),
    ...('edgeBounds' in tag && { edgeBounds }),
  };
};

/** Each edge and each move at the start has its partner at the end. */
const morph = <M extends DefineMorphShape | DefineMorphShape2>(tag: M): M => {
  const start = styled(tag.startEdges.records, tag, false).map(withinReach);
  const edges = tag.endEdges.records.filter(({ type }) => type !== 'StyleChange');
  const moves = tag.endEdges.records.filter(({ type }) => type === 'StyleChange');
  const end = start.flatMap((record) => {
    if (record.type !== 'StyleChange') return edges.shift() ?? record;
    return record.moveTo ? withinReach(onlyMoving(moves.shift() ?? record)) : [];
  });
  const [startEdgeBounds, endEdgeBounds] = [edgeBoundsOf(start), edgeBoundsOf(end)];
  const strokes = (width: 'startWidth' | 'endWidth'): readonly Stroke[] =>
    tag.lineStyles.map((style) => ({ ...style, width: style[width] }));
  return {
    ...tag,
    startBounds: withStrokes(startEdgeBounds, strokes('startWidth')),
    endBounds: withStrokes(endEdgeBounds, strokes('endWidth')),
    ...(tag.type === 'DefineMorphShape2' && { startEdgeBounds, endEdgeBounds }),
    startEdges: { ...tag.startEdges, records: start },
    endEdges: { records: end },
  };
};

/** The repairs of shapes, morph shapes and CFF outlines. */
export const shapeRepairs: Repairs = {
  DefineShape: (tag, _, draws) => shape(tag, draws, true),
  DefineShape2: (tag, _, draws) => shape(tag, draws),
  DefineShape3: (tag, _, draws) => shape(tag, draws),
  DefineShape4: (tag, _, draws) => shape(tag, draws),
  DefineMorphShape: morph,
  DefineMorphShape2: morph,
};
