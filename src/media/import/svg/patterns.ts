import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import type { Area } from './areas.js';
import { attribute, boxOf, inShares, warn, type Context } from './context.js';
import { boxContours } from './geometry.js';
import type { ImageInk } from './images.js';
import { inside, withTemplates } from './links.js';
import { boxAround, clipped, type Mark } from './marks.js';
import {
  chain,
  determinant,
  fitted,
  moveContours,
  onto,
  shift,
  transform,
  viewBox,
  zoom,
  type Box,
} from './transforms.js';
import type { Element } from './xml.js';

/** The most copies that are made of a tile that is not one image. */
const MOST_TILES = 4096;
/** Overshoot up to this share of a tile is only rounding. */
const NEGLIGIBLE = 0.002;

/** A pattern as one element uses it. */
interface Tiling {
  readonly definition: Element;
  readonly children: readonly Element[];
  readonly tile: Box;
  /** From the units of the tile to twips. */
  readonly matrix: Matrix;
  /** From the units of the children to those of the tile, whose corner is their origin. */
  readonly content: Matrix;
}

const tilingOf = (definition: Element, bounds: () => Box, context: Context): Tiling | undefined => {
  const element = withTemplates(definition, context);
  const { patternUnits, patternContentUnits, preserveAspectRatio } = element.attributes;
  const isRelative = patternUnits !== 'userSpaceOnUse';
  const given = boxOf({}, isRelative ? inShares(context) : context, element);
  const place = chain(onto(given), isRelative ? onto(bounds()) : IDENTITY_MATRIX);
  const tile = {
    x: place.translateX,
    y: place.translateY,
    width: place.scaleX,
    height: place.scaleY,
  };
  const view = attribute('viewBox', viewBox, context, element);
  const units =
    patternContentUnits === 'objectBoundingBox'
      ? zoom(bounds().width, bounds().height)
      : IDENTITY_MATRIX;
  const content = view ? fitted(view, { ...tile, x: 0, y: 0 }, preserveAspectRatio) : units;
  const matrix = chain(
    attribute('patternTransform', transform, context, element) ?? IDENTITY_MATRIX,
    context.matrix,
  );
  const shows =
    tile.width > 0 && tile.height > 0 && Math.abs(determinant(chain(content, matrix))) > 0;
  return shows ? { definition, children: element.children, tile, matrix, content } : undefined;
};

const drawTile = (
  { definition, children, tile, matrix, content }: Tiling,
  context: Context,
): Mark[] => {
  context.document.meters.elements(1);
  const inner = inside(definition, chain(content, shift(tile.x, tile.y), matrix), context);
  return children.flatMap((child) => context.document.draw(child, inner));
};

/**
 * For a bitmap that is not tiled, `extract` writes views of it: the whole, and around that its
 * border pixels drawn out. This gives the view of the whole.
 */
const amidBorders = (children: readonly Element[]): Element | undefined => {
  const isBorder = ({ attributes }: Element): boolean =>
    / 0\.25( |$)/.test(attributes.viewBox ?? '');
  const links = new Set(children.map((child) => child.children[0]?.attributes.href));
  const [whole, ...others] = children.filter((child) => !isBorder(child));
  const areViews = children.every(({ name }) => name === 'svg') && links.size === 1;
  return areViews && children.length > 1 && others.length === 0 ? whole : undefined;
};

/** Whether an image is just what a tile holds, so that a bitmap fill can repeat it. */
const fillsTile = ({ image, matrix }: ImageInk, tiling: Tiling, context: Context): boolean => {
  const outline = moveContours(boxContours({ x: 0, y: 0, ...image }), matrix);
  const box = boxAround(
    outline,
    chain(onto(tiling.tile), tiling.matrix),
    context.document.meters.steps,
  );
  return [box.x, box.y, box.width - 1, box.height - 1].every((off) => Math.abs(off) < NEGLIGIBLE);
};

/** The numbers of the first and the last tile that a stretch touches. */
const tilesAlong = (start: number, size: number, slack: number): readonly [number, number] => {
  const first = Math.floor(start + slack);
  return [first, Math.max(Math.ceil(start + size - slack) - 1, first)];
};

/** What a pattern paints on an area: an ink if it is one image, and otherwise the marks of its tiles. */
export const patternOn = (
  definition: Element,
  area: Area,
  bounds: () => Box,
  context: Context,
): Pick<Mark, 'ink' | 'opacity'> | Mark[] => {
  const tiling = tilingOf(definition, bounds, context);
  if (tiling === undefined || area.length === 0) return [];
  const { tile, matrix } = tiling;
  const spend = context.document.meters.steps;
  const covered = boxAround(area, chain(onto(tile), matrix), spend);
  const [left, right] = tilesAlong(covered.x, covered.width, NEGLIGIBLE);
  const [top, bottom] = tilesAlong(covered.y, covered.height, NEGLIGIBLE);

  const whole = amidBorders(tiling.children);
  const [only, ...others] = drawTile(whole ? { ...tiling, children: [whole] } : tiling, context);
  if (
    only?.ink.type === 'Image' &&
    others.length === 0 &&
    (whole || fillsTile(only.ink, tiling, context))
  ) {
    const tiled = !whole && [left, right, top, bottom].some((index) => index !== 0);
    return { ink: { ...only.ink, tiled }, opacity: only.opacity };
  }
  if (!((right - left + 1) * (bottom - top + 1) <= MOST_TILES)) {
    warn(
      context,
      `a pattern of more than ${MOST_TILES} tiles is left out: make its tile one image`,
    );
    return [];
  }
  const tiles: Mark[][] = [];
  for (let row = top; row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const here = { ...tile, x: tile.x + column * tile.width, y: tile.y + row * tile.height };
      const marks = drawTile({ ...tiling, tile: here }, context);
      tiles.push(clipped(marks, moveContours(boxContours(here), matrix), spend));
    }
  }
  return clipped(tiles.flat(), area, spend);
};
