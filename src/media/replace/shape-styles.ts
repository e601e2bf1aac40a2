// What an extracted SVG cannot say about a shape's styles, taken from the shape that it came from.
import * as E from 'fp-ts/lib/Either.js';
import type { BitmapFill, FillStyle } from '../../records/fill-styles.js';
import type { LineStyle, LineStyle2 } from '../../records/line-styles.js';
import type { ShapeRecord, Styles } from '../../records/shape-records.js';
import { bitmapContent } from '../extract/bitmaps/bitmap.js';
import type { Library, ShapeTag } from '../extract/library.js';
import { layersOf } from '../extract/svg/layers.js';
import { TWIPS } from '../import/shape/units.js';
import type { KnownBitmap } from '../import/svg/images.js';

type Line = LineStyle | LineStyle2;

/** The bitmap fills that a shape draws with. */
export const bitmapFillsOf = (shape: ShapeTag): BitmapFill[] =>
  layersOf<Line>(shape)
    .flatMap(({ styles, fills, strokes }) => [
      ...[...fills.keys()].map((index) => styles.fillStyles[index - 1]),
      ...[...strokes.keys()]
        .map((index) => styles.lineStyles[index - 1])
        .map((line) => (line && 'fill' in line ? line.fill : undefined)),
    ])
    .filter((fill) => fill?.type === 'Bitmap');

/** Knows an image that is just what `extract` writes for one of some bitmaps. Its tag has their id. */
export const recognizing = (ids: ReadonlySet<number>, library: Library): KnownBitmap => {
  const files = new Map<number, Uint8Array | undefined>();
  const fileOf = (id: number): Uint8Array | undefined => {
    const tag = library.bitmaps.get(id);
    if (tag && !files.has(id)) {
      const content = bitmapContent(tag, library);
      files.set(id, E.isRight(content) ? content.right.data : undefined);
    }
    return files.get(id);
  };
  return (data, elementId = '') => {
    // Two bitmaps may be alike, so the one that the element names is tried first.
    const named = Number(/^bitmap(\d+)$/.exec(elementId)?.[1]);
    const id = [...(ids.has(named) ? [named] : []), ...ids].find((id) => {
      const file = fileOf(id);
      return file?.length === data.length && file.every((byte, at) => byte === data[at]);
    });
    return id === undefined ? undefined : { type: 'DefineBitsJPEG2', id, data };
  };
};

const placeOf = ({ bitmapId, matrix: { wire: _wire, ...terms } }: BitmapFill): string =>
  JSON.stringify([bitmapId, Object.entries(terms).sort()]);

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

/**
 * Gives lines back their width if it was under a pixel and their flags for scaling and hinting, and
 * bitmap fills their tiling where only one tile shows.
 */
export const withOldStyles = <T extends ShapeTag>(shape: T, old: ShapeTag): T => {
  const oldLines = new Map(
    linesOf(old).flatMap(([line, keys]) => keys.map((key) => [key, line] as const)),
  );
  const twins = new Map(
    linesOf(shape).map(([line, keys]) => [
      line,
      oldLines.get(keys.find((key) => oldLines.has(key)) ?? ''),
    ]),
  );
  const tiled = new Set(
    bitmapFillsOf(old)
      .filter((fill) => fill.tiled)
      .map(placeOf),
  );

  const restoreFill = (fill: FillStyle): FillStyle =>
    fill.type === 'Bitmap' && tiled.has(placeOf(fill)) ? { ...fill, tiled: true } : fill;
  const restoreLine = (line: Line): Line => {
    const twin = twins.get(line);
    if (twin === undefined) return line;
    const width = line.width < TWIPS ? line.width : twin.width;
    if (!('join' in twin && 'join' in line)) return { ...line, width };
    const { noHScale, noVScale, pixelHinting } = twin;
    return { ...line, width, noHScale, noVScale, pixelHinting };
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
