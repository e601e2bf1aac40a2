import type { FillStyle } from '../../../records/fill-styles.js';
import type {
  MorphFillStyle,
  MorphLineStyle,
  MorphLineStyle2,
} from '../../../records/morph-styles.js';
import type { ShapeRecord } from '../../../records/shape-records.js';
import type { TagOf } from '../library.js';
import type { Shape } from './shape.js';
import type { AnyLineStyle } from './strokes.js';

type MorphTag = TagOf<'DefineMorphShape' | 'DefineMorphShape2'>;
type End = 'start' | 'end';

const fillAt = (fill: MorphFillStyle, end: End): FillStyle => {
  if (fill.type === 'Solid') return { type: 'Solid', color: fill[`${end}Color`] };
  const matrix = fill[`${end}Matrix`];
  if (fill.type === 'Bitmap') return { ...fill, matrix };
  const stops = fill.stops.map((stop) => ({
    ratio: stop[`${end}Ratio`],
    color: stop[`${end}Color`],
  }));
  if (fill.type !== 'Focal') return { ...fill, matrix, stops };
  return { ...fill, matrix, stops, focalPoint: fill[`${end}FocalPoint`] };
};

const lineAt = (line: MorphLineStyle | MorphLineStyle2, end: End): AnyLineStyle => ({
  ...line,
  width: line[`${end}Width`],
  color: line[`${end}Color`],
  fill: 'fill' in line && line.fill ? fillAt(line.fill, end) : undefined,
});

/** The end's edges and moves, with the changes of style that only the start holds. */
const endRecords = ({ startEdges, endEdges }: MorphTag): readonly ShapeRecord[] => {
  const records: ShapeRecord[] = [];
  let next = 0;
  for (const record of startEdges.records) {
    if (record.type === 'StyleChange') {
      records.push({ ...record, moveTo: undefined });
      continue;
    }
    // Edges pair up in order, and the moves in front of one go with it.
    for (const { records: ends } = endEdges; next < ends.length;) {
      const twin = ends[next++]!;
      const isEdge = twin.type !== 'StyleChange';
      records.push(isEdge ? twin : { type: 'StyleChange', moveTo: twin.moveTo });
      if (isEdge) break;
    }
  }
  return records;
};

/** One end of a morph, as a plain shape. */
export const morphAt = (tag: MorphTag, end: End): Shape => ({
  bounds: tag[`${end}Bounds`],
  fillStyles: tag.fillStyles.map((fill) => fillAt(fill, end)),
  lineStyles: tag.lineStyles.map((line) => lineAt(line, end)),
  records: end === 'start' ? tag.startEdges.records : endRecords(tag),
});
