// A scene is one frame with every matrix, tint and mask worked out, in the pixels of its picture.
// The SVG writer and the pixel painter both start from it, so that they agree.
import type { ColorTransform } from '../../records/color.js';
import type { BlendMode } from '../../records/filters.js';
import type { Rect } from '../../records/geometry.js';
import type { Words } from '../art/drawing.js';
import type { Piece } from '../art/stamps.js';
import { boxAround } from '../geometry.js';
import { NO_TINT } from '../tint.js';
import type { Effect } from './effects.js';

/** A shape or a glyph. */
export interface Mark extends Piece {
  readonly kind: 'mark';
  readonly box: Rect;
}

/** Letters in a system font. */
export interface Lettering extends Words {
  readonly kind: 'lettering';
  readonly box: Rect;
}

/** Nodes that are painted apart, then filtered, tinted, clipped and blended as one, in that order. */
export interface Group {
  readonly kind: 'group';
  readonly children: readonly SceneNode[];
  readonly effects: readonly Effect[];
  readonly tint: ColorTransform;
  /** Only what lies inside the fills of these is shown. */
  readonly clip?: readonly Mark[];
  readonly blendMode: BlendMode;
  readonly box: Rect;
}

/** Each has a `box` around all that it paints. */
export type SceneNode = Mark | Lettering | Group;

/** A group that does nothing to its children but keep them apart. */
export const plainGroup = (children: readonly SceneNode[]): Group => ({
  kind: 'group',
  children,
  effects: [],
  tint: NO_TINT,
  blendMode: 'normal',
  box: boxAround(children),
});
