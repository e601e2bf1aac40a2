// What an extracted SVG cannot say about a shape's styles, taken from the shape that it came from.
import * as E from 'fp-ts/lib/Either.js';
import type {
  BitmapFill,
  FillStyle,
  FocalFill,
  LinearFill,
  RadialFill,
} from '../../records/fill-styles.js';
import { IDENTITY_MATRIX } from '../../records/geometry.js';
import type { LineStyle, LineStyle2 } from '../../records/line-styles.js';
import type { ShapeRecord, Styles } from '../../records/shape-records.js';
import type { ShapeTag } from '../extract/library.js';
import { gradientElement } from '../extract/svg/gradients.js';
import { layersOf } from '../extract/svg/layers.js';
import { transform } from '../extract/svg/markup.js';
import { attempt } from '../import/refusal.js';
import { shapeTag } from '../import/shape/define.js';
import { TWIPS } from '../import/shape/units.js';
import { readSvg } from '../import/svg/read.js';

const FIRST_SMOOTHING_VERSION = 8;

type Line = LineStyle | LineStyle2;

/** The fills that a shape paints its areas and lines with. */
const fillsOf = (shape: ShapeTag): FillStyle[] =>
  layersOf<Line>(shape).flatMap(({ styles, fills, strokes }) => [
    ...[...fills.keys()].flatMap((index) => styles.fillStyles[index - 1] ?? []),
    ...[...strokes.keys()].flatMap((index) => {
      const line = styles.lineStyles[index - 1];
      return (line && 'fill' in line && line.fill) || [];
    }),
  ]);

/** The ids of the bitmaps that a shape shows. */
export const bitmapsShownBy = (shape: ShapeTag): Set<number> =>
  new Set(fillsOf(shape).flatMap((fill) => (fill.type === 'Bitmap' ? [fill.bitmapId] : [])));

const placeOf = ({ bitmapId, matrix }: BitmapFill): string => `${bitmapId} ${transform(matrix)}`;

/** What a gradient is after a trip through SVG: one in linear RGB, for one, has more stops. */
const reimported = (fill: LinearFill | RadialFill | FocalFill): FillStyle | undefined => {
  const square = '<rect width="1" height="1" fill="url(#a)"/>';
  const file = `<svg viewBox="0 0 1 1">${gradientElement('a', fill)}${square}</svg>`;
  const drawn = attempt('a gradient', () =>
    shapeTag(
      readSvg(file, () => ({ matrix: IDENTITY_MATRIX }), {}),
      1,
      () => 0,
    ),
  );
  return E.isRight(drawn) ? drawn.right.fillStyles[0] : undefined;
};

/** Gives the old fill for a new one that an SVG cannot tell from it. */
const fillRestorer = (old: ShapeTag, version: number): ((fill: FillStyle) => FillStyle) => {
  const twins = new Map<string, FillStyle>();
  for (const fill of fillsOf(old)) {
    if (fill.type === 'Bitmap') twins.set(placeOf(fill), fill);
    else if (fill.type !== 'Solid' && fill.stops.length > 1)
      twins.set(JSON.stringify(reimported(fill)), fill);
  }
  return (fill) => {
    if (fill.type !== 'Bitmap') return twins.get(JSON.stringify(fill)) ?? fill;
    const twin = twins.get(placeOf(fill));
    if (twin?.type !== 'Bitmap') return fill;
    // One tile looks the same as no tiling, and `extract` shows no smoothing in an early movie.
    const smoothed = version < FIRST_SMOOTHING_VERSION ? twin.smoothed : fill.smoothed;
    return { ...fill, tiled: fill.tiled || twin.tiled, smoothed };
  };
};

/** All that an SVG shows of a line's width and colour. */
const lookOf = ({ width, color }: Line): string =>
  [Math.max(width, TWIPS), color?.red, color?.green, color?.blue, color?.alpha].join();

/** Each line style with its look, alone and with each point at which one of its edges starts. */
const linesOf = (shape: ShapeTag): (readonly [Line, string[]])[] =>
  layersOf<Line>(shape).flatMap(({ styles, strokes }) =>
    [...strokes].flatMap(([index, runs]) => {
      const line = styles.lineStyles[index - 1];
      if (line === undefined) return [];
      const look = lookOf(line);
      return [
        [
          line,
          [...runs.map((run) => `${look} ${run[0]!.from.x} ${run[0]!.from.y}`), look],
        ] as const,
      ];
    }),
  );

/** Gives back what was not edited: a line's width under a pixel and its flags, and each fill's exact form. */
export const withOldStyles = <T extends ShapeTag>(shape: T, old: ShapeTag, version: number): T => {
  const oldLines = new Map(
    linesOf(old).flatMap(([line, keys]) => keys.map((key) => [key, line] as const)),
  );
  const twins = new Map(
    linesOf(shape).map(([line, keys]) => [
      line,
      oldLines.get(keys.find((key) => oldLines.has(key)) ?? ''),
    ]),
  );
  const restoreFill = fillRestorer(old, version);
  const restoreLine = (line: Line): Line => {
    const twin = twins.get(line);
    if (twin === undefined) return line;
    const width = line.width < TWIPS ? line.width : twin.width;
    if (!('join' in twin && 'join' in line)) return { ...line, width };
    const { noHScale, noVScale, pixelHinting } = twin;
    const fill = line.fill && { fill: restoreFill(line.fill) };
    return { ...line, ...fill, width, noHScale, noVScale, pixelHinting };
  };
  const restore = ({ fillStyles, lineStyles }: Styles<Line>): Styles<Line> => ({
    fillStyles: fillStyles.map(restoreFill),
    lineStyles: lineStyles.map(restoreLine),
  });
  const records = shape.records.map((record: ShapeRecord<Line>) =>
    record.type === 'StyleChange' && record.newStyles
      ? { ...record, newStyles: restore(record.newStyles) }
      : record,
  );
  const flags = 'edgeBounds' in shape &&
    'edgeBounds' in old && { nonScalingStrokes: old.nonScalingStrokes };
  return { ...shape, ...restore(shape), records, ...flags };
};
