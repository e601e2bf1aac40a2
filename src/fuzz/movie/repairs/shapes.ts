import type { Outline, ShapeRecord, StyleChange } from '../../../records/shape-records.js';
import type { DefineMorphShape, DefineMorphShape2 } from '../../../tags/shapes.js';
import { without, type Repairs } from './repair.js';

interface StyleLists {
  readonly fillStyles: readonly unknown[];
  readonly lineStyles: readonly unknown[];
}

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

/** Brings each style index into the lists in force. */
const styled = <L>(
  records: readonly ShapeRecord<L>[],
  first: StyleLists,
  mayRestyle: boolean,
): readonly ShapeRecord<L>[] => {
  let styles = first;
  return records.map((record) => {
    if (record.type !== 'StyleChange') return record;
    const change = mayRestyle ? record : without(record, 'newStyles');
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

const shape = <L, S extends StyleLists & { readonly records: readonly ShapeRecord<L>[] }>(
  tag: S,
): S => ({ ...tag, records: styled(tag.records, tag, true) });

/** Each edge and each move at the start has its partner at the end. */
const morph = <M extends DefineMorphShape | DefineMorphShape2>(tag: M): M => {
  const start = styled(tag.startEdges.records, tag, false);
  const edges = tag.endEdges.records.filter(({ type }) => type !== 'StyleChange');
  const moves = tag.endEdges.records.filter(({ type }) => type === 'StyleChange');
  const end = start.flatMap((record) => {
    if (record.type !== 'StyleChange') return edges.shift() ?? record;
    return record.moveTo ? onlyMoving(moves.shift() ?? record) : [];
  });
  return {
    ...tag,
    startEdges: { ...tag.startEdges, records: start },
    endEdges: { records: end },
  };
};

/** The repairs of shapes and morph shapes. */
export const shapeRepairs: Repairs = {
  DefineShape: (tag) => {
    const lists = {
      fillStyles: tag.fillStyles.slice(0, MOST_STYLES_IN_SHAPE_1),
      lineStyles: tag.lineStyles.slice(0, MOST_STYLES_IN_SHAPE_1),
    };
    return { ...tag, ...lists, records: styled(tag.records, lists, false) };
  },
  DefineShape2: shape,
  DefineShape3: shape,
  DefineShape4: shape,
  DefineMorphShape: morph,
  DefineMorphShape2: morph,
};
