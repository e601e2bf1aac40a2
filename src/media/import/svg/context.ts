import { memoize, summarize } from '../../../combinators/internal.js';
import type { Matrix } from '../../../records/geometry.js';
import type { Contour } from '../outline.js';
import type { Image } from './images.js';
import type { Meters } from './limits.js';
import type { Mark } from './marks.js';
import type { Pen } from './strokes.js';
import type { Style } from './style.js';
import type { Box } from './transforms.js';
import { length, type Length } from './values.js';
import type { Warn } from './warnings.js';
import type { Element } from './xml.js';

/** One file while it is drawn. */
export interface Document {
  readonly ids: ReadonlyMap<string, Element>;
  readonly meters: Meters;
  readonly warn: Warn;
  readonly styleOf: (element: Element, parent?: Style) => Style;
  /** The style of an element where it stands in the file, as a gradient or a clipping path has it. */
  readonly styleInPlace: (element: Element) => Style;
  /** The picture of an `image`, if it can be had. */
  readonly imageOf: (element: Element) => Image | undefined;
  /** Draws an element inside the one whose context is given. */
  readonly draw: (element: Element, parent: Context) => Mark[];
  /** The size of a pixel of the page. */
  readonly twipsPerPixel: number;
  /** Whether a stroke may be stored as a line. Any other becomes a filled outline. */
  readonly allowsLine: (contours: readonly Contour[], pen: Pen) => boolean;
}

/** An element, and all that drawing it depends on. */
export interface Context {
  readonly document: Document;
  readonly element: Element;
  readonly style: Style;
  /** From its user units to twips. */
  readonly matrix: Matrix;
  /** What percentages refer to. */
  readonly viewport: Pick<Box, 'width' | 'height'>;
  /** The elements being drawn around it, itself included. */
  readonly trail: readonly Element[];
  /** In a clipping path, only the area of a shape counts. */
  readonly inClipPath?: boolean;
}

/** Warns about the element being drawn. */
export const warn = ({ document, element }: Context, message: string): void =>
  document.warn(element, message);

/** The marks of what the element holds. */
export const drawChildren = (context: Context): Mark[] =>
  context.element.children.flatMap((child) => context.document.draw(child, context));

/** These may be very long, but are read only once. */
const READ_ONCE = ['d', 'points', 'href', 'style'];

const weightOf = memoize(({ attributes }: Element): number =>
  Object.entries(attributes).reduce(
    (sum, [name, text = '']) => sum + 0.2 + (READ_ONCE.includes(name) ? 0 : text.length / 20),
    0,
  ),
);

/** Charges for reading an element's attributes, which is done anew for each copy. */
export const chargeFor = (element: Element, { document }: Context): void =>
  document.meters.steps(weightOf(element));

/** A length in user units. The name of its attribute tells which way it runs. */
export const resolve = (
  { value, of }: Length,
  name: string,
  { style, viewport }: Context,
): number => {
  if (of !== 'viewport') return of === 'font' ? value * style['font-size'].value : value;
  if (/^(.?x\d?|width)$/.test(name)) return value * viewport.width;
  if (/^(.?y\d?|height)$/.test(name)) return value * viewport.height;
  return (value * Math.hypot(viewport.width, viewport.height)) / Math.SQRT2;
};

/** An attribute as `read` takes it, or nothing if it is missing or cannot be read. */
export const attribute = <A>(
  name: string,
  read: (text: string) => A | undefined,
  context: Context,
  { attributes }: Element = context.element,
): A | undefined => {
  const text = attributes[name];
  if (text === undefined || text === '' || text === 'auto') return undefined;
  context.document.meters.steps(text.length / 10);
  const value = read(text);
  if (value === undefined) warn(context, `the ${name} ${summarize(text)} is ignored`);
  return value;
};

/** A length attribute in user units. */
export const lengthOf = (name: string, context: Context, element?: Element): number | undefined => {
  const value = attribute(name, length, context, element);
  return value && resolve(value, name, context);
};

/** The box that `x`, `y`, `width` and `height` give, each with its default. */
export const boxOf = (defaults: Partial<Box>, context: Context, element?: Element): Box => {
  const side = (name: keyof Box): number => lengthOf(name, context, element) ?? defaults[name] ?? 0;
  return { x: side('x'), y: side('y'), width: side('width'), height: side('height') };
};

/** The context in which lengths are shares of a bounding box. */
export const inShares = (context: Context): Context => ({
  ...context,
  viewport: { width: 1, height: 1 },
});
