import { CATEGORIES, type Category } from './categories.js';
import type { Share } from './usage.js';

/** A rectangle, in pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A tile of the treemap: one share, or several that are too small to click. */
export interface Cell extends Box {
  readonly category: Category;
  readonly size: number;
  readonly shares: readonly Share[];
}

/** The least area of a tile of its own, in square pixels. */
const SMALLEST_AREA = 500;

/** The largest shares of a category have their own tiles whatever their area, so zooming ends. */
const ALWAYS_ALONE = 1;

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);

const sizeOf = (shares: readonly Share[]): number => sum(shares.map(({ size }) => size));

/** The most oblong shape among some areas that lie in a strip along a side. */
const worstRatio = (areas: readonly number[], side: number): number => {
  const thickness = sum(areas) / side;
  const ratios = areas.map((area) => area / thickness ** 2);
  return Math.max(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
};

/**
 * Fills a box with one rectangle for each size, in proportion. A strip along the shorter side takes
 * rectangles for as long as that makes them squarer: the "squarified" method.
 */
export const squarify = (sizes: readonly number[], box: Box): readonly Box[] => {
  const scale = (box.width * box.height) / sum(sizes);
  const areas = sizes.map((size) => size * scale);
  const boxes: Box[] = [];
  let { x, y, width, height } = box;
  while (boxes.length < areas.length) {
    const [first, side, isWide] = [boxes.length, Math.min(width, height), width >= height];
    const ratioUpTo = (end: number): number => worstRatio(areas.slice(first, end), side);
    let end = first + 1;
    while (end < areas.length && ratioUpTo(end + 1) <= ratioUpTo(end)) end++;
    const thickness = sum(areas.slice(first, end)) / side;
    let along = 0;
    for (const area of areas.slice(first, end)) {
      const length = area / thickness;
      boxes.push(
        isWide
          ? { x, y: y + along, width: thickness, height: length }
          : { x: x + along, y, width: length, height: thickness },
      );
      along += length;
    }
    if (isWide) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return boxes;
};

const cellsOf = (shares: readonly Share[], box: Box): readonly Cell[] => {
  const least = (SMALLEST_AREA * sizeOf(shares)) / (box.width * box.height);
  const large = shares.filter(({ size }) => size >= least).length;
  // Among many of one size none is large, and a fixed number of them get tiles.
  const room = large === 0 ? Math.floor((box.width * box.height) / SMALLEST_AREA / 2) : 0;
  const alone = Math.max(large, Math.min(room, 40), ALWAYS_ALONE);
  const tiles = shares.slice(0, alone).map((share) => [share]);
  if (shares.length > alone) tiles.push(shares.slice(alone));
  const sizes = tiles.map(sizeOf);
  return squarify(sizes, box).map((place, index) => ({
    ...place,
    category: shares[0]!.category,
    size: sizes[index]!,
    shares: tiles[index]!,
  }));
};

/** Lays out some shares, given the largest first, with those of a category side by side. */
export const treemapOf = (shares: readonly Share[], width: number, height: number): Cell[] => {
  if (width <= 0 || height <= 0) return [];
  const groups = CATEGORIES.map((name) => shares.filter(({ category }) => category === name))
    .filter((group) => group.length > 0)
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const boxes = squarify(groups.map(sizeOf), { x: 0, y: 0, width, height });
  return groups.flatMap((group, index) => cellsOf(group, boxes[index]!));
};
