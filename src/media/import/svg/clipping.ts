import type { Matrix } from '../../../records/geometry.js';
import { combine, unionOf, type Area } from './areas.js';
import { boxOf, drawChildren, inShares, warn, type Context } from './context.js';
import { boxContours } from './geometry.js';
import { checkDepth } from './limits.js';
import { follow, inside } from './links.js';
import { areaOf, boxAround, clipped, type Mark } from './marks.js';
import { withOpacity } from './painting.js';
import { chain, moveContours, onto } from './transforms.js';
import type { Element } from './xml.js';

/** Takes shares of the box around some marks to twips. */
const sharesOf = (marks: readonly Mark[], { matrix, document }: Context): Matrix => {
  const contours = marks.flatMap((mark) => mark.contours);
  return chain(onto(boxAround(contours, matrix, document.meters.steps)), matrix);
};

const definitionOf = (
  link: string | undefined,
  name: string,
  context: Context,
): Element | undefined => {
  const element = link === undefined ? undefined : follow(link, context);
  if (element === undefined || element.name === name) return element;
  warn(context, `a link to what is not a ${name} is ignored`);
  return undefined;
};

/** Cuts marks to the clipping path that `link` names, if any. */
export const withClipPath = (marks: Mark[], link: string | undefined, context: Context): Mark[] => {
  const clipPath = definitionOf(link, 'clipPath', context);
  if (clipPath === undefined || marks.length === 0) return marks;
  const spend = context.document.meters.steps;
  const style = context.document.styleInPlace(clipPath);
  const isRelative = clipPath.attributes.clipPathUnits === 'objectBoundingBox';
  const units = isRelative ? sharesOf(marks, context) : context.matrix;
  const inner = inside(clipPath, chain(style.transform, units), context);
  checkDepth(inner.trail.length);
  const areas = drawChildren({ ...inner, inClipPath: true }).map(({ contours }) => contours);
  const area = unionOf(areas, spend);
  return withClipPath(clipped(marks, area, spend), style['clip-path'].link, {
    ...context,
    trail: inner.trail,
  });
};

/** How much a mark of a mask lets through, and how much it hides of the marks below it. */
const strengthOf = ({ ink, opacity }: Mark, byAlpha: boolean) => {
  if (ink.type !== 'Solid') return undefined;
  const { red, green, blue, alpha } = ink.color;
  const cover = (alpha / 255) * opacity;
  const luminance = (2125 * red + 7154 * green + 721 * blue) / 2_550_000;
  return { level: byAlpha ? cover : cover * luminance, cover };
};

/** A mask as areas that do not overlap, by how much each lets through; nothing if it has shades. */
const levelsOf = (mask: Context): Map<number, Area> | undefined => {
  const spend = mask.document.meters.steps;
  const levels = new Map<number, Area>();
  for (const mark of drawChildren(mask)) {
    const strength = strengthOf(mark, mask.style['mask-type'] === 'alpha');
    if (strength === undefined || (strength.cover < 1 && levels.size > 0)) return undefined;
    const area = areaOf(mark, spend);
    for (const [level, below] of levels) {
      levels.set(
        level,
        combine(level === strength.level ? 'union' : 'difference', below, area, spend),
      );
    }
    if (strength.level > 0 && !levels.has(strength.level)) levels.set(strength.level, area);
  }
  return levels;
};

/** Applies the mask that `link` names, if any. One of flat colours comes down to clipping. */
export const withMask = (marks: Mark[], link: string | undefined, context: Context): Mark[] => {
  const mask = definitionOf(link, 'mask', context);
  if (mask === undefined || marks.length === 0) return marks;
  const spend = context.document.meters.steps;
  const { maskUnits, maskContentUnits } = mask.attributes;
  const shares = sharesOf(marks, context);
  const levels = levelsOf(
    inside(mask, maskContentUnits === 'objectBoundingBox' ? shares : context.matrix, context),
  );
  if (levels === undefined) {
    warn(context, 'a mask with gradients, images or translucent layers is ignored');
    return marks;
  }
  const frame = maskUnits === 'userSpaceOnUse' ? context : { ...inShares(context), matrix: shares };
  const { width, height } = frame.viewport;
  const defaults = { x: -0.1 * width, y: -0.1 * height, width: 1.2 * width, height: 1.2 * height };
  const framed = clipped(
    marks,
    moveContours(boxContours(boxOf(defaults, frame, mask)), frame.matrix),
    spend,
  );
  return [...levels].flatMap(([level, area]) =>
    withOpacity(clipped(framed, area, spend), level, context),
  );
};
