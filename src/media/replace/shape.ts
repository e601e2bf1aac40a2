import * as E from 'fp-ts/lib/Either.js';
import type { Bytes, Typed } from '../../combinators/index.js';
import { valueAt, withValueAt } from '../../movie/edit/paths.js';
import type { TagSetOption } from '../../movie/model.js';
import type { Rect } from '../../records/geometry.js';
import { DefineShape4 } from '../../tags/shapes.js';
import { isShape, libraryOf, type Library, type ShapeTag } from '../extract/library.js';
import { lookUp, type IdOrName } from '../extract/look-up.js';
import { ofAnyMovie } from '../extract/outcome.js';
import { among, attempt } from '../import/refusal.js';
import { shapeTag, union } from '../import/shape/define.js';
import { TWIPS } from '../import/shape/units.js';
import type { Page } from '../import/svg/page.js';
import { readSvg, type Placement, type SvgOptions } from '../import/svg/read.js';
import { inTagSet, type Replacement } from './replacing.js';
import { shapeBitmaps } from './shape-bitmaps.js';
import { placementOn, type ShapeFit } from './shape-placement.js';
import { bitmapsShownBy, withOldStyles } from './shape-styles.js';

/** Options for `replaceShape`. */
export interface ReplaceShapeOptions extends SvgOptions, TagSetOption<Typed, Typed> {
  /**
   * `contain`, the default, scales the page evenly and centres it in the old bounds. `stretch` fills
   * them. `none` keeps its size in pixels, with its corner at the shape's origin.
   */
  readonly fit?: ShapeFit;
}

const NO_BITMAP = 0xffff;

/** The old bounds, on which layouts may rest, unless the drawing passes them by more than a hairline. */
const keptBounds = (old: Rect, { bounds, records }: ShapeTag): Rect => {
  const overshoot = Math.max(
    old.xMin - bounds.xMin,
    bounds.xMax - old.xMax,
    old.yMin - bounds.yMin,
    bounds.yMax - old.yMax,
  );
  return records.length === 0 || overshoot <= TWIPS / 2 + 1 ? old : union([old, bounds]);
};

/** The tags that take a shape's place: the bitmaps that the file brings, and then the new shape. */
const successorsOf = (
  old: ShapeTag,
  file: string | Bytes,
  library: Library,
  options?: ReplaceShapeOptions,
): Typed[] => {
  const fit = among('the fit', options?.fit ?? 'contain', ['contain', 'stretch', 'none']);
  const warn = options?.onWarning;
  const { version } = library.movie;
  const onlyRoundLines = version < DefineShape4.since && old.type !== 'DefineShape4';
  const shown = bitmapsShownBy(old);
  const { known, idOf, added } = shapeBitmaps(shown, library);

  let placement!: ReturnType<typeof placementOn>;
  const place = (page: Page): Placement => ({
    ...(placement = placementOn(old, page, fit)),
    onlyRoundLines,
  });
  const drawing = readSvg(file, place, options, known);
  // Keep a DefineShape4 as one, since only it can hold the old line styles that are restored below.
  const leastVersion = placement.isExtracted && old.type === 'DefineShape4' ? 4 : 1;
  const drawn = shapeTag(drawing, old.id, idOf, leastVersion);
  const shape = placement.isExtracted ? withOldStyles(drawn, old, version) : drawn;

  if (!placement.isFitted && fit !== 'none')
    warn?.('the old shape has no size, so the SVG keeps its own');
  if (shape.type === 'DefineShape4' && onlyRoundLines) {
    warn?.(`its gradients or lines need a player of SWF 8, and the movie's version is ${version}`);
  }
  for (const id of placement.isExtracted ? shown : []) {
    if (id !== NO_BITMAP && !library.bitmaps.has(id))
      warn?.(`the fill with bitmap ${id} is lost, as the movie does not hold that bitmap`);
  }
  return [
    ...added,
    placement.isFitted ? { ...shape, bounds: keptBounds(old.bounds, shape) } : shape,
  ];
};

/**
 * Replaces a shape with an SVG file, whose page is fitted to the old bounds. A file that `extract`
 * wrote for it comes back in place. New images become bitmaps just before it; no other tag changes.
 */
export const replaceShape = (
  key: IdOrName,
  file: string | Bytes,
  options?: ReplaceShapeOptions,
): Replacement =>
  ofAnyMovie(options, (movie) => {
    const library = libraryOf(movie, { tagSet: options?.tagSet });
    const { catalog } = library;
    return E.flatMap(lookUp(key, isShape, 'a shape', movie, catalog), ({ tag, path }) =>
      E.flatMap(
        attempt('an SVG file', () => successorsOf(tag, file, library, options)),
        (tags) =>
          E.map(() => {
            const [listPath, index] = [path.slice(0, -1), Number(path.at(-1))];
            const list = valueAt(movie, listPath) as readonly Typed[];
            return withValueAt(movie, listPath, list.toSpliced(index, 1, ...tags));
          })(E.traverseArray(inTagSet(catalog))(tags)),
      ),
    );
  });
