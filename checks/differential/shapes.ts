/** Our styles and outlines, restated as `swf-parser` would give them. */
import { swf } from 'swf-parser';
import type * as ours from '../../src/index.js';
import { color, matrix, numbered } from './records.js';

type AnyFill = ours.FillStyle | ours.MorphFillStyle;
type AnyLine = ours.LineStyle | ours.LineStyle2 | ours.MorphLineStyle | ours.MorphLineStyle2;
type Point = { readonly x: number; readonly y: number };

const FILL_TYPES = {
  Solid: swf.FillStyleType.Solid,
  Linear: swf.FillStyleType.LinearGradient,
  Radial: swf.FillStyleType.RadialGradient,
  Focal: swf.FillStyleType.FocalGradient,
  Bitmap: swf.FillStyleType.Bitmap,
};

const stop = (value: ours.Gradient | ours.MorphGradient): object =>
  'ratio' in value
    ? { ratio: value.ratio, color: color(value.color) }
    : {
        ratio: value.startRatio,
        color: color(value.startColor),
        morphRatio: value.endRatio,
        morphColor: color(value.endColor),
      };

const colors = (value: AnyFill | AnyLine): object => ({
  ...('color' in value && { color: color(value.color) }),
  ...('startColor' in value && {
    color: color(value.startColor),
    morphColor: color(value.endColor),
  }),
});

const fill = (value: AnyFill): object => ({
  type: FILL_TYPES[value.type],
  ...colors(value),
  ...('matrix' in value && { matrix: matrix(value.matrix) }),
  ...('startMatrix' in value && {
    matrix: matrix(value.startMatrix),
    morphMatrix: matrix(value.endMatrix),
  }),
  ...('stops' in value && {
    gradient: {
      spread: numbered('pad reflect repeat')(value.spread),
      colorSpace: numbered('rgb linearRgb')(value.interpolation),
      colors: value.stops.map(stop),
    },
  }),
  ...('focalPoint' in value && { focalPoint: value.focalPoint }),
  ...('startFocalPoint' in value && {
    focalPoint: value.startFocalPoint,
    morphFocalPoint: value.endFocalPoint,
  }),
  ...(value.type === 'Bitmap' && {
    bitmapId: value.bitmapId,
    repeating: value.tiled,
    smoothed: value.smoothed,
  }),
});

const cap = numbered('round none square');

const line = (value: AnyLine): object => {
  const style: Partial<ours.LineStyle2 | ours.MorphLineStyle2> = 'join' in value ? value : {};
  return {
    ...('width' in value
      ? { width: value.width }
      : { width: value.startWidth, morphWidth: value.endWidth }),
    startCap: cap(style.startCap ?? 'round'),
    endCap: cap(style.endCap ?? 'round'),
    join: { type: numbered('bevel miter round')(style.join ?? 'round'), limit: style.miterLimit },
    noHScale: style.noHScale ?? false,
    noVScale: style.noVScale ?? false,
    noClose: style.noClose ?? false,
    pixelHinting: style.pixelHinting ?? false,
    fill: style.fill ? fill(style.fill) : { type: FILL_TYPES.Solid, ...colors(value) },
  };
};

interface AnyStyles {
  readonly fillStyles: readonly AnyFill[];
  readonly lineStyles: readonly AnyLine[];
}

const styles = ({ fillStyles, lineStyles }: AnyStyles): object => ({
  fill: fillStyles.map(fill),
  line: lineStyles.map(line),
});

interface PeerRecord {
  readonly type: number;
  readonly delta?: Point;
  readonly controlDelta?: Point;
  readonly moveTo?: Point;
  readonly [other: string]: unknown;
}

const record = (value: ours.ShapeRecord<AnyLine>): PeerRecord => {
  const type = swf.ShapeRecordType.Edge;
  if (value.type === 'Line') return { type, delta: { x: value.dx, y: value.dy } };
  if (value.type === 'Curve') {
    const { controlX: x, controlY: y, anchorX, anchorY } = value;
    return { type, controlDelta: { x, y }, delta: { x: x + anchorX, y: y + anchorY } };
  }
  return {
    type: swf.ShapeRecordType.StyleChange,
    moveTo: value.moveTo,
    leftFill: value.fillStyle0,
    rightFill: value.fillStyle1,
    lineStyle: value.lineStyle,
    newStyles: value.newStyles && styles(value.newStyles),
  };
};

/** The outline of a glyph. */
export const glyph = ({ records }: ours.Outline): object => ({ records: records.map(record) });

/** The styles and records of a shape. */
export const shape = (
  value: AnyStyles & { readonly records: readonly ours.ShapeRecord<AnyLine>[] },
): object => ({ initialStyles: styles(value), records: value.records.map(record) });

/** The peer pairs each edge and move of the start with one of the end. */
export const morphShape = (value: ours.DefineMorphShape | ours.DefineMorphShape2): object => {
  const ends = value.endEdges.records.map(record).reverse();
  const paired = value.startEdges.records.map(record).map((start) => {
    const end = start.delta || start.moveTo ? ends.pop() : undefined;
    return {
      ...start,
      morphDelta: end?.delta,
      morphControlDelta: end?.controlDelta,
      morphMoveTo: end?.moveTo,
    };
  });
  return { initialStyles: styles(value), records: [...paired, ...ends] };
};
