import type { Bytes } from '../../../combinators/index.js';
import { memoize } from '../../../combinators/internal.js';
import type { Matrix } from '../../../records/geometry.js';
import { refusal } from '../refusal.js';
import type { Shape } from '../shape/shape.js';
import { TWIPS } from '../shape/units.js';
import type { WarningOption } from '../warnings.js';
import { warn, type Context, type Document } from './context.js';
import { cascade } from './css.js';
import { drawElement } from './elements.js';
import { figuresOf } from './figures.js';
import { boxContours } from './geometry.js';
import { imageReader, type KnownBitmap } from './images.js';
import { metersOf, type SvgLimits } from './limits.js';
import { clipped } from './marks.js';
import { pageOf, type Page } from './page.js';
import { joinsDiffer } from './strokes.js';
import { INITIAL_STYLE, styler, type Style } from './style.js';
import { textOf } from './text.js';
import { chain, determinant, moveContours, zoom } from './transforms.js';
import { warningList, type Warn } from './warnings.js';
import { treeOf, type Element, type Tree } from './xml.js';

/** What every function that reads an SVG file takes. */
export interface SvgOptions extends WarningOption {
  /** Bounds on the work that the file may cause. */
  readonly limits?: SvgLimits;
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
    allowsLine: (contours, pen) => {
      if (isExtracted) return true;
      if (onlyRoundLines && (pen.join !== 'round' || pen.cap !== 'round')) return false;
      // A player draws no line thinner than a pixel.
      return Math.round(pen.width) >= TWIPS && !joinsDiffer(contours, pen, document.meters.steps);
    },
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
