import { product } from '../../media/import/shape/matrix.js';
import { IDENTITY_MATRIX, type Matrix, type Rect } from '../../records/geometry.js';
import { rectangleArtwork } from '../art/artwork.js';
import type { Drawings } from '../art/drawings.js';
import { gridMap, underGrid, type GridMap } from '../art/scale-9.js';
import { NOWHERE, boxAround, mapBox, union } from '../geometry.js';
import type { DisplayObject } from '../model.js';
import { NO_TINT, bothTints, colouring } from '../tint.js';
import { checkNesting, countObjects, heed, spend, type Work } from '../work.js';
import { effectOf } from './effects.js';
import { afterEffects } from './growth.js';
import { drawingNodes, markOf, type Place } from './leaves.js';
import { clipped, isMask, maskMarks } from './masks.js';
import { plainGroup, type Mark, type SceneNode } from './model.js';

/** What holds for all objects of a frame. */
export interface SceneSettings {
  readonly drawings: Drawings;
  readonly grids: ReadonlyMap<number, Rect>;
  readonly zoom: number;
  readonly work: Work;
}

interface Context extends Place {
  /** Some ancestor is painted apart, which the blend modes alpha and erase need. */
  readonly isInLayer: boolean;
  /** The sprites and masks around. */
  readonly nesting: number;
  /** The parent's, if that has a scale-9 grid. */
  readonly grid?: GridMap | undefined;
}

const isContainer = ({ kind }: DisplayObject): boolean => kind === 'sprite' || kind === 'button';

/** What a player takes for the bounds of an object's content, under a matrix. */
const declaredBox = (object: DisplayObject, matrix: Matrix, settings: SceneSettings): Rect => {
  if (!isContainer(object)) return mapBox(matrix, settings.drawings(object).bounds);
  spend(settings.work, object.children.length);
  return object.children.reduce(
    (box, child) => union(box, declaredBox(child, product(child.matrix, matrix), settings)),
    NOWHERE,
  );
};

interface OpenMask {
  readonly marks: readonly Mark[];
  readonly clipDepth: number;
  readonly nodes: SceneNode[];
}

const childNodes = (
  parent: DisplayObject,
  outer: Context,
  settings: SceneSettings,
): SceneNode[] => {
  const { drawings, grids, work } = settings;
  const middle = grids.get(parent.id);
  const grid =
    middle && gridMap(middle, declaredBox(parent, IDENTITY_MATRIX, settings), parent.matrix);
  const open: OpenMask[] = [{ marks: [], clipDepth: Infinity, nodes: [] }];
  const add = (nodes: readonly SceneNode[]): void => {
    for (const node of nodes) open.at(-1)!.nodes.push(node);
  };
  // Masks end innermost first, so an outer one lasts as long as an inner one that outlives it.
  const closeBelow = (depth: number): void => {
    while (open.at(-1)!.clipDepth < depth) {
      const { nodes, marks } = open.pop()!;
      add(clipped(nodes, marks));
    }
  };
  for (const child of parent.children) {
    closeBelow(child.depth);
    const nesting = outer.nesting + open.length;
    checkNesting(work, nesting, 'sprites and masks');
    if (isMask(child)) {
      const marks = maskMarks(child, outer.matrix, drawings, work);
      open.push({ marks, clipDepth: child.clipDepth!, nodes: [] });
    } else add(objectNodes(child, { ...outer, nesting, grid }, settings));
  }
  closeBelow(Infinity);
  return open[0]!.nodes;
};

const contentNodes = (
  object: DisplayObject,
  own: Context,
  parent: Context,
  settings: SceneSettings,
): readonly SceneNode[] => {
  if (isContainer(object)) return childNodes(object, own, settings);
  const { drawings, zoom, work } = settings;
  const drawing = heed(work, drawings(object));
  const [first] = drawing.pieces;
  if (parent.grid && object.kind === 'shape' && first && 'artwork' in first) {
    spend(work, first.artwork.edgeCount);
    const pieces = [{ ...first, artwork: underGrid(first.artwork, object.matrix, parent.grid) }];
    return drawingNodes({ ...drawing, pieces }, { matrix: parent.matrix, tint: own.tint }, zoom);
  }
  countObjects(work, Math.max(drawing.pieces.length - 1, 0));
  return drawingNodes(drawing, own, zoom);
};

/** The bitmap that a player keeps of an object starts at its bounds, and lands on whole pixels. */
const onWholePixels = (object: DisplayObject, matrix: Matrix, settings: SceneSettings): Matrix => {
  const { xMin, yMin } = declaredBox(object, matrix, settings);
  return {
    ...matrix,
    translateX: matrix.translateX + (Math.round(xMin) - xMin || 0),
    translateY: matrix.translateY + (Math.round(yMin) - yMin || 0),
  };
};

const objectNodes = (
  object: DisplayObject,
  parent: Context,
  settings: SceneSettings,
): readonly SceneNode[] => {
  const { filters, background } = object;
  const { zoom, work } = settings;
  if (typeof object.blendMode === 'number') {
    work.warnings.add(`the unknown blend mode ${object.blendMode} is drawn as normal`);
  }
  const blendMode = typeof object.blendMode === 'number' ? 'normal' : object.blendMode;
  if (!object.visible || (!parent.isInLayer && (blendMode === 'alpha' || blendMode === 'erase')))
    return [];

  // The player keeps such an object as a bitmap: drawn untinted, filtered, and then tinted as a whole.
  const isCached = object.cacheAsBitmap || filters.length > 0;
  const isApart = isCached || blendMode !== 'normal';
  const [matrix, tint] = [
    product(object.matrix, parent.matrix),
    bothTints(object.colorTransform, parent.tint),
  ];
  const own: Context = {
    matrix: isCached ? onWholePixels(object, matrix, settings) : matrix,
    tint: isCached ? NO_TINT : tint,
    isInLayer: parent.isInLayer || isApart,
    nesting: parent.nesting,
  };
  let nodes = contentNodes(object, own, parent, settings);
  if (nodes.length === 0) return nodes;
  if (background) {
    const sheet = {
      artwork: rectangleArtwork(boxAround(nodes)),
      matrix: IDENTITY_MATRIX,
      tint: colouring(background),
    };
    nodes = [markOf(sheet, { matrix: IDENTITY_MATRIX, tint: own.tint }, zoom), ...nodes];
  }
  if (!isApart) return nodes;
  const [group, effects] = [plainGroup(nodes), filters.map((filter) => effectOf(filter, zoom))];
  return [
    {
      ...group,
      effects,
      blendMode,
      tint: isCached ? tint : NO_TINT,
      box: afterEffects(group.box, effects),
    },
  ];
};

/** What an object paints, under a matrix from its twips to the pixels of a picture. */
export const sceneOf = (
  root: DisplayObject,
  matrix: Matrix,
  settings: SceneSettings,
): readonly SceneNode[] =>
  objectNodes(root, { matrix, tint: NO_TINT, isInLayer: false, nesting: 0 }, settings);
