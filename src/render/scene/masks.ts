import { product } from '../../media/import/shape/matrix.js';
import type { Matrix } from '../../records/geometry.js';
import type { Drawings } from '../art/drawings.js';
import { boxAround, intersection, isEmpty, mapBox } from '../geometry.js';
import type { DisplayObject } from '../model.js';
import { NO_TINT } from '../tint.js';
import { countObjects, heed, type Work } from '../work.js';
import { plainGroup, type Group, type Mark, type SceneNode } from './model.js';

/** Whether an object clips others. A text field or an empty sprite is painted like any object. */
export const isMask = ({ clipDepth, kind, children }: DisplayObject): boolean =>
  clipDepth !== undefined &&
  kind !== 'textField' &&
  (children.length > 0 || (kind !== 'sprite' && kind !== 'button'));

/** The shapes and glyphs of a mask. Masks within it, and whether its parts are visible, do not count. */
export const maskMarks = (
  object: DisplayObject,
  outer: Matrix,
  drawings: Drawings,
  work: Work,
): readonly Mark[] => {
  const world = product(object.matrix, outer);
  if (object.kind === 'sprite' || object.kind === 'button') {
    return object.children.flatMap((child) =>
      isMask(child) ? [] : maskMarks(child, world, drawings, work),
    );
  }
  const { pieces } = heed(work, drawings(object));
  countObjects(work, pieces.length);
  return pieces.flatMap((piece): Mark[] => {
    if (!('artwork' in piece)) return [];
    const [artwork, matrix] = [piece.artwork, product(piece.matrix, world)];
    return [{ kind: 'mark', artwork, matrix, tint: NO_TINT, box: mapBox(matrix, artwork.inked) }];
  });
};

const blends = (node: SceneNode): node is Group =>
  node.kind === 'group' && node.blendMode !== 'normal' && node.blendMode !== 'layer';

/** Cuts nodes to a mask. One that blends is cut on its own, so that it still meets what lies below. */
export const clipped = (
  nodes: readonly SceneNode[],
  clip: readonly Mark[],
): readonly SceneNode[] => {
  const runs: SceneNode[][] = [];
  nodes.forEach((node, index) => {
    if (index === 0 || blends(node) || blends(nodes[index - 1]!)) runs.push([node]);
    else runs.at(-1)!.push(node);
  });
  const opening = boxAround(clip);
  return runs.flatMap((run) => {
    const first = run[0]!;
    const group = blends(first)
      ? { ...plainGroup([{ ...first, blendMode: 'normal' }]), blendMode: first.blendMode }
      : plainGroup(run);
    const box = intersection(group.box, opening);
    return isEmpty(box) ? [] : [{ ...group, clip, box }];
  });
};
