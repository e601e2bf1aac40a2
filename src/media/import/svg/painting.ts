import { once, summarize } from '../../../combinators/internal.js';
import { IDENTITY_MATRIX } from '../../../records/geometry.js';
import type { Contour } from '../outline.js';
import { nonZeroArea } from './areas.js';
import { lengthOf, resolve, warn, type Context } from './context.js';
import { boxContours } from './geometry.js';
import { gradientInk } from './gradients.js';
import { follow } from './links.js';
import { areaOf, boxAround, clipped, faded, type Mark } from './marks.js';
import { patternOn } from './patterns.js';
import { dashed, keepsCircles, outlineOf, withDots, type Dashes, type Pen } from './strokes.js';
import { colorIn } from './style.js';
import { chain, determinant, fitted, inverse, moveContours, zoom, type Box } from './transforms.js';

/** A mark that is yet to get its ink. */
type Form = Pick<Mark, 'contours' | 'pen'>;

const WIDEST_LINE = 0xffff;
/** An edge is kept to the end, and so costs more than a point that is only looked at. */
const STEPS_PER_EDGE = 10;
const MARKERS = ['marker', 'marker-start', 'marker-mid', 'marker-end'] as const;
const UNSMOOTHED = ['pixelated', 'crisp-edges', 'optimizespeed'];

/** Gives marks an opacity as a whole. */
export const withOpacity = (marks: readonly Mark[], opacity: number, context: Context): Mark[] =>
  faded(marks, opacity, context.document.meters.steps, () =>
    warn(
      context,
      'translucent parts that overlap get their opacity one by one, so more shows through',
    ),
  );

const paintWith = (
  property: 'fill' | 'stroke',
  form: Form,
  bounds: () => Box,
  context: Context,
): Mark[] => {
  const { style, document } = context;
  const [{ link, color }, opacity] = [style[property], style[`${property}-opacity`]];
  const server = link === undefined ? undefined : follow(link, context);
  if (server?.name === 'pattern') {
    const paint = patternOn(server, areaOf(form, document.meters.steps), bounds, context);
    return withOpacity(Array.isArray(paint) ? paint : [{ ...form, ...paint }], opacity, context);
  }
  if (server?.name === 'linearGradient' || server?.name === 'radialGradient') {
    const ink = gradientInk(server, bounds, context);
    if (ink) return [{ ...form, ink, opacity }];
  } else if (server) warn(context, `the paint ${summarize(server.name)} is left out`);
  return color ? [{ ...form, ink: { type: 'Solid', color: colorIn(style, color) }, opacity }] : [];
};

const dashesOf = (scale: number, context: Context): Dashes | undefined => {
  const { style, element } = context;
  const lengths = style['stroke-dasharray'].map((dash) => resolve(dash, 'dash', context) * scale);
  context.document.meters.steps(lengths.length);
  if (lengths.some((dash) => dash < 0) || !lengths.some((dash) => dash > 0)) return undefined;
  if (element.attributes.pathLength !== undefined) warn(context, 'pathLength is ignored');
  const offset = resolve(style['stroke-dashoffset'], 'dash', context) * scale;
  return { lengths: lengths.length % 2 === 0 ? lengths : [...lengths, ...lengths], offset };
};

const strokeForm = (contours: readonly Contour[], context: Context): Form | undefined => {
  const { style, matrix, document } = context;
  const spend = document.meters.steps;
  const isFixed = style['vector-effect'] === 'non-scaling-stroke';
  const scale = isFixed ? document.twipsPerPixel : Math.sqrt(Math.abs(determinant(matrix)));
  const { 'stroke-linecap': cap, 'stroke-linejoin': join, 'stroke-miterlimit': limit } = style;
  const pen: Pen = {
    width: resolve(style['stroke-width'], 'stroke', context) * scale,
    cap: cap === 'butt' ? 'none' : cap,
    join,
    miterLimit: Math.min(Math.max(limit, 1), 255),
  };
  if (pen.width <= 0) return undefined;
  // SWF has only round pens. Under an uneven scale, outline the stroke unscaled, then scale that
  // outline.
  const isSquashed = !isFixed && !keepsCircles(matrix);
  const squash = isSquashed
    ? chain(zoom(1 / scale), { ...matrix, translateX: 0, translateY: 0 })
    : IDENTITY_MATRIX;
  const whole = isSquashed ? moveContours(contours, inverse(squash)) : contours;
  const dashes = dashesOf(scale, context);
  const lines = withDots(dashes ? dashed(whole, dashes, spend) : whole, pen);
  if (!isSquashed && pen.width <= WIDEST_LINE && document.allowsLine(lines, pen)) {
    return { contours: lines, pen };
  }
  return { contours: moveContours(outlineOf(lines, pen, spend), squash) };
};

/** The fill and the stroke of a shape whose contours are given in user units. */
export const paintShape = (outline: readonly Contour[], context: Context): Mark[] => {
  const { style, matrix, inClipPath, element } = context;
  const spend = context.document.meters.steps;
  spend(outline.reduce((sum, { segments }) => sum + segments.length * STEPS_PER_EDGE, 0));
  if (outline.length === 0) return [];
  const contours = moveContours(outline, matrix);
  const area = (rule: string): Form => ({
    contours: rule === 'nonzero' ? nonZeroArea(contours, spend) : contours,
  });
  if (inClipPath) {
    return [
      { ...area(style['clip-rule']), ink: { type: 'Solid', color: style.color }, opacity: 1 },
    ];
  }
  if (MARKERS.some((name) => style[name] !== 'none')) {
    warn(context, 'markers, such as arrowheads, are left out: convert the stroke to a path');
  }
  const bounds = once(() => boxAround(contours, matrix, spend));
  const painted = (property: 'fill' | 'stroke', formOf: () => Form | undefined): Mark[] => {
    const form = (style[property].link ?? style[property].color) ? formOf() : undefined;
    return form?.contours.length ? paintWith(property, form, bounds, context) : [];
  };
  const fill = element.name === 'line' ? [] : painted('fill', () => area(style['fill-rule']));
  const stroke = painted('stroke', () => strokeForm(contours, context));
  return /^(markers\s+)?stroke/.test(style['paint-order'])
    ? [...stroke, ...fill]
    : [...fill, ...stroke];
};

/** An `image` as a rectangle that is filled with it. */
export const paintImage = (context: Context): Mark[] => {
  const { document, element, style } = context;
  const image = document.imageOf(element);
  if (image === undefined) return [];
  const [x = 0, y = 0, across, down] = ['x', 'y', 'width', 'height'].map((name) =>
    lengthOf(name, context),
  );
  const ratio = image.width / image.height;
  const width = across ?? (down ?? image.height) * ratio;
  const box = { x, y, width, height: down ?? width / ratio };
  if (box.width <= 0 || box.height <= 0) return [];
  const pixels = { x: 0, y: 0, width: image.width, height: image.height };
  const matrix = chain(fitted(pixels, box, element.attributes.preserveAspectRatio), context.matrix);
  const smoothed = !UNSMOOTHED.includes(style['image-rendering']);
  const mark: Mark = {
    contours: moveContours(boxContours(pixels), matrix),
    ink: { type: 'Image', image, matrix, tiled: false, smoothed },
    opacity: 1,
  };
  return clipped([mark], moveContours(boxContours(box), context.matrix), document.meters.steps);
};
