import type { Bytes } from '../../../combinators/index.js';
import { memoize } from '../../../combinators/internal.js';
import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import { refusal } from '../refusal.js';
import type { Shape } from '../shape/shape.js';
import { TWIPS } from '../shape/units.js';
import type { WarningOption } from '../warnings.js';
import { attribute, resolve, warn, type Context, type Document } from './context.js';
import { cascade } from './css.js';
import { drawElement } from './elements.js';
import { figuresOf } from './figures.js';
import { boxContours } from './geometry.js';
import { imageReader, type KnownBitmap } from './images.js';
import { metersOf, type SvgLimits } from './limits.js';
import { areaOf, boxAround, clipped } from './marks.js';
import { INITIAL_STYLE, styler, type Style } from './style.js';
import { textOf } from './text.js';
import { chain, determinant, fitted, moveContours, viewBox, zoom, type Box } from './transforms.js';
import { length } from './values.js';
import { warningList, type Warn } from './warnings.js';
import { treeOf, type Element, type Tree } from './xml.js';

/** What every function that reads an SVG file takes. */
export interface SvgOptions extends WarningOption {
  /** Bounds on the work that the file may cause. */
  readonly limits?: SvgLimits;
}

/** The page of an SVG file. */
export interface Page {
  /** In pixels. */
  readonly box: Box;
  /** The part of the user space that it shows. */
  readonly view: Box;
  /** From user units to its pixels. */
  readonly matrix: Matrix;
}

/** Where the drawing goes. */
export interface Placement {
  /** From the pixels of the page to twips. */
  readonly matrix: Matrix;
  /** For a file that `extract` wrote. Nothing is cut off at its page, and lines stay lines. */
  readonly isExtracted?: boolean;
  /** For a movie before SWF 8, whose lines have only round caps and joins. */
  readonly onlyRoundLines?: boolean;
}

/** What browsers take for a file that gives no size. */
const DEFAULT_VIEWPORT = { width: 300, height: 150 };

const contextOf = (tree: Tree, warn: Warn, limits?: SvgLimits, known?: KnownBitmap): Context => {
  const meters = metersOf(limits);
  const styleOf = styler(cascade(tree, meters.steps, warn), warn);
  const styleInPlace: (element: Element) => Style = memoize((element: Element) =>
    styleOf(element, element.parent && styleInPlace(element.parent)),
  );
  const named = tree.elements.filter(({ attributes }) => attributes.id !== undefined);
  const document: Document = {
    // The first of an id wins.
    ids: new Map(named.reverse().map((element) => [element.attributes.id!, element])),
    meters,
    warn,
    styleOf,
    styleInPlace,
    imageOf: imageReader(meters, warn, known),
    draw: drawElement,
    twipsPerPixel: TWIPS,
    allowsLine: () => true,
  };
  const { root: element } = tree;
  return {
    document,
    element,
    style: INITIAL_STYLE,
    matrix: zoom(TWIPS),
    viewport: DEFAULT_VIEWPORT,
    trail: [],
  };
};

const pageOf = (context: Context): Page => {
  const { element, document } = context;
  const view = attribute('viewBox', viewBox, context);
  const [across, down] = ['width', 'height'].map((name) => {
    const side = attribute(name, length, context);
    return side === undefined || side.of === 'viewport' ? undefined : resolve(side, name, context);
  });
  if (view === undefined && (across === undefined || down === undefined)) {
    // The drawing itself has to give the size.
    const areas = drawElement(element, context).flatMap((mark) =>
      areaOf(mark, document.meters.steps),
    );
    const { x, y, width, height } = boxAround(areas, context.matrix, document.meters.steps);
    const box = { x, y, width: width || 1, height: height || 1 };
    return { box, view: { ...box, ...context.viewport }, matrix: IDENTITY_MATRIX };
  }
  const width = across ?? (down === undefined ? view!.width : (down * view!.width) / view!.height);
  const box = { x: 0, y: 0, width, height: down ?? (width * view!.height) / view!.width };
  if (![box, view ?? box].every(({ width, height }) => width > 0 && height > 0)) {
    throw refusal('invalid', 'an SVG with a width and a height', 'an empty page');
  }
  const matrix = fitted(view ?? box, box, element.attributes.preserveAspectRatio);
  return { box, view: view ?? box, matrix };
};

/** An SVG file as a shape in twips, put where `place` says. It throws a refusal. */
export const readSvg = (
  file: string | Bytes,
  place: (page: Page) => Placement,
  options: SvgOptions | undefined,
  known?: KnownBitmap,
): Shape => {
  const warnings = warningList();
  const context = contextOf(treeOf(textOf(file)), warnings.warn, options?.limits, known);
  const page = pageOf(context);
  const { matrix, isExtracted = false, onlyRoundLines } = place(page);
  const document: Document = {
    ...context.document,
    twipsPerPixel: Math.sqrt(Math.abs(determinant(matrix))),
    // A player draws no line thinner than a pixel.
    allowsLine: (width, isRound) =>
      isExtracted || (Math.round(width) >= TWIPS && (isRound || !onlyRoundLines)),
  };
  const all = drawElement(context.element, {
    ...context,
    document,
    matrix: chain(page.matrix, matrix),
    viewport: page.view,
  });
  const marks = isExtracted
    ? all
    : clipped(all, moveContours(boxContours(page.box), matrix), document.meters.steps);
  if (all.some((mark, index) => mark !== marks[index]))
    warn(context, 'what lies outside the page is cut off');

  const { background, 'background-color': color } = document.styleInPlace(context.element);
  if ([background, color].some((value) => value !== 'none' && value !== 'transparent')) {
    warn(context, "the page's background is left out: draw a rectangle for it");
  }

  const figures = figuresOf(marks);
  const messages = warnings.messages();
  if (figures.length === 0 && messages.length > 0) {
    const found = `nothing (${messages.slice(0, 3).join('; ')})`;
    throw refusal('unsupported', 'an SVG with something that a shape can show', found);
  }
  for (const message of messages) options?.onWarning?.(message);
  return { type: 'Shape', figures };
};
