import { summarize } from '../../../combinators/internal.js';
import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import { withClipPath, withMask } from './clipping.js';
import {
  attribute,
  boxOf,
  chargeFor,
  drawChildren,
  lengthOf,
  resolve,
  warn,
  type Context,
} from './context.js';
import { SHAPES, boxContours } from './geometry.js';
import { checkDepth } from './limits.js';
import { follow } from './links.js';
import { boxAround, clipped, type Mark } from './marks.js';
import { paintImage, paintShape, withOpacity } from './painting.js';
import { chain, determinant, fitted, moveContours, shift, viewBox } from './transforms.js';
import { items, length } from './values.js';
import type { Element } from './xml.js';

/** Elements that show nothing where they stand. */
const UNDRAWN = new Set(
  `defs title desc metadata style view symbol clipPath mask marker pattern filter linearGradient
   radialGradient meshgradient hatch solidColor font font-face color-profile cursor`.split(/\s+/),
);
const TEXTS = ['text', 'flowRoot'];

/** The values of some properties at which they change nothing. SWF shapes have no others. */
const NO_EFFECT = [
  ['filter', 'none', 'filters, such as blurs and shadows, are ignored'],
  ['backdrop-filter', 'none', 'filters, such as blurs and shadows, are ignored'],
  ['mix-blend-mode', 'normal', 'blend modes are ignored'],
] as const;

const ORIGIN_WORDS: Readonly<Record<string, string>> = {
  left: '0%',
  top: '0%',
  center: '50%',
  right: '100%',
  bottom: '100%',
};

/** An element's `transform`, about its `transform-origin`. */
const transformOf = (context: Context): Matrix => {
  const { transform, 'transform-origin': origin, 'transform-box': reference } = context.style;
  if (transform === IDENTITY_MATRIX) return transform;
  const outline =
    reference === 'view-box' ? undefined : SHAPES.get(context.element.name)?.(context);
  if (reference !== 'view-box' && !outline)
    warn(context, 'transform-box is ignored, except on a shape');
  const box = outline
    ? boxAround(outline, IDENTITY_MATRIX, context.document.meters.steps)
    : { ...context.viewport, x: 0, y: 0 };
  const [first = '0', second = 'center'] = items(origin);
  const [x, y] =
    /top|bottom/.test(first) || /left|right/.test(second) ? [second, first] : [first, second];
  const along = (axis: 'x' | 'y', text: string): number => {
    const offset = length(text.replace(/^[a-z]+$/, (word) => ORIGIN_WORDS[word] ?? word));
    return box[axis] + resolve(offset ?? { value: 0 }, axis, { ...context, viewport: box });
  };
  const [across, down] = [along('x', x), along('y', y)];
  return chain(shift(-across, -down), transform, shift(across, down));
};

/** An inner `svg` or a `symbol`. The `use` that shows it may give its size. */
const drawViewport = (context: Context, parent: Context): Mark[] => {
  const { element, style, matrix, document } = context;
  const own = boxOf({ ...context.viewport, x: 0, y: 0 }, context);
  const side = (name: 'width' | 'height'): number =>
    (parent.element.name === 'use' ? lengthOf(name, parent) : undefined) ?? own[name];
  const box = { ...own, width: side('width'), height: side('height') };
  const view = attribute('viewBox', viewBox, context) ?? { ...box, x: 0, y: 0 };
  if (Math.min(box.width, box.height, view.width, view.height) <= 0) return [];
  const inner = chain(fitted(view, box, element.attributes.preserveAspectRatio), matrix);
  const marks = drawChildren({ ...context, matrix: inner, viewport: view });
  if (style.overflow === 'visible' || style.overflow === 'auto') return marks;
  return clipped(marks, moveContours(boxContours(box), matrix), document.meters.steps);
};

/** Illustrator puts its private data first in a `switch`, as an extension that no viewer has. */
const passesTests = ({
  attributes: { requiredExtensions, systemLanguage = 'en' },
}: Element): boolean => requiredExtensions === undefined && /(^|,)\s*en\b/.test(systemLanguage);

const drawContent = (context: Context, parent: Context): Mark[] => {
  const { element, style } = context;
  const { name, children, attributes } = element;
  if (name === 'g' || name === 'a' || element.parent === undefined) return drawChildren(context);
  if (name === 'svg' || name === 'symbol') return drawViewport(context, parent);
  if (name === 'switch') {
    const chosen = children.find((child) => !UNDRAWN.has(child.name) && passesTests(child));
    return chosen ? drawElement(chosen, context) : [];
  }
  const shape = SHAPES.get(name);
  if (!shape && name !== 'use' && name !== 'image') {
    warn(
      context,
      TEXTS.includes(name)
        ? 'text is left out: convert it to paths'
        : `the element ${summarize(name)} is left out`,
    );
    return [];
  }
  // The children here draw nothing. They are visited only to warn of animations.
  drawChildren(context);
  if (name === 'use') {
    const target = follow(attributes.href ?? '', context);
    return target ? drawElement(target, context) : [];
  }
  if (style.visibility !== 'visible') return [];
  return shape ? paintShape(shape(context), context) : paintImage(context);
};

/** The marks of an element inside the one whose context is given. */
export const drawElement = (element: Element, parent: Context): Mark[] => {
  const { document } = parent;
  document.meters.elements(1);
  chargeFor(element, parent);
  const isUsedSymbol = element.name === 'symbol' && parent.element.name === 'use';
  if ((UNDRAWN.has(element.name) && !isUsedSymbol) || !passesTests(element)) return [];
  checkDepth(parent.trail.length);
  const style = document.styleOf(element, parent.style);
  if (style.display === 'none') return [];
  const outer = { ...parent, element, style, trail: [...parent.trail, element] };
  const offset =
    element.name === 'use'
      ? shift(lengthOf('x', outer) ?? 0, lengthOf('y', outer) ?? 0)
      : IDENTITY_MATRIX;
  const context = { ...outer, matrix: chain(offset, transformOf(outer), parent.matrix) };
  if (determinant(context.matrix) === 0) return [];

  const marks = withClipPath(drawContent(context, parent), style['clip-path'].link, context);
  if (context.inClipPath) return marks;
  for (const [name, none, message] of NO_EFFECT) if (style[name] !== none) warn(context, message);
  return withOpacity(withMask(marks, style.mask.link, context), style.opacity, context);
};
