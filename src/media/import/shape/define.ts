import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../../combinators/index.js';
import { boundsOf, type Point } from '../outline.js';
import { among, at, attempt, checkedId, inRange, type IdOption } from '../refusal.js';
import type { FillStyle } from '../../../records/fill-styles.js';
import type { Rect } from '../../../records/geometry.js';
import type { LineStyle, LineStyle2 } from '../../../records/line-styles.js';
import type { ShapeRecord, Styles } from '../../../records/shape-records.js';
import type {
  DefineShape,
  DefineShape2,
  DefineShape3,
  DefineShape4,
} from '../../../tags/shapes.js';
import { figureRecords, plotFigure, type PlottedFigure } from './figure.js';
import type { Bitmap } from './paint.js';
import { checkedBitmap, shapeOfPicture } from './picture.js';
import type { Picture, Shape } from './shape.js';
import { fillVersion, lineVersion } from './styles.js';

type ShapeTag = DefineShape | DefineShape2 | DefineShape3 | DefineShape4;

/** Readers of DefineShape disagree on what a count of 255 styles means. */
const MOST_STYLES = 254;

/** Whether two rectangles share some area. */
export const overlap = (a: Rect, b: Rect): boolean =>
  a.xMin < b.xMax && b.xMin < a.xMax && a.yMin < b.yMax && b.yMin < a.yMax;

/** The least rectangle around some others. */
export const union = (rects: readonly Rect[]): Rect =>
  boundsOf(
    rects.flatMap(({ xMin, xMax, yMin, yMax }): Point[] => [
      [xMin, yMin],
      [xMax, yMax],
    ]),
  );

/**
 * Within one list of styles, fills must not overlap and all lines lie over all fills. So a figure
 * that might cover an earlier one starts a new list.
 */
const groupsOf = (figures: readonly PlottedFigure[]): PlottedFigure[][] => {
  const groups: PlottedFigure[][] = [[]];
  for (const figure of figures) {
    const group = groups.at(-1)!;
    const covers = ({ bounds, line }: PlottedFigure): boolean =>
      (figure.fill !== undefined || line !== undefined) && overlap(bounds, figure.bounds);
    if (group.length === MOST_STYLES || group.some(covers)) groups.push([figure]);
    else group.push(figure);
  }
  return groups;
};

const drawGroup = <L>(figures: readonly PlottedFigure[], store: (line: LineStyle2) => L) => {
  const fillStyles: FillStyle[] = [];
  const lineStyles: L[] = [];
  const records = figures.flatMap((figure) => {
    const fillIndex = figure.fill ? fillStyles.push(figure.fill) : 0;
    const lineIndex = figure.line ? lineStyles.push(store(figure.line)) : 0;
    return figureRecords(figure, fillIndex, lineIndex);
  });
  return { styles: { fillStyles, lineStyles }, records };
};

const drawGroups = <L>(
  groups: readonly PlottedFigure[][],
  store: (line: LineStyle2) => L,
): Styles<L> & { readonly records: ShapeRecord<L>[] } => {
  const drawn = groups.map((group) => drawGroup(group, store));
  const records = drawn.flatMap(({ styles, records }, index): ShapeRecord<L>[] =>
    index === 0
      ? records
      : [
          { type: 'StyleChange', fillStyle0: 0, fillStyle1: 0, lineStyle: 0, newStyles: styles },
          ...records,
        ],
  );
  return { ...drawn[0]!.styles, records };
};

const plainLine = ({ width, color }: LineStyle2): LineStyle => ({ width, color: color! });

/** The tag of a shape, whose bitmaps have the ids that `idOf` gives. It throws a refusal. */
export const shapeTag = (
  drawing: Shape | Picture,
  id: number,
  idOf: (bitmap: Bitmap) => number,
  leastVersion = 1,
): ShapeTag => {
  const shape = drawing.type === 'Picture' ? shapeOfPicture(drawing) : drawing;
  const { tolerance = 1, fillRule = 'evenOdd' } = shape;
  inRange('a tolerance in twips', tolerance, 1, Infinity);
  among('the fill rule', fillRule, ['evenOdd', 'nonZero']);
  const bitmapId = (bitmap: Bitmap): number => idOf(checkedBitmap(bitmap));
  const figures = shape.figures
    .map((figure, index) => at(['figures', index], () => plotFigure(figure, tolerance, bitmapId)))
    .filter(({ contours }) => contours.length > 0);
  const groups = groupsOf(figures);
  const version = figures.reduce(
    (least, { fill, line }) =>
      Math.max(least, fill ? fillVersion(fill) : 1, line ? lineVersion(line) : 1),
    Math.max(groups.length > 1 ? 2 : 1, leastVersion),
  );
  const bounds = union(figures.map((figure) => figure.bounds));
  if (version < 4 && fillRule === 'evenOdd') {
    const type = (['DefineShape', 'DefineShape2', 'DefineShape3'] as const)[version - 1]!;
    return { type, id, bounds, ...drawGroups(groups, plainLine) };
  }
  return {
    type: 'DefineShape4',
    id,
    bounds,
    edgeBounds: union(figures.map((figure) => figure.edgeBounds)),
    nonZeroWinding: fillRule === 'nonZero',
    nonScalingStrokes: false,
    scalingStrokes: figures.some(({ line }) => line !== undefined),
    ...drawGroups(groups, (line) => line),
  };
};

/** The lowest version of DefineShape that holds a shape. It refers to a bitmap by that tag's own id. */
export const defineShape = (
  drawing: Shape | Picture,
  options?: IdOption,
): Either<CodecError, DefineShape | DefineShape2 | DefineShape3 | DefineShape4> =>
  attempt('a shape', () => shapeTag(drawing, checkedId(options?.id), ({ id }) => id));
